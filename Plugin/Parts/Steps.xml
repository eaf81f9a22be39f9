      <IntVectorProperty name="FirstStep" command="SetFirstStep" number_of_elements="1"
        default_values="0" panel_widget="numbers">
        <IndexDomain name="range" min="0">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </IndexDomain>
        <Documentation>
          The index of the first time step to take.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="LastStep" command="SetLastStep" number_of_elements="1"
        default_values="-1" panel_widget="numbers">
        <IndexDomain name="range" min="0">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </IndexDomain>
        <Hints>
          <NoneCheckBox label="Last of all"/>
        </Hints>
        <Documentation>
          The index of the last time step to take. In scripts, -1 is the last of all.
        </Documentation>
      </IntVectorProperty>
