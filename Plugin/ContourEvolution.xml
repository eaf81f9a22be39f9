<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ContourEvolution" class="vtkContourEvolutionFilter"
      label="Contour Evolution" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Finds the contours that split and merge in time in a given way."
        long_help="Finds the contours that split and merge in time in a given way.">
        Follows contours through time, at all isovalues at once, and finds those that have given
        numbers of connected components at given steps. For example, one component at first and two
        at last finds a drop that divides. The first run reads every step and builds an index, which
        makes later queries fast. Choose a row of the Matches table with Match, and play the
        animation.

        **Contour** is that match at the animation's time, with the PieceId of each component, the
        input's point arrays, and in 3D also Normals.

        **Matches** has a row for each match: its MatchId, its isovalues from LowScalar to HighScalar,
        its PiecesAtFirst and PiecesAtLast, TouchesBoundary, its LifeSpan in steps, and its Size, which
        is the number of points that it encloses over all steps.

        **Tracks** has a point at the centre of each component at each Step, with its PieceId and Size.
        Lines join it to what it becomes at the next step.

        **Overview** is an image over step and isovalue, with the NumberOfPieces there, and the Splits
        and Merges since the step before.
      </Documentation>
      @Field@
      <IntVectorProperty name="Follow" command="SetFollow" number_of_elements="1"
        default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Contours"/>
          <Entry value="1" text="RegionsAbove"/>
          <Entry value="2" text="RegionsBelow"/>
        </EnumerationDomain>
        <Documentation>
          What to follow through time: contours, or the connected regions of the points above or
          below the isovalue. On meshes, and on grids with gaps or periodic axes, regions are much
          faster.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="RankBy" command="SetRankBy" number_of_elements="1"
        default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Width"/>
          <Entry value="1" text="Size"/>
          <Entry value="2" text="LifeSpan"/>
        </EnumerationDomain>
        <Documentation>
          Which matches come first: those with the widest range of isovalues, those that enclose the
          most points over all steps, or those that last the most steps.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Match" command="SetMatch" number_of_elements="1"
        default_values="0" panel_widget="numbers">
        <IndexDomain name="range" min="0" rows_of_port="1"/>
        <Hints>
          <Logarithmic/>
        </Hints>
        <Documentation>
          The row of the Matches table that the Contour and Tracks ports show.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Position" command="SetPosition" number_of_elements="1"
        default_values="0.5" panel_widget="numbers">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The isovalue to show, from 0 at the low end of that row's range to 1 at its high end.
        </Documentation>
      </DoubleVectorProperty>
      @Steps@
      <IntVectorProperty name="PiecesAtFirst" command="SetPiecesAtFirst" number_of_elements="2"
        default_values="1 -1" panel_widget="numbers">
        @PieceRange@
        <Documentation>
          The least and the most connected components that the contour may have at the first step.
          In scripts, -1 sets no upper limit.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="PiecesAtLast" command="SetPiecesAtLast" number_of_elements="2"
        default_values="1 -1" panel_widget="numbers">
        @PieceRange@
        <Documentation>
          The least and the most connected components that the contour may have at the last step. In
          scripts, -1 sets no upper limit.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="StepConstraints" command="AddStepConstraint" repeat_command="1"
        clean_command="RemoveAllStepConstraints" number_of_elements_per_command="3"
        number_of_elements="0" panel_widget="numbers">
        <IndexDomain name="range" min="0">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </IndexDomain>
        <Hints>
          <NoneCheckBox component="2" label="Any" start="1"/>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="Step"/>
            <ComponentLabel component="1" label="Least"/>
            <ComponentLabel component="2" label="Most"/>
          </ShowComponentLabels>
        </Hints>
        <Documentation>
          Limits on the number of components at further steps. Each row has the index of a step, and
          the least and the most components there. In scripts, -1 sets no upper limit.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="AvoidBoundary" command="SetAvoidBoundary" number_of_elements="1"
        default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Keeps only the contours that never touch the boundary, which also runs along any gaps.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="AvoidBox" command="SetAvoidBox" number_of_elements="1"
        default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Keeps only the contours that never enter the Box. After a change of the box, the steps of
          the query are read once more.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Box" command="SetBox" number_of_elements="6"
        default_values="0 1 0 1 0 1">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="AvoidBox" value="1"/>
        </Hints>
        <Documentation>
          The bounds of the box: xmin, xmax, ymin, ymax, zmin, zmax.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="MinimumLifeSpan" command="SetMinimumLifeSpan" number_of_elements="1"
        default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          Keeps only the contours that last at least this many steps, counted from the first step at
          which a contour exists to the last, both included.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="MinimumPersistence" command="SetMinimumPersistence" number_of_elements="1"
        default_values="0" panel_widget="numbers">
        <BranchMeasureDomain name="range">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="Scalars" function="ArraySelection"/>
            <Property name="Component" function="ComponentSelection"/>
          </RequiredProperties>
        </BranchMeasureDomain>
        <Documentation>
          Ignores contours and components around peaks lower than this, or pits shallower than this,
          measured from their saddle in the field's units. The GUI starts with about 5% of the field's range.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="SimplifySteps" command="SetSimplifySteps" number_of_elements="1"
        default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Applies Minimum Persistence to each step before the steps are joined, so that the components
          that it hides connect nothing. On noisy data, queries then need far less time and memory.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Connectivity" command="SetConnectivity" number_of_elements="1"
        default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Simplicial"/>
          <Entry value="1" text="ConvexHull"/>
        </EnumerationDomain>
        <Documentation>
          Which points count as neighbours in a cell of space and time. Simplicial splits the cell
          into simplices. ConvexHull joins all its corners that are below the isovalue, and those
          above it only along the cell's edges.
        </Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="IndexDirectory" command="SetIndexDirectory" number_of_elements="1"
        default_values="">
        <FileListDomain name="files"/>
        <Hints>
          <UseDirectoryName/>
          <AcceptAnyFile/>
        </Hints>
        <Documentation>
          The folder in which the index is kept for later runs. If it is empty, the index is
          kept in memory only.
        </Documentation>
      </StringVectorProperty>
      @Threads@
      @Domain@
      <PropertyGroup label="Show">
        <Property name="RankBy"/>
        <Property name="Match"/>
        <Property name="Position"/>
      </PropertyGroup>
      <PropertyGroup label="Query">
        <Property name="FirstStep"/>
        <Property name="LastStep"/>
        <Property name="PiecesAtFirst"/>
        <Property name="PiecesAtLast"/>
        <Property name="StepConstraints"/>
        <Property name="AvoidBoundary"/>
        <Property name="AvoidBox"/>
        <Property name="Box"/>
        <Property name="MinimumLifeSpan"/>
      </PropertyGroup>
      <OutputPort name="Contour" index="0"/>
      <OutputPort name="Matches" index="1"/>
      <OutputPort name="Tracks" index="2"/>
      <OutputPort name="Overview" index="3"/>
      <Hints>
        <ShowInMenu category="IsoTopology"/>
        <View port="1" type="SpreadSheetView"/>
        <HideColumns port="1" names=""/>
        <View port="3" type="OverviewView"/>
        <PipelineIcon port="3" name="GEOMETRY"/>
        <AxisTitles port="3" left="{}" bottom="Step"/>
        <Visibility replace_input="0"/>
        <VeilInput contours="1"/>
        <TiltCamera/>
        <FirstSettings>
          <Set name="RankBy" values="2"/>
          <Set name="MinimumPersistence" share="0.05"/>
        </FirstSettings>
        <FirstDisplay port="0" gui_only="1">
          <Set name="Opacity" values="0.6"/>
        </FirstDisplay>
        <FirstDisplay port="0">
          <Set name="LineWidth" values="3"/>
        </FirstDisplay>
        <FirstDisplay port="2">
          <Set name="LineWidth" values="2"/>
          <Set name="PointSize" values="7"/>
          <Set name="RenderPointsAsSpheres" values="1"/>
          <Set name="InterpolateScalarsBeforeMapping" values="0"/>
        </FirstDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
  <ProxyGroup name="views">
    <TopologyViewProxy name="OverviewView" label="Overview View" class="vtkPVTopologyView"
      base_proxygroup="views" base_proxyname="TopologyView" processes="client|renderserver|dataserver">
      <Documentation>
        A Topology View for a chart over the steps, which keeps it apart from a tree.
      </Documentation>
      <Hints>
        @FlatView@
      </Hints>
    </TopologyViewProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
