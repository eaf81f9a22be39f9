<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ReebGraph" class="vtkReebGraphFilter"
      label="Reeb Graph" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Computes the graph of the contours on any domain, loops included."
        long_help="Computes the graph of the contours on any domain, loops included.">
        The Reeb graph is the contour tree of domains with holes and handles. It has the same ports
        and arrays, and its loops are simplified along with its branches.
      </Documentation>
      @Field@
      <IntVectorProperty name="Method" command="SetMethod" number_of_elements="1"
        default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Sweep"/>
        </EnumerationDomain>
        <Documentation>
          The algorithm. The output is the same, and Automatic is faster.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="TrackGenus" command="SetTrackGenus" number_of_elements="1"
        default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Also makes a node of each vertex where only a contour's genus or boundary changes. In 3D,
          each arc then has its contours' Euler characteristic, boundary loops and genus.
        </Documentation>
      </IntVectorProperty>
      @Graph@
      @Threads@
      @Domain@
      <Hints>
        <ShowInMenu category="IsoTopology"/>
        @GraphDisplay@
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
