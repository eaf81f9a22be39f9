<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="TrackFeatures" class="vtkTrackFeaturesFilter"
      label="Track Features" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Follows the peaks or pits of a field through time."
        long_help="Follows the peaks or pits of a field through time.">
        Finds the features of each time step as Find Features does, and links those that overlap.
        The first run reads every step. Surfaces and Labels show the animation's time.

@FeaturePorts@
        All of these also have the TrackId. The catalog has all steps, with Step, Time and Velocity.

        **Tracks** has a point at each centroid, with the catalog's columns, and a line for each link.

        **Events** has a row for each event: the Step and Time at which it shows, its Kind (0 birth,
        1 death, 2 split, 3 merge), that word as Event, its TrackId, and the OtherTrackId that it
        splits off or merges into.

        **Chart** has the tracks with the step as x and the TrackId as y.
      </Documentation>
      @Field@
      @Features@
      @Steps@
      <DoubleVectorProperty name="MinimumOverlap" command="SetMinimumOverlap" number_of_elements="1"
        default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          Regions of consecutive steps are linked if they share more than this part of the volume of
          the smaller one. With 0, any overlap links them.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MaximumDistance" command="SetMaximumDistance"
        number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Also links features that are left without a link, if their centroids are this near. Use it
          for features that move farther in a step than they are wide. With 0, none are linked so.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="MaximumGap" command="SetMaximumGap" number_of_elements="1"
        default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          How many steps a track may miss. It goes on with a new feature near the place to which its
          last velocity leads.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="MinimumLifeSpan" command="SetMinimumLifeSpan" number_of_elements="1"
        default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          Leaves out the tracks that last fewer steps than this.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="TrackIds" command="AddTrackId" repeat_command="1"
        clean_command="RemoveAllTrackIds" number_of_elements_per_command="1" number_of_elements="0"
        panel_visibility="advanced" panel_widget="numbers">
        <Documentation>
          The tracks whose surfaces are drawn. If there are none, all are drawn. A click on a row of
          Catalog or Events sets them.
        </Documentation>
      </IntVectorProperty>
      <PropertyGroup label="Tracking">
        <Property name="FirstStep"/>
        <Property name="LastStep"/>
        <Property name="MinimumOverlap"/>
        <Property name="MaximumDistance"/>
        <Property name="MaximumGap"/>
        <Property name="MinimumLifeSpan"/>
        <Property name="TrackIds"/>
      </PropertyGroup>
      @Memory@
      @Threads@
      @Domain@
      <OutputPort name="Tracks" index="3"/>
      <OutputPort name="Events" index="4"/>
      <OutputPort name="Chart" index="5"/>
      <OutputPort name="OtherSurfaces" index="6"/>
      <Hints>
        <ShowInMenu category="IsoTopology"/>
        @FeatureDisplay@
        <TiltCamera/>
        <HideColumns port="1" names="Time Velocity Velocity_Magnitude"/>
        <View type="SpreadSheetView" port="4"/>
        <PipelineIcon name="SpreadSheetView" port="4"/>
        <HideColumns port="4" names="Kind"/>
        <View type="OverviewView" port="5"/>
        <PipelineIcon name="GEOMETRY" port="5"/>
        <AxisTitles port="5" left="TrackId" bottom="Step"/>
        <FirstDisplay port="5">
          <Set name="LineWidth" values="2"/>
          <Set name="PointSize" values="5"/>
          <Set name="Ambient" values="1"/>
          <Set name="Diffuse" values="0"/>
        </FirstDisplay>
        <FirstDisplay port="3">
          <Set name="LineWidth" values="2"/>
          <Set name="PointSize" values="5"/>
          <Set name="RenderPointsAsSpheres" values="1"/>
          <Set name="InterpolateScalarsBeforeMapping" values="0"/>
        </FirstDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
