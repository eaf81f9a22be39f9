<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="PersistenceDiagram" class="vtkPersistenceDiagramFilter"
      label="Persistence Diagram" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Plots each branch by its lowest and highest value."
        long_help="Plots each branch by its lowest and highest value.">
        Lists the branches of a tree, with Birth as a branch's lowest value and Death as its
        highest. Their difference is its persistence. Points near the diagonal have low persistence
        and are usually noise. If a gap separates them from the others, a persistence within that
        gap is a good Simplify Threshold.
      </Documentation>
      @ArcsInput@
      @Threads@
      <Hints>
        <ShowInMenu category="IsoTopology"/>
        <View type="XYChartView"/>
        <PipelineIcon name="XYChartView"/>
        <Visibility replace_input="0"/>
        <FirstDisplay>
          <Set name="UseIndexForXAxis" values="0"/>
          <Set name="XArrayName" values="Birth"/>
          <Set name="SeriesVisibility" values="BranchId 0 Birth 0 Death 1 Persistence 0 Volume 0 Importance 0 BirthVertex 0 DeathVertex 0"/>
          <Set name="SeriesLineStyle" values="Death 0"/>
          <Set name="SeriesMarkerStyle" values="Death 4"/>
          <Set name="SeriesMarkerSize" values="Death 7"/>
        </FirstDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
