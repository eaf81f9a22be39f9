<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="PersistenceDiagram" class="vtkPersistenceDiagramFilter"
      label="Persistence Diagram" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Plots each branch by its lowest and highest value."
        long_help="Plots each branch by its lowest and highest value.">
        Lists the branches, with Birth as the lowest value and Death as the highest. Points near the
        diagonal are noise; a gap above them suggests a threshold.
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
          <Set name="SeriesVisibility" values="BranchId 0 Birth 0 Death 1 Persistence 0 Volume 0 Importance 0"/>
          <Set name="SeriesLineStyle" values="Death 0"/>
          <Set name="SeriesMarkerStyle" values="Death 4"/>
          <Set name="SeriesMarkerSize" values="Death 7"/>
        </FirstDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
