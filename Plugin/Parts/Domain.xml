      <StringVectorProperty name="Mask" command="SelectMask" number_of_elements="5"
        element_types="0 0 0 0 2" default_values_delimiter=";" default_values="2;0;0;0;None"
        animateable="0">
        <ArrayListDomain name="array_list" input_domain_name="mask_arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <NoDefault/>
        </Hints>
        <Documentation>
          A point or cell array that is zero where there is a gap in the data.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="JoinSeams" command="SetJoinSeams" number_of_elements="1"
        default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Closes the seams of a mesh or a curvilinear grid: faces that coincide, and have the same
          values on both sides. A crack or a baffle, whose sides differ anywhere, stays open.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="MergePoints" command="SetMergePoints" number_of_elements="1"
        default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Joins all coincident points, whatever their values, and so closes cracks too. The blocks of
          a composite are always joined.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="FillValue" command="AddFillValue" repeat_command="1"
        clean_command="RemoveAllFillValues" number_of_elements_per_command="1"
        number_of_elements="0" panel_widget="numbers">
        <Documentation>
          Numbers that mark a gap in the data, as NaN does. Cells with such a point are left out.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="DetectFillValue" command="SetDetectFillValue" number_of_elements="1"
        default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Takes a standard fill value, such as 1e20 or 9.97e36, for a gap if it is at least a million
          times every other value in size. The field array DetectedFillValue tells which was found.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Periodic" command="SetPeriodic" number_of_elements="3"
        default_values="0 0 0" panel_visibility="advanced" panel_widget="switches">
        <IntRangeDomain name="range" min="0 0 0" max="1 1 1"/>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="I"/>
            <ComponentLabel component="1" label="J"/>
            <ComponentLabel component="2" label="K"/>
          </ShowComponentLabels>
        </Hints>
        <Documentation>
          For each axis of a grid, 1 if one more cell joins its last points to its first.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Coordinates" command="SetCoordinates" number_of_elements="1"
        default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Cartesian"/>
          <Entry value="1" text="Geographic"/>
        </EnumerationDomain>
        <Documentation>
          With Geographic, x and y are longitude and latitude in degrees. Lengths, areas and speeds
          are then in metres on the Earth's mean sphere, and a grid that goes all the way round wraps.
        </Documentation>
      </IntVectorProperty>
      <PropertyGroup label="Domain">
        <Property name="Coordinates"/>
        <Property name="Mask"/>
        <Property name="JoinSeams"/>
        <Property name="MergePoints"/>
        <Property name="FillValue"/>
        <Property name="DetectFillValue"/>
        <Property name="Periodic"/>
      </PropertyGroup>
