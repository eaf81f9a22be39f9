<ServerManagerConfiguration>
  <ProxyGroup name="views">
    <ContextViewProxy name="DiagramView" label="Diagram View" class="vtkPVDiagramView"
      base_proxygroup="views" base_proxyname="XYChartView"
      processes="client|renderserver|dataserver" representation_name="XYPointChartRepresentation"
      post_creation="SetChartTypeToPoint">
      <Documentation>
        A chart for a persistence diagram. It draws the diagonal, and gives each point the colour of
        its branch.
      </Documentation>
      <Hints>
        <FirstDisplay>
          <Set name="ShowLegend" values="0"/>
          <Set name="LeftAxisTitleBold" values="0"/>
          <Set name="LeftAxisTitleFontSize" values="14"/>
          <Set name="BottomAxisTitleBold" values="0"/>
          <Set name="BottomAxisTitleFontSize" values="14"/>
        </FirstDisplay>
      </Hints>
    </ContextViewProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
