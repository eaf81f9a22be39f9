<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FlexibleIsosurface" class="vtkFlexibleIsosurfaceFilter"
      label="Flexible Isosurface" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Extracts single contours, each at its own isovalue."
        long_help="Extracts single contours, each at its own isovalue.">
        Extracts connected contours one by one, so that an outer contour need not hide an inner
        feature. To see the contours of arcs that you picked, apply Extract Selection to them and
        give that as the Arcs input.
      </Documentation>
      @Field@
      <InputProperty name="Arcs" command="SetInputConnection" port_index="1"
        null_on_empty="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkPolyData"/>
          <DataType value="vtkUnstructuredGrid"/>
        </DataTypeDomain>
        <Hints>
          <Optional/>
        </Hints>
        <Documentation>
          For the Arcs mode: any subset of an Arcs port or of its layout.
        </Documentation>
      </InputProperty>
      <IntVectorProperty name="Mode" command="SetMode" number_of_elements="1"
        default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Isovalue"/>
          <Entry value="1" text="Features"/>
          <Entry value="2" text="Arcs"/>
        </EnumerationDomain>
        <Documentation>
          Isovalue extracts the contours at one value. Features extracts one contour for each of the
          most important branches. Arcs extracts one for each cell of the Arcs input.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Isovalue" command="SetIsovalue" number_of_elements="1"
        default_values="0">
        <ArrayRangeDomain name="range" default_mode="mid">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="Scalars" function="ArraySelection"/>
            <Property name="Component" function="ComponentSelection"/>
          </RequiredProperties>
        </ArrayRangeDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Mode" value="0"/>
        </Hints>
        <Documentation>
          The value at which contours are extracted.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="NumberOfContours" command="SetNumberOfContours" number_of_elements="1"
        default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Mode" value="2" inverse="1"/>
        </Hints>
        <Documentation>
          How many of the largest contours, or of the most important branches. 0 takes all contours
          at an isovalue, or ten features.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Position" command="SetPosition" number_of_elements="1"
        default_values="0.5">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Mode" value="0" inverse="1"/>
        </Hints>
        <Documentation>
          Where the isovalue lies on its branch or arc, from 0 at the bottom to 1 at the top.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="SimplifyBy" command="SetSimplifyBy" number_of_elements="1"
        default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Persistence"/>
          <Entry value="1" text="Volume"/>
          <Entry value="2" text="Hypervolume"/>
        </EnumerationDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Mode" value="2" inverse="1"/>
        </Hints>
        <Documentation>
          What makes a branch important. Choose the same as for the tree, and the colours match.
        </Documentation>
      </IntVectorProperty>
      @Threads@
      @Domain@
      <Hints>
        <ShowInMenu category="IsoTopology"/>
        <Visibility replace_input="2"/>
        <FirstDisplay>
          <Set name="LineWidth" values="2"/>
          <Set name="Specular" values="0.25"/>
        </FirstDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
