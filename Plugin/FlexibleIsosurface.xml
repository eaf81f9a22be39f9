<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FlexibleIsosurface" class="vtkFlexibleIsosurfaceFilter"
      label="Flexible Isosurface" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Extracts single contours, each at its own isovalue."
        long_help="Extracts single contours, each at its own isovalue.">
        Extracts contours, the connected components of isosurfaces, one by one. Each may have its
        own isovalue, so an outer contour need not hide an inner feature. The Branches mode
        takes the BranchIds of a tree, and Explore Topology sets them by a click.

        **The output** has the input's point arrays, and in 3D also Normals. Each cell has the
        ContourId, the Isovalue and the BranchId of its contour.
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
          Any subset of the Arcs port of Contour Tree or Reeb Graph, or of its drawing by Topology
          Layout. Connecting it chooses the Arcs mode, which needs it. With it, the Branches mode
          computes no tree of its own.
        </Documentation>
      </InputProperty>
      <IntVectorProperty name="Mode" command="SetMode" number_of_elements="1"
        default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Isovalue"/>
          <Entry value="1" text="Features"/>
          <Entry value="2" text="Arcs"/>
          <Entry value="3" text="Branches"/>
        </EnumerationDomain>
        <Documentation>
          Isovalue extracts the contours at one value. Features extracts one contour for each of the
          most important branches. Arcs extracts one for each cell of the Arcs input, and Branches
          one for each listed branch.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Isovalue" command="SetIsovalue" number_of_elements="1"
        default_values="0" panel_widget="numbers">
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
          Features mode, how many of the most important branches to show; 0 shows ten. In the
          Branches mode, the most branches to show that are not listed; 0 sets no limit.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Branches" command="AddBranch" repeat_command="1"
        clean_command="RemoveAllBranches" number_of_elements_per_command="1" number_of_elements="0">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Mode" value="3"/>
        </Hints>
        <Documentation>
          The BranchIds whose contours are extracted. With the Arcs input, they are the ids of its
          branches: those that it lacks get no contour, and an empty list stands for all but
          branch 0, whose contour tends to hide the others.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="OtherBranches" command="SetOtherBranches" number_of_elements="1"
        default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Mode" value="3"/>
        </Hints>
        <Documentation>
          Takes just those branches of the Arcs input that the Branches mode would leave out.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Position" command="SetPosition" number_of_elements="1"
        default_values="0.5" panel_widget="numbers">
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
      <IntVectorProperty name="TreeType" command="SetTreeType" number_of_elements="1"
        default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Contour"/>
          <Entry value="1" text="Join"/>
          <Entry value="2" text="Split"/>
        </EnumerationDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Mode" values="1 3"/>
        </Hints>
        <Documentation>
          The tree that has the branches, as in Contour Tree, unless the Arcs input gives them.
        </Documentation>
      </IntVectorProperty>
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
        <Visibility replace_input="0"/>
        <VeilInput contours="1"/>
        <ModeOnConnection input="Arcs" mode="Arcs" unless="Branches"/>
        <FirstDisplay>
          <Set name="LineWidth" values="2"/>
          <Set name="Specular" values="0.25"/>
        </FirstDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
