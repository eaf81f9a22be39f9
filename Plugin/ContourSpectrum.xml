<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ContourSpectrum" class="vtkContourSpectrumFilter"
      label="Contour Spectrum" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Plots the number of contours against the isovalue."
        long_help="Plots the number of contours against the isovalue.">
        Counts the contours at every isovalue, and adds up their genus if the arcs have it. Long
        flat stretches are good isovalues.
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
