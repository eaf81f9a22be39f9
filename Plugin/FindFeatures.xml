<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FindFeatures" class="vtkFindFeaturesFilter"
      label="Find Features" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Lists, measures and draws the peaks or pits of a field."
        long_help="Lists, measures and draws the peaks or pits of a field.">
        Finds the most persistent peaks or pits of a field, such as clumps, clouds, vortices and
        pores. On noisy data the most persistent peaks may be specks: set Minimum Volume, or a Floor.

@FeaturePorts@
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
