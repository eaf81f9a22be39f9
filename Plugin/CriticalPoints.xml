<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="CriticalPoints" class="vtkCriticalPointsFilter"
      label="Critical Points" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Finds the minima, maxima and saddles of a field."
        long_help="Finds the minima, maxima and saddles of a field.">
        A point's neighbours with lower values fall into connected groups, and so do those with
        higher values. The point is a minimum if it has no lower group, a maximum if it has no
        higher group, and a saddle if it has several groups of either kind.

        **The output** has these points by ascending value, each with its VertexId in the input, its
        value Scalar, the numbers of groups LowerComponents and UpperComponents, and OnBoundary. Its
        CriticalType is 0 for a minimum, 1 for a saddle with two lower groups, 2 for one with two
        higher groups, 3 for a maximum, 4 for a multiple saddle, and 6 for an extremum within the
        boundary.
      </Documentation>
      @Field@
      <IntVectorProperty name="IncludeBoundaryExtrema" command="SetIncludeBoundaryExtrema" number_of_elements="1"
        default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Also lists the points that are a minimum or maximum within the boundary, though not within
          the domain. There a contour gains or loses a boundary loop.
        </Documentation>
      </IntVectorProperty>
      @Threads@
      @Domain@
      <Hints>
        <ShowInMenu category="IsoTopology"/>
        <Visibility replace_input="0"/>
        <VeilInput/>
        <FirstDisplay>
          <Set name="PointSize" values="9"/>
          <Set name="RenderPointsAsSpheres" values="1"/>
        </FirstDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
