<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="TopologyLayout" class="vtkTopologyLayoutFilter"
      label="Topology Layout" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Draws a tree or a Reeb graph flat, with the scalar as height."
        long_help="Draws a tree or a Reeb graph flat, with the scalar as height.">
        Draws each branch as a vertical line, joined to its parent branch by a horizontal one.
        Triangles mark the maxima and minima, dots mark the other nodes, and the 20 most important
        branches bear their BranchId.

        **The output** has a line for each arc, with all the arrays of the tree's Arcs port. To see the
        contours of some arcs, select them, apply Extract Selection, and give the result to Flexible
        Isosurface as its Arcs input.
      </Documentation>
      @ArcsInput@
      @Threads@
      <Hints>
        <ShowInMenu category="IsoTopology"/>
        <View type="TopologyView"/>
        <PipelineIcon name="GEOMETRY"/>
        <Visibility replace_input="0"/>
        <AxisTitles left="{}"/>
        <FirstDisplay>
          <Set name="LineWidth" values="4"/>
          <Set name="Ambient" values="1"/>
          <Set name="Diffuse" values="0"/>
        </FirstDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
  <ProxyGroup name="views">
    <TopologyViewProxy name="TopologyView" label="Topology View" class="vtkPVTopologyView"
      base_proxygroup="views" base_proxyname="RenderView" processes="client|renderserver|dataserver">
      <Documentation>
        A flat render view, which keeps a drawing apart from the data in space.
      </Documentation>
      <StringVectorProperty name="LeftAxisTitle" command="SetLeftAxisTitle" number_of_elements="1"
        default_values="">
        <Documentation>
          The title of the left axis. It follows the field's name, until you type another.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="BottomAxisTitle" command="SetBottomAxisTitle" number_of_elements="1"
        default_values="" panel_visibility="advanced">
        <Documentation>
          The title of the bottom axis, which counts steps. Without a title there is no such axis.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="AnnotateDrawing" command="SetAnnotateDrawing" number_of_elements="1"
        default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Marks the nodes of a tree, and labels its main branches with their ids.
        </Documentation>
      </IntVectorProperty>
      <PropertyGroup label="Drawing">
        <Property name="LeftAxisTitle"/>
        <Property name="BottomAxisTitle"/>
        <Property name="AnnotateDrawing"/>
      </PropertyGroup>
      <Hints>
        @FlatView@
      </Hints>
    </TopologyViewProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
