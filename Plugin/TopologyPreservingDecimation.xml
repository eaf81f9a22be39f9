<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="TopologyPreservingDecimation" class="vtkTopologyPreservingDecimationFilter"
      label="Topology Preserving Decimation" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Shrinks a mesh and keeps the topology of every isosurface."
        long_help="Shrinks a mesh and keeps the topology of every isosurface.">
        Collapses edges, cheapest first, so that at every isovalue the contours stay the same in
        number, genus and boundary loops. Other cells are split into tetrahedra or triangles first.
        The field data reports what was reached.
      </Documentation>
      @Field@
      <DoubleVectorProperty name="TargetReduction" command="SetTargetReduction" number_of_elements="1"
        default_values="1">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="OutputRegions" value="0"/>
        </Hints>
        <Documentation>
          The share of cells to remove; 1 removes as many as it can. A change only replays the
          collapses.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="ErrorMetric" command="SetErrorMetric" number_of_elements="1"
        default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="EdgeLength"/>
          <Entry value="1" text="ScalarDifference"/>
          <Entry value="2" text="Combined"/>
        </EnumerationDomain>
        <Documentation>
          Which collapses go first: short edges, edges along which the field changes little, or a
          mix.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Weight" command="SetWeight" number_of_elements="1"
        default_values="0.5">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="ErrorMetric" value="2"/>
        </Hints>
        <Documentation>
          The share of edge length in the Combined metric. Lengths count as shares of the mesh's
          diagonal, and differences as shares of the field's range.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Tolerance" command="SetTolerance" number_of_elements="1"
        default_values="-1">
        <DoubleRangeDomain name="range" min="-1"/>
        <Documentation>
          The largest error of one collapse, in the units of the metric, or -1 for no limit.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MaximumFieldError" command="SetMaximumFieldError" number_of_elements="1"
        default_values="-1">
        <DoubleRangeDomain name="range" min="-1"/>
        <Documentation>
          A bound on the field's change at every input point, or -1 for none.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="SimplifyFlatBoundary" command="SetSimplifyFlatBoundary" number_of_elements="1"
        default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Also collapses edges within exactly flat parts of the boundary.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="PreserveTopology" command="SetPreserveTopology" number_of_elements="1"
        default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Off keeps only the boundary and avoids fold-overs, for comparison.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="QuickCheck" command="SetQuickCheck" number_of_elements="1"
        default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="PreserveTopology" value="1"/>
        </Hints>
        <Documentation>
          Allows only collapses that pass no neighbour's value. It removes fewer cells.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="CrossRegions" command="SetCrossRegions" number_of_elements="1"
        default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="PreserveTopology" value="1"/>
        </Hints>
        <Documentation>
          Off keeps Chiang and Lu's bans on edges between regions and at critical points. The
          guarantee holds either way.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="OutputRegions" command="SetOutputRegions" number_of_elements="1"
        default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Outputs the whole mesh with its topological-equivalence regions as RegionId, instead of
          decimating it.
        </Documentation>
      </IntVectorProperty>
      @Threads@
      @Domain@
      <Hints>
        <ShowInMenu category="IsoTopology"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
