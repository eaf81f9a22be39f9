        <Visibility replace_input="2"/>
        <View type="SpreadSheetView" port="1"/>
        <PipelineIcon name="SpreadSheetView" port="1"/>
        <Representation view="RenderView" type="Outline" port="2"/>
        <FirstDisplay port="0">
          <Set name="LineWidth" values="2"/>
          <Set name="PointSize" values="5"/>
          <Set name="Specular" values="0.25"/>
        </FirstDisplay>
        <FirstDisplay port="2">
          <Set name="InterpolateScalarsBeforeMapping" values="0"/>
        </FirstDisplay>
