<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="UnfoldSaddles" class="vtkUnfoldSaddlesFilter"
      label="Unfold Saddles" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Refines a mesh until every saddle is simple."
        long_help="Refines a mesh until every saddle is simple.">
        At a multiple saddle, several joins or splits of contours happen at one point. This filter
        splits a few edges there, which turns it into several simple saddles.

        **The output** is a mesh of triangles or tetrahedra with the input's arrays. The field becomes
        doubles, and changes by less than the smallest difference between two of its distinct values.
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
