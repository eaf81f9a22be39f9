vtk_module_add_module(IsoTopology::Panels
  CLASSES vtkPVIsoTopologyPipeline vtkSMBranchMeasureDomain vtkSMFirstDisplay)
vtk_module_compile_options(IsoTopology::Panels PRIVATE ${isotopology_warnings})
