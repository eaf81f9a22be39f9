      <IntVectorProperty name="SimplifyBy" command="SetSimplifyBy" number_of_elements="1"
        default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Persistence"/>
          <Entry value="1" text="Volume"/>
          <Entry value="2" text="Hypervolume"/>
        </EnumerationDomain>
        <Documentation>
          The measure of a branch's importance. Persistence is the difference between the values at
          its ends: how far a peak rises above its saddle. Volume is the size of its region.
          Hypervolume combines them: it is the integral, over that region, of the field's distance
          from the saddle's value.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="SimplifyThreshold" command="SetSimplifyThreshold" number_of_elements="1"
        default_values="0" panel_widget="numbers">
        <BranchMeasureDomain name="range">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="Scalars" function="ArraySelection"/>
            <Property name="Component" function="ComponentSelection"/>
            <Property name="SimplifyBy" function="Measure"/>
          </RequiredProperties>
        </BranchMeasureDomain>
        <Documentation>
          Removes the branches whose measure is below this. 0 keeps all. A change is fast, since the
          filter keeps the full graph. For volume and hypervolume, the slider is logarithmic.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="MaximumBranches" command="SetMaximumBranches" number_of_elements="1"
        default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          Keeps at most this many branches, the most important ones. Each connected component of the
          domain keeps at least one. 0 sets no limit. The GUI starts with 20.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ComputeSegmentation" command="SetComputeSegmentation" number_of_elements="1"
        default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Fills the Segmentation port with the arc and the branch of each point.
        </Documentation>
      </IntVectorProperty>
      <PropertyGroup label="Simplification">
        <Property name="SimplifyBy"/>
        <Property name="SimplifyThreshold"/>
        <Property name="MaximumBranches"/>
      </PropertyGroup>
      <OutputPort name="Nodes" index="0"/>
      <OutputPort name="Arcs" index="1"/>
      <OutputPort name="Segmentation" index="2"/>
