      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <ArcsDomain name="arcs"/>
        <Documentation>
          The Arcs port of Contour Tree or Reeb Graph, or any subset of its cells. Any other port of
          those filters stands for their Arcs.
        </Documentation>
      </InputProperty>
