<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FindFeatures" class="vtkFindFeaturesFilter"
      label="Find Features" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Lists, measures and draws the peaks or pits of a field."
        long_help="Lists, measures and draws the peaks or pits of a field.">
        Finds the peaks or pits that stand out of a field's noise, such as clumps, clouds, vortices
        and pores, and measures each at half of its height.

@FeaturePorts@
      </Documentation>
      @Field@
      @Features@
      @Memory@
      @Threads@
      @Domain@
      <OutputPort name="OtherSurfaces" index="3"/>
      <Hints>
        <ShowInMenu category="IsoTopology"/>
        @FeatureDisplay@
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
