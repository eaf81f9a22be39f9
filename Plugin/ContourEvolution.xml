<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ContourEvolution" class="vtkContourEvolutionFilter"
      label="Contour Evolution" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Finds the contours that split and merge in time in a given way."
        long_help="Finds the contours that split and merge in time in a given way.">
        Searches all isovalues at once for the contours that have given numbers of pieces at given
        time steps. The first run reads every step and builds an index; later queries only merge
        stored trees. Pick a row of Matches with Match, and play the animation.
      </Documentation>
      @Field@
      <IntVectorProperty name="FirstStep" command="SetFirstStep" number_of_elements="1"
        default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          The index of the first step of the query.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="LastStep" command="SetLastStep" number_of_elements="1"
        default_values="-1">
        <IntRangeDomain name="range" min="-1"/>
        <Documentation>
          The index of its last step, or -1 for the last of all.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="PiecesAtFirst" command="SetPiecesAtFirst" number_of_elements="2"
        default_values="1 -1">
        <Documentation>
          The least and the most pieces at the first step. -1 sets no upper limit.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="PiecesAtLast" command="SetPiecesAtLast" number_of_elements="2"
        default_values="1 -1">
        <Documentation>
          The least and the most pieces at the last step. -1 sets no upper limit.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="StepConstraints" command="AddStepConstraint" repeat_command="1"
        clean_command="RemoveAllStepConstraints" number_of_elements_per_command="3"
        number_of_elements="0">
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="Step"/>
            <ComponentLabel component="1" label="Least"/>
            <ComponentLabel component="2" label="Most"/>
          </ShowComponentLabels>
        </Hints>
        <Documentation>
          Ranges of the number of pieces at further steps, each as step, least and most.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="AvoidBoundary" command="SetAvoidBoundary" number_of_elements="1"
        default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Keeps only the contours that never touch the boundary.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="AvoidBox" command="SetAvoidBox" number_of_elements="1"
        default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Keeps only the contours that never enter the box. A new box reads the steps of the query
          once.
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
          The least number of steps from a contour's first piece to its last, both included.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="MinimumPersistence" command="SetMinimumPersistence" number_of_elements="1"
        default_values="0">
        <BranchMeasureDomain name="range">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="Scalars" function="ArraySelection"/>
            <Property name="Component" function="ComponentSelection"/>
          </RequiredProperties>
        </BranchMeasureDomain>
        <Documentation>
          Contours and pieces of lower persistence do not count.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Match" command="SetMatch" number_of_elements="1"
        default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          The row of Matches to show.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Position" command="SetPosition" number_of_elements="1"
        default_values="0.5">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          Where the isovalue lies in that row's range.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Connectivity" command="SetConnectivity" number_of_elements="1"
        default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Simplicial"/>
          <Entry value="1" text="ConvexHull"/>
        </EnumerationDomain>
        <Documentation>
          Simplicial splits space and time into simplices. ConvexHull joins all of a cell's corners
          that are below the isovalue.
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
        <Property name="Match"/>
        <Property name="Position"/>
      </PropertyGroup>
      <OutputPort name="Contour" index="0"/>
      <OutputPort name="Matches" index="1"/>
      <OutputPort name="Tracks" index="2"/>
      <Hints>
        <ShowInMenu category="IsoTopology"/>
        <View port="1" type="SpreadSheetView"/>
        <Visibility replace_input="2"/>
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
</ServerManagerConfiguration>
