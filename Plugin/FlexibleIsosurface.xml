<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FlexibleIsosurface" class="vtkFlexibleIsosurfaceFilter"
      label="Flexible Isosurface" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Extracts single contours, each at its own isovalue."
        long_help="Extracts single contours, each at its own isovalue.">
        Extracts contours, the connected components of isosurfaces, one by one. Each may have its
        own isovalue, so an outer contour need not hide an inner feature. To see the contours of
        arcs that you selected in a tree, apply Extract Selection to them, give that as the Arcs
        input, and set Mode to Arcs.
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
          For the Arcs mode: any subset of the Arcs port of Contour Tree or Reeb Graph, or of its
          drawing by Topology Layout.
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
          In the Isovalue mode, how many of the largest contours to keep; 0 keeps all. In the
          Features mode, how many of the most important branches to show; 0 shows ten.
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
          Each contour's isovalue, from 0 at the lower end of its branch or arc to 1 at the upper
          end.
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
          The measure of a branch's importance, as in Contour Tree. With the same choice in both
          filters, a branch has the same number and colour in both.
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
