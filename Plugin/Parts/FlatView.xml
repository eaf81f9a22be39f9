        <FirstDisplay>
          <Set name="InteractionMode" values="1"/>
          <Set name="CameraParallelProjection" values="1"/>
          <Set name="OrientationAxesVisibility" values="0"/>
          <Set name="AxesGrid.Visibility" values="1"/>
          <Set name="AxesGrid.AxesToLabel" values="1"/>
          <Set name="AxesGrid.YTitle" values="Scalar"/>
          <Set name="AxesGrid.ShowEdges" values="0"/>
        </FirstDisplay>
