<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FindFeatures" class="vtkFindFeaturesFilter"
      label="Find Features" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Lists, measures and draws the peaks or pits of a field."
        long_help="Lists, measures and draws the peaks or pits of a field.">
        Finds the most persistent peaks or pits of a field, such as clumps, clouds, vortices and
        pores. Surfaces has the outline of each. Catalog is a table of where each is, how large it
        is, and how much of any array it holds. Labels is the input with each point's feature. On
        noisy data the most persistent peaks may be specks: set Minimum Volume, or a Floor.
      </Documentation>
      @Field@
      @Features@
      @Threads@
      @Domain@
      <Hints>
        <ShowInMenu category="IsoTopology"/>
        @FeatureDisplay@
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
