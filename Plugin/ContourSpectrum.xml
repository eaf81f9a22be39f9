<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ContourSpectrum" class="vtkContourSpectrumFilter"
      label="Contour Spectrum" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Plots the number of contours against the isovalue."
        long_help="Plots the number of contours against the isovalue.">
        Counts the contours at every isovalue, from the Arcs port of a tree. If the tree was
        computed with Track Genus, it also adds up their genus. An isovalue in a long flat stretch
        of the plot is a good choice, since a small change of it changes no contour's topology.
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
          <Set name="XArrayName" values="Isovalue"/>
          <Set name="SeriesVisibility" values="Isovalue 0 NumberOfContours 1 TotalGenus 1"/>
        </FirstDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
