<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="TopologyLayout" class="vtkTopologyLayoutFilter"
      label="Topology Layout" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Draws a tree or a Reeb graph flat, with the scalar as height."
        long_help="Draws a tree or a Reeb graph flat, with the scalar as height.">
        Draws each branch as a vertical line, joined to its parent branch by a horizontal one. To
        see the contours of some arcs, select them in the drawing, apply Extract Selection, and give
        the result to Flexible Isosurface as its Arcs input.
      </Documentation>
      @ArcsInput@
      @Threads@
      <Hints>
        <ShowInMenu category="IsoTopology"/>
        <View type="TopologyView"/>
        <PipelineIcon name="GEOMETRY"/>
        <Visibility replace_input="0"/>
        <FirstDisplay>
          <Set name="LineWidth" values="4"/>
          <Set name="Ambient" values="1"/>
          <Set name="Diffuse" values="0"/>
        </FirstDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
  <ProxyGroup name="views">
    <RenderViewProxy name="TopologyView" label="Topology View" class="vtkPVTopologyView"
      base_proxygroup="views" base_proxyname="RenderView" processes="client|renderserver|dataserver">
      <Documentation>
        A flat render view, which keeps a drawing apart from the data in space.
      </Documentation>
      <Hints>
        <FirstDisplay>
          <Set name="InteractionMode" values="1"/>
          <Set name="CameraParallelProjection" values="1"/>
          <Set name="OrientationAxesVisibility" values="0"/>
          <Set name="AxesGrid.Visibility" values="1"/>
          <Set name="AxesGrid.AxesToLabel" values="1"/>
          <Set name="AxesGrid.YTitle" values="Scalar"/>
          <Set name="AxesGrid.ShowEdges" values="0"/>
        </FirstDisplay>
      </Hints>
    </RenderViewProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
