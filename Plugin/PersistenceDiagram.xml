<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="PersistenceDiagram" class="vtkPersistenceDiagramFilter"
      label="Persistence Diagram" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Plots each branch by its lowest and highest value."
        long_help="Plots each branch by its lowest and highest value.">
        Plots the branches of a tree, each with its lowest value across and its highest value
        upward. Their difference is its persistence. Points near the diagonal have low persistence
        and are usually noise. If a gap separates them from the others, a persistence within that
        gap is a good Simplify Threshold.

        **The output** is a table with a row for each branch: its BranchId, its lowest value Birth and
        its highest value Death, the input's points BirthVertex and DeathVertex that have them, its
        Persistence, the Volume of its own arcs, and its Importance. Extrema is 1 if Birth is a
        minimum, plus 2 if Death is a maximum.
      </Documentation>
      @ArcsInput@
      @Threads@
      <Hints>
        <ShowInMenu category="IsoTopology"/>
        <View type="DiagramView"/>
        <PipelineIcon name="XYChartView"/>
        <Visibility replace_input="0"/>
        <AxisTitles left="Death ({})" bottom="Birth ({})"/>
        <FirstDisplay>
          <Set name="UseIndexForXAxis" values="0"/>
          <Set name="XArrayName" values="Birth"/>
          <Set name="SeriesVisibility" values="BranchId 0 Birth 0 Death 1 Persistence 0 Volume 0 Importance 0 BirthVertex 0 DeathVertex 0 Extrema 0"/>
          <Set name="SeriesLineStyle" values="Death 0"/>
          <Set name="SeriesMarkerStyle" values="Death 4"/>
          <Set name="SeriesMarkerSize" values="Death 7"/>
        </FirstDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
