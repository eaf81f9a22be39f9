<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SimplifyScalars" class="vtkSimplifyScalarsFilter"
      label="Simplify Scalars" executive="vtkPVIsoTopologyPipeline">
      <Documentation
        short_help="Removes the small minima and maxima from a field."
        long_help="Removes the small minima and maxima from a field.">
        Fills shallow pits and cuts off low peaks, so that other filters see only the features that
        matter.

        **The output** is the input, with the field replaced by a point array of the same name. That
        becomes doubles if its own type cannot hold the result.
      </Documentation>
      @Field@
      <DoubleVectorProperty name="SimplifyThreshold" command="SetSimplifyThreshold" number_of_elements="1"
        default_values="0" panel_widget="numbers">
        <BranchMeasureDomain name="range">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="Scalars" function="ArraySelection"/>
            <Property name="Component" function="ComponentSelection"/>
          </RequiredProperties>
        </BranchMeasureDomain>
        <Documentation>
          Removes each peak that rises less than this above its saddle, and each pit that sinks less
          than this below it. It is in the field's units, and no value changes by more than this.
        </Documentation>
      </DoubleVectorProperty>
      @Threads@
      @Domain@
      <Hints>
        <ShowInMenu category="IsoTopology"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
