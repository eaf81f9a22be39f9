      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkPolyData"/>
          <DataType value="vtkUnstructuredGrid"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="cell"/>
        <Documentation>
          The Arcs port of Contour Tree or Reeb Graph, or any subset of its cells.
        </Documentation>
      </InputProperty>
