<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="PersistentHomology" class="vtkPersistentHomologyFilter"
      label="Persistent Homology" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Finds the components, tunnels and voids of a field, and draws their cycles."
        long_help="Finds the components, tunnels and voids of a field, and draws their cycles.">
        As a level rises, the part of the domain below it gains components, tunnels and voids, and
        loses them again. Each is a pair of a birth and a death, of dimension 0, 1 or 2. Those that
        last long are the field's shape, and those near the diagonal are noise. For what is bright or
        dense, such as vessels, set Filtration to Superlevel.

        **Cycles** has a loop around each drawn tunnel and a closed surface around each drawn void,
        with their PairId and Dimension, and a ColorId to colour them by.

        **Diagram** has a row for each pair, most persistent first: PairId, Dimension, Birth, Death,
        Persistence, BirthVertex, DeathVertex, BirthPosition and DeathPosition. A click on a point
        shows its cycle.

        **Betti** has the numbers of components, tunnels and voids against the Isovalue: Betti0,
        Betti1 and Betti2, and their EulerCharacteristic.
      </Documentation>
      @Field@
      <IntVectorProperty name="Filtration" command="SetFiltration" number_of_elements="1"
        default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Sublevel"/>
          <Entry value="1" text="Superlevel"/>
        </EnumerationDomain>
        <Documentation>
          Whether the set grows from the lowest value, or from the highest.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="MinimumPersistence" command="SetMinimumPersistence" number_of_elements="1"
        default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Leaves out the pairs whose birth and death differ by less.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="NumberOfCycles" command="SetNumberOfCycles" number_of_elements="1"
        default_values="10">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          How many of the most persistent tunnels and voids are drawn.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Connectivity" command="SetConnectivity" number_of_elements="1"
        default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Faces"/>
          <Entry value="1" text="Corners"/>
          <Entry value="2" text="Simplicial"/>
        </EnumerationDomain>
        <Documentation>
          The complex of a grid. Faces has the values at the corners of its cubes, Corners has a cube
          for each value, and Simplicial has the simplices of Contour Tree. A mesh has its simplices.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="MaximumDimension" command="SetMaximumDimension" number_of_elements="1"
        default_values="-1" panel_visibility="advanced">
        <IntRangeDomain name="range" min="-1"/>
        <Documentation>
          The highest dimension of the pairs, or -1 for all.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Pairs" command="AddPair" repeat_command="1"
        clean_command="RemoveAllPairs" number_of_elements_per_command="1" number_of_elements="0"
        panel_visibility="advanced" panel_widget="numbers">
        <Documentation>
          The ids of the pairs to draw, in place of the most persistent ones.
        </Documentation>
      </IntVectorProperty>
      @Threads@
      @Domain@
      <OutputPort name="Cycles" index="0"/>
      <OutputPort name="Diagram" index="1"/>
      <OutputPort name="Betti" index="2"/>
      <Hints>
        <ShowInMenu category="IsoTopology"/>
        <Visibility replace_input="0"/>
        <VeilInput/>
        <View port="1" type="DiagramView"/>
        <View port="2" type="SpectrumView"/>
        <PipelineIcon port="1" name="XYChartView"/>
        <PipelineIcon port="2" name="XYChartView"/>
        <AxisTitles port="1" left="Death ({})" bottom="Birth ({})"/>
        <AxisTitles port="2" left="Betti numbers" bottom="{}"/>
        <FirstDisplay port="0">
          <Set name="LineWidth" values="4"/>
          <Set name="PointSize" values="12"/>
          <Set name="Ambient" values="0.25"/>
          <Set name="Opacity" values="0.4"/>
        </FirstDisplay>
        <FirstDisplay port="1">
          <Set name="UseIndexForXAxis" values="0"/>
          <Set name="XArrayName" values="Birth"/>
          <Set name="SeriesVisibility" values="Death 1
            PairId 0 Dimension 0 Birth 0 Persistence 0 BirthVertex 0 DeathVertex 0
            BirthPosition_X 0 BirthPosition_Y 0 BirthPosition_Z 0 BirthPosition_Magnitude 0
            DeathPosition_X 0 DeathPosition_Y 0 DeathPosition_Z 0 DeathPosition_Magnitude 0"/>
          <Set name="SeriesLineStyle" values="Death 0"/>
          <Set name="SeriesMarkerStyle" values="Death 4"/>
          <Set name="SeriesMarkerSize" values="Death 4"/>
        </FirstDisplay>
        <FirstDisplay port="2">
          <Set name="UseIndexForXAxis" values="0"/>
          <Set name="XArrayName" values="Isovalue"/>
          <Set name="SeriesVisibility" values="Isovalue 0 Betti0 1 Betti1 1 Betti2 1 EulerCharacteristic 0"/>
          <!-- The first colours of ColorId, as in the diagram. -->
          <Set name="SeriesColor" values="Betti0 0.25 0.59 0.9 Betti1 0.9 0.25 0.4 Betti2 0.25 0.9 0.29"/>
        </FirstDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
