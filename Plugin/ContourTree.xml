<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ContourTree" class="vtkContourTreeFilter"
      label="Contour Tree" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Computes how the contours of a field appear, join, split and vanish."
        long_help="Computes how the contours of a field appear, join, split and vanish.">
        A contour is one connected component of an isosurface. The contour tree has a node wherever
        contours appear, join, split or vanish as the isovalue rises, and an arc for each contour
        between two such events. Simplify it to the few branches that matter, draw it
        with Topology Layout, and extract their contours with Flexible Isosurface. On a domain with
        holes, contours may split and join again, and the output is then the Reeb graph.

@GraphPorts@
      </Documentation>
      @Field@
      <IntVectorProperty name="TreeType" command="SetTreeType" number_of_elements="1"
        default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Contour"/>
          <Entry value="1" text="Join"/>
          <Entry value="2" text="Split"/>
        </EnumerationDomain>
        <Documentation>
          Contour follows the contours. Join follows the regions below the isovalue, and its leaves
          are minima. Split follows the regions above it, and its leaves are maxima.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Method" command="SetMethod" number_of_elements="1"
        default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="MonotonePaths"/>
          <Entry value="1" text="Sweep"/>
        </EnumerationDomain>
        <Documentation>
          The algorithm. The output is the same, and MonotonePaths is faster.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Connectivity" command="SetConnectivity" number_of_elements="1"
        default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Simplicial"/>
          <Entry value="1" text="MarchingCubes"/>
        </EnumerationDomain>
        <Documentation>
          Which points count as neighbours. Simplicial splits each cell into triangles or
          tetrahedra. MarchingCubes gives the contours that the Contour filter draws, and needs a
          single grid without gaps.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="TrackGenus" command="SetTrackGenus" number_of_elements="1"
        default_values="0">
        <BooleanDomain name="bool"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="TreeType" value="0"/>
        </Hints>
        <Documentation>
          Also makes a node where a contour changes its genus (its number of handles) or its number
          of boundary loops without joining or splitting. In 3D, each arc then has the Euler
          characteristic, the boundary loops and the genus of its contours.
        </Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="Subdomain" command="SelectSubdomain" number_of_elements="5"
        element_types="0 0 0 0 2" default_values_delimiter=";" default_values="1;0;0;0;None"
        animateable="0" panel_visibility="advanced">
        <ArrayListDomain name="array_list" input_domain_name="point_arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <NoDefault/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="TreeType" value="0"/>
        </Hints>
        <Documentation>
          A point array that marks a part of the domain by values other than zero. Each arc then has
          SubdomainPieces: the number of connected components in which each of its contours meets
          that part. An array of several components marks several parts.
        </Documentation>
      </StringVectorProperty>
      @Graph@
      @Memory@
      @Threads@
      @Domain@
      <Hints>
        <ShowInMenu category="IsoTopology"/>
        @GraphDisplay@
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
