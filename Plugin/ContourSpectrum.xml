<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ContourSpectrum" class="vtkContourSpectrumFilter"
      label="Contour Spectrum" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Plots the number of contours against the isovalue."
        long_help="Plots the number of contours against the isovalue.">
        Counts the contours at every isovalue, from the arcs of a tree. An isovalue in a long flat
        stretch of the plot is a good choice, since a small change of it changes no contour's topology.
        A simplified tree lacks the contours of the removed branches.

        **The output** is a table of Isovalue and NumberOfContours. If the tree was computed with Track
        Genus, it also has the contours' TotalGenus.
      </Documentation>
      @ArcsInput@
      @Threads@
      <Hints>
        <ShowInMenu category="IsoTopology"/>
        <View type="SpectrumView"/>
        <PipelineIcon name="XYChartView"/>
        <Visibility replace_input="0"/>
        <AxisTitles left="Number of contours" bottom="{}"/>
        <FirstDisplay>
          <Set name="UseIndexForXAxis" values="0"/>
          <Set name="XArrayName" values="Isovalue"/>
          <Set name="SeriesVisibility" values="Isovalue 0 NumberOfContours 1 TotalGenus 1"/>
        </FirstDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
  <ProxyGroup name="views">
    <ContextViewProxy name="SpectrumView" label="Spectrum View" class="vtkPVXYChartView"
      base_proxygroup="views" base_proxyname="XYChartView" processes="client|renderserver|dataserver"
      representation_name="XYChartRepresentation" post_creation="SetChartTypeToLine">
      <Documentation>
        A line chart, which keeps a contour spectrum apart from other charts.
      </Documentation>
      <Hints>
        <FirstDisplay>
          <Set name="LeftAxisTitleFontSize" values="13"/>
          <Set name="BottomAxisTitleFontSize" values="13"/>
        </FirstDisplay>
      </Hints>
    </ContextViewProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
