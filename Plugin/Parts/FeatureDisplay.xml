        <Visibility replace_input="0"/>
        <VeilInput contours="1"/>
        <ShowsResults/>
        <HideColumns port="1" names="Area Axes Axes_Magnitude Bounds Bounds_Magnitude
          Centroid_Magnitude ParentId PeakPosition PeakPosition_Magnitude PeakVertex PointCount
          SaddleValue SaddleVertex TouchesBoundary {}_Max {}_Mean {}_Min"/>
        <View type="SpreadSheetView" port="1"/>
        <PipelineIcon name="SpreadSheetView" port="1"/>
        <Representation view="RenderView" type="Outline" port="2"/>
        <FirstDisplay port="0">
          <Set name="LineWidth" values="2"/>
          <Set name="PointSize" values="5"/>
          <Set name="Specular" values="0.25"/>
        </FirstDisplay>
        <FirstDisplay port="0" gui_only="1">
          <Set name="LineWidth" values="3"/>
          <Set name="Ambient" values="0.15"/>
        </FirstDisplay>
        <FirstDisplay port="2">
          <Set name="InterpolateScalarsBeforeMapping" values="0"/>
        </FirstDisplay>
