<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="UnfoldSaddles" class="vtkUnfoldSaddlesFilter"
      label="Unfold Saddles" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Refines a mesh until every saddle is simple."
        long_help="Refines a mesh until every saddle is simple.">
        Splits a few edges at each multiple saddle, which turns it into several simple ones. The
        field becomes doubles and moves by less than the smallest gap between its values.
      </Documentation>
      @Field@
      @Threads@
      @Domain@
      <Hints>
        <ShowInMenu category="IsoTopology"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
