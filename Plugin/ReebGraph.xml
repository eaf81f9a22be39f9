<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ReebGraph" class="vtkReebGraphFilter"
      label="Reeb Graph" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Computes the graph of the contours on any domain, loops included."
        long_help="Computes the graph of the contours on any domain, loops included.">
        On a domain with holes or handles, contours may split and join again, which makes a loop.
        The Reeb graph is the contour tree with such loops allowed. Simplification removes small
        loops as well as small branches.

@GraphPorts@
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
          Also makes a node where a contour changes its genus (its number of handles) or its number
          of boundary loops without joining or splitting. In 3D, each arc then has the Euler
          characteristic, the boundary loops and the genus of its contours.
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
