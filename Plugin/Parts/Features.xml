      <IntVectorProperty name="Kind" command="SetKind" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Peaks"/>
          <Entry value="1" text="Pits"/>
        </EnumerationDomain>
        <Documentation>
          Peaks are high places, such as clumps and clouds. Pits are low places, such as pores and
          the cores of vortices. For pits, read "below" for "above" in all that follows.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="NumberOfFeatures" command="SetNumberOfFeatures" number_of_elements="1"
        default_values="-1">
        <IntRangeDomain name="range" min="-1"/>
        <Documentation>
          How many features to list, or 0 for all. They are the most persistent of those that pass
          Minimum Persistence and Minimum Volume. With -1, all that pass are listed, and a Minimum
          Persistence of 0 stands for one that follows the field's range and its noise.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="MinimumPersistence" command="SetMinimumPersistence"
        number_of_elements="1" default_values="0" panel_widget="numbers">
        <BranchMeasureDomain name="range">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="Scalars" function="ArraySelection"/>
            <Property name="Component" function="ComponentSelection"/>
          </RequiredProperties>
        </BranchMeasureDomain>
        <Hints>
          <NoDefault/>
        </Hints>
        <Documentation>
          Leaves out each peak that rises less than this above its saddle, or above the floor. The
          saddle is the highest point from which a higher peak can be reached without going down.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MinimumVolume" command="SetMinimumVolume" number_of_elements="1"
        default_values="0" panel_widget="numbers">
        <BranchMeasureDomain name="range" measure="1">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="Scalars" function="ArraySelection"/>
            <Property name="Component" function="ComponentSelection"/>
          </RequiredProperties>
        </BranchMeasureDomain>
        <Documentation>
          Leaves out each feature that has less volume than this, in the units of the coordinates.
          In 2D it is an area. If the features are specks, set it above their Volume in the catalog.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="UseFloor" command="SetUseFloor" number_of_elements="1"
        default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Makes the points at or below Floor background, which belongs to no feature.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Floor" command="SetFloor" number_of_elements="1"
        default_values="0" panel_widget="numbers">
        <ArrayRangeDomain name="range">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="Scalars" function="ArraySelection"/>
            <Property name="Component" function="ComponentSelection"/>
          </RequiredProperties>
        </ArrayRangeDomain>
        <Hints>
          <NoDefault/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="enabled_state"
            property="UseFloor" value="1"/>
        </Hints>
        <Documentation>
          With Use Floor, the value at or below which points are background, such as a level just
          above the noise.
        </Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="Summary" label="Found" command="GetSummary" number_of_elements="1"
        default_values="" information_only="1" panel_visibility="default" panel_widget="result">
        <SimpleStringInformationHelper/>
        <Documentation>
          How many of the peaks are listed, and the persistence that was asked of them.
        </Documentation>
      </StringVectorProperty>
      <PropertyGroup label="Which Features">
        <Property name="NumberOfFeatures"/>
        <Property name="MinimumPersistence"/>
        <Property name="MinimumVolume"/>
        <Property name="UseFloor"/>
        <Property name="Floor"/>
        <Property name="Summary"/>
      </PropertyGroup>
      <IntVectorProperty name="Region" command="SetRegion" number_of_elements="1" default_values="3">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Core"/>
          <Entry value="1" text="Basin"/>
          <Entry value="2" text="HalfMaximum"/>
          <Entry value="3" text="Automatic"/>
        </EnumerationDomain>
        <Documentation>
          What is measured and drawn. A core is the largest component above some level that has the
          peak and no other listed one. Basins share out all points above the floor, by a watershed
          from the listed peaks. The half maximum is the connected part of a basin that is at least
          halfway from the background up to the peak. Automatic takes the core with a floor, and the
          half maximum without.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Connectivity" command="SetConnectivity" number_of_elements="1"
        default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Corners"/>
          <Entry value="1" text="Faces"/>
          <Entry value="2" text="Simplicial"/>
        </EnumerationDomain>
        <Documentation>
          Which points are neighbours. Corners: those that share a cell, which are 8 in an image and
          26 in a volume. Faces: 4 and 6, or along a mesh's edges. Simplicial: as in Contour Tree.
        </Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="Statistics" command="AddStatistic" repeat_command="1"
        clean_command="RemoveAllStatistics" number_of_elements_per_command="1"
        number_of_elements="0">
        <ArrayListDomain name="array_list" input_domain_name="mask_arrays">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <NoDefault/>
          <WidgetHeight number_of_rows="4"/>
        </Hints>
        <Documentation>
          Further point or cell arrays whose minimum, maximum, mean and integral over each region go
          into the catalog. The field's always do. Of a vector, the magnitude is measured.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Features" command="AddFeature" repeat_command="1"
        clean_command="RemoveAllFeatures" number_of_elements_per_command="1" number_of_elements="0"
        panel_visibility="advanced" panel_widget="numbers">
        <Documentation>
          The ids of the features whose surfaces are drawn. If there are none, all are drawn.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="DrawOthers" command="SetDrawOthers" number_of_elements="1"
        default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Draws the surfaces that are not chosen too, as OtherSurfaces. A click turns it on, and shows
          them faintly.
        </Documentation>
      </IntVectorProperty>
      <PropertyGroup label="Regions">
        <Property name="Region"/>
        <Property name="Connectivity"/>
        <Property name="Statistics"/>
        <Property name="Features"/>
        <Property name="DrawOthers"/>
      </PropertyGroup>
      <OutputPort name="Surfaces" index="0"/>
      <OutputPort name="Catalog" index="1"/>
      <OutputPort name="Labels" index="2"/>
