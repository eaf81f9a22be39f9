<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="CriticalPoints" class="vtkCriticalPointsFilter"
      label="Critical Points" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Finds the minima, maxima and saddles of a field."
        long_help="Finds the minima, maxima and saddles of a field.">
        A point is critical if its lower or its upper neighbours are absent or fall into several
        groups. The output has one point for each, from the lowest up.
      </Documentation>
      @Field@
      <IntVectorProperty name="IncludeBoundaryExtrema" command="SetIncludeBoundaryExtrema" number_of_elements="1"
        default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Also lists the extrema of the boundary, where a contour gains or loses a boundary loop.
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
