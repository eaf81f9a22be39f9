      <IntVectorProperty name="MergePoints" command="SetMergePoints" number_of_elements="1"
        default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Also joins coincident points inside one dataset, which closes seams. The blocks of a
          composite are always joined.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="FillValue" command="AddFillValue" repeat_command="1"
        clean_command="RemoveAllFillValues" number_of_elements_per_command="1"
        number_of_elements="0" panel_visibility="advanced">
        <Documentation>
          Numbers that mark a gap in the data, as NaN does. Cells with such a point are left out.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Periodic" command="SetPeriodic" number_of_elements="3"
        default_values="0 0 0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0 0 0" max="1 1 1"/>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="I"/>
            <ComponentLabel component="1" label="J"/>
            <ComponentLabel component="2" label="K"/>
          </ShowComponentLabels>
        </Hints>
        <Documentation>
          For each axis of a grid, 1 if one more cell joins its last points to its first.
        </Documentation>
      </IntVectorProperty>
      <PropertyGroup label="Domain">
        <Property name="MergePoints"/>
        <Property name="FillValue"/>
        <Property name="Periodic"/>
      </PropertyGroup>
