<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="CriticalPoints" class="vtkCriticalPointsFilter"
      label="Critical Points" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Finds the minima, maxima and saddles of a field."
        long_help="Finds the minima, maxima and saddles of a field.">
        A point's neighbours with lower values fall into connected groups, and so do those with
        higher values. The point is a minimum if it has no lower group, a maximum if it has no
        higher group, and a saddle if it has several groups of either kind. The output has these
        points by ascending value.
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
        <FirstDisplay>
          <Set name="PointSize" values="9"/>
          <Set name="RenderPointsAsSpheres" values="1"/>
        </FirstDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
