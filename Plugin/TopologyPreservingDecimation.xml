<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="TopologyPreservingDecimation" class="vtkTopologyPreservingDecimationFilter"
      label="Topology Preserving Decimation" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Shrinks a mesh and keeps the topology of every isosurface."
        long_help="Shrinks a mesh and keeps the topology of every isosurface.">
        Removes points by collapsing edges, those with the least error first. At every isovalue, the
        number of contours stays the same, and so do each one's genus and number of boundary loops.
        Cells of other shapes are first split into tetrahedra or triangles.

        **The output** is a mesh of some of the input's points, with all their arrays and their
        OriginalPointId. Its field data has CellsLeft, the Reduction that was reached, the LargestError
        of a collapse, and how far the field has changed: RmsFieldError and LargestFieldError. For each
        test that a collapse must pass, an array whose name starts with Refused counts the failures.
        Output Hierarchy adds the point arrays CollapseOrder, CollapseTarget and CollapseError.
      </Documentation>
      @Field@
      <DoubleVectorProperty name="TargetReduction" command="SetTargetReduction" number_of_elements="1"
        default_values="-1" panel_widget="numbers">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Hints>
          <NoneCheckBox label="Automatic" start="0.5"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="OutputRegions" value="0"/>
        </Hints>
        <Documentation>
          The share of cells to remove; 1 removes as many as possible. Automatic, which is -1 in
          scripts, removes as many as leave the field within 1% of its range, or within Tolerance or
          Maximum Field Error if one is set. Collapses that were found before are only replayed.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="ErrorMetric" command="SetErrorMetric" number_of_elements="1"
        default_values="3">
        <EnumerationDomain name="enum">
          <Entry value="0" text="EdgeLength"/>
          <Entry value="1" text="ScalarDifference"/>
          <Entry value="2" text="Combined"/>
          <Entry value="3" text="FieldError"/>
        </EnumerationDomain>
        <Documentation>
          Which collapses go first. FieldError takes those that change the field least, and keeps
          it best by far. The others take the edge with the least length, difference between the
          values at its ends, or weighted sum of the two.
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
        default_values="-1" panel_widget="numbers">
        <DoubleRangeDomain name="range" min="-1"/>
        <Hints>
          <NoneCheckBox label="No limit"/>
        </Hints>
        <Documentation>
          The largest error that one collapse may have, in the units of the Error Metric. With
          FieldError, it bounds the field's change at every input point. In scripts, -1 is no limit.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MaximumFieldError" command="SetMaximumFieldError" number_of_elements="1"
        default_values="-1" panel_widget="numbers">
        <BranchMeasureDomain name="range">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="Scalars" function="ArraySelection"/>
            <Property name="Component" function="ComponentSelection"/>
          </RequiredProperties>
        </BranchMeasureDomain>
        <Hints>
          <NoneCheckBox label="No limit"/>
          <Logarithmic/>
        </Hints>
        <Documentation>
          The most that the field, interpolated in the output, may differ from the input at any
          input point. In scripts, -1 is no limit.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="SimplifyFlatBoundary" command="SetSimplifyFlatBoundary" number_of_elements="1"
        default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Also collapses edges within exactly flat parts of the boundary.
        </Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="Materials" command="SelectMaterials" number_of_elements="5"
        element_types="0 0 0 0 2" default_values_delimiter=";" default_values="1;0;0;0;None"
        animateable="0">
        <ArrayListDomain name="array_list" input_domain_name="cell_arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <NoDefault/>
        </Hints>
        <Documentation>
          A cell array, such as a material's number. The faces between cells with different values
          stay, so that each value fills the same space as before.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="KeepBlockInterfaces" command="SetKeepBlockInterfaces" number_of_elements="1"
        default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Keeps the faces between the blocks of a composite, so that their cells do not mix.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="OutputHierarchy" command="SetOutputHierarchy" number_of_elements="1"
        default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Outputs the whole mesh with all its collapses as arrays. Save it with any VTK writer. Given
          that mesh, this filter replays the collapses to any level without searching again.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="UseHierarchy" command="SetUseHierarchy" number_of_elements="1"
        default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          If the input came from Output Hierarchy, replays its collapses. Off ignores them and
          searches anew.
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
      <DoubleVectorProperty name="RmsFieldError" label="RMS Field Error" command="GetRmsFieldError"
        number_of_elements="1" default_values="0" information_only="1" panel_visibility="default"
        panel_widget="result">
        <SimpleDoubleInformationHelper/>
        <Documentation>
          The root mean square of the field's change over all input points, in the field's units.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="LargestFieldError" label="Largest Field Error" command="GetLargestFieldError"
        number_of_elements="1" default_values="0" information_only="1" panel_visibility="default"
        panel_widget="result">
        <SimpleDoubleInformationHelper/>
        <Documentation>
          The field's largest change at an input point, in the field's units.
        </Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="Summary" label="Cells" command="GetSummary" number_of_elements="1"
        default_values="" information_only="1" panel_visibility="default" panel_widget="result">
        <SimpleStringInformationHelper/>
        <Documentation>
          The cells before and after, and the field's error as a share of its range.
        </Documentation>
      </StringVectorProperty>
      <PropertyGroup label="Result">
        <Property name="Summary"/>
        <Property name="RmsFieldError"/>
        <Property name="LargestFieldError"/>
      </PropertyGroup>
      @Threads@
      @Domain@
      <Hints>
        <ShowInMenu category="IsoTopology"/>
        <FirstDisplay gui_only="1">
          <Set name="Representation" text="Surface With Edges"/>
        </FirstDisplay>
        <ShowsResults/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
