        <Visibility replace_input="2"/>
        <VeilInput images_only="1"/>
        <FirstSettings>
          <Set name="MaximumBranches" values="20"/>
        </FirstSettings>
        <FirstDisplay port="0">
          <Set name="PointSize" values="9"/>
          <Set name="RenderPointsAsSpheres" values="1"/>
        </FirstDisplay>
        <FirstDisplay port="1">
          <Set name="LineWidth" values="3"/>
          <Set name="Ambient" values="1"/>
          <Set name="Diffuse" values="0"/>
        </FirstDisplay>
        <FirstDisplay port="2">
          <Set name="Opacity" values="0.2"/>
          <Set name="InterpolateScalarsBeforeMapping" values="0"/>
        </FirstDisplay>
