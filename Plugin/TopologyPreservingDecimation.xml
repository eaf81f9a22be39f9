<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="TopologyPreservingDecimation" class="vtkTopologyPreservingDecimationFilter"
      label="Topology Preserving Decimation" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Shrinks a mesh and keeps the topology of every isosurface."
        long_help="Shrinks a mesh and keeps the topology of every isosurface.">
        Removes points by collapsing edges, those with the least error first. At every isovalue, the
        number of contours stays the same, and so do each one's genus and number of boundary loops.
        Cells of other shapes are first split into tetrahedra or triangles. The output's field data
        tells how many cells are left, and the largest error.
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
          The share of cells to remove; 1 removes as many as possible. A change is fast, since the
          first run has found all the collapses.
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
          The error of collapsing an edge; the least goes first. It is the edge's length, the
          difference between the field's values at its ends, or a weighted sum of the two.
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
          The weight of the edge's length in the Combined metric; the difference of values has the
          rest. The length is first divided by the mesh's diagonal, and the difference by the
          field's range.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Tolerance" command="SetTolerance" number_of_elements="1"
        default_values="-1">
        <DoubleRangeDomain name="range" min="-1"/>
        <Documentation>
          The largest error that one collapse may have, in the units of the Error Metric, or -1 for
          no limit.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MaximumFieldError" command="SetMaximumFieldError" number_of_elements="1"
        default_values="-1">
        <DoubleRangeDomain name="range" min="-1"/>
        <Documentation>
          The most that the field, interpolated in the output, may differ from the input at any
          input point, or -1 for no limit.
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
          Off gives up the guarantee on the contours, for comparison. The filter then only keeps the
          boundary, and turns no cell inside out.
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
          Uses a stricter test, which removes fewer cells: an edge is not collapsed if a
          neighbouring point has a value between those of its ends.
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
          Off adds two rules of Chiang and Lu's method: no collapse onto a critical point, and none
          of an edge whose ends are in different regions (see Output Regions). That removes fewer
          cells. The contours are preserved either way.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="OutputRegions" command="SetOutputRegions" number_of_elements="1"
        default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Does not decimate, but outputs the whole mesh with the point array RegionId. A region is
          the points of one arc of the Reeb graph with Track Genus on, so all its contours have the
          same topology.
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
