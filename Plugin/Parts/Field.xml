      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
          <DataType value="vtkHyperTreeGrid"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field"/>
        <InputArrayDomain name="point_arrays" attribute_type="point" optional="1"/>
        <InputArrayDomain name="cell_arrays" attribute_type="cell" optional="1"/>
        <InputArrayDomain name="mask_arrays" attribute_type="any-except-field" optional="1"/>
        <Documentation>
          Any grid, mesh or composite of them, AMR, or a hyper-tree grid.
        </Documentation>
      </InputProperty>
      <StringVectorProperty name="Scalars" command="SelectScalars" number_of_elements="5"
        element_types="0 0 0 0 2" animateable="0">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="input_array">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          The field: a point or cell array of any numeric type. Cell Values decides what
          becomes of a cell array.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Component" command="SetComponent" number_of_elements="1"
        default_values="-1" panel_widget="numbers">
        <IntRangeDomain name="range" min="-1"/>
        <Hints>
          <NoneCheckBox label="Magnitude"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Scalars" index="4" number_of_components="1" inverse="1"/>
        </Hints>
        <Documentation>
          The component of an array that has several. In scripts, -1 is the magnitude.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="CellValues" command="SetCellValues" number_of_elements="1"
        default_values="2">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Averaged"/>
          <Entry value="1" text="AtCenters"/>
          <Entry value="2" text="Automatic"/>
        </EnumerationDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Scalars" index="3" value="1"/>
        </Hints>
        <Documentation>
          What becomes of a field on the cells. Averaged gives each point the mean of its cells,
          which lowers peaks. With AtCenters each cell is a vertex with its own value and volume,
          and the labels are cell data. Automatic is AtCenters, unless the filter needs simplices on an
          unstructured mesh. AMR and hyper-tree grids always use AtCenters.
        </Documentation>
      </IntVectorProperty>
