/**
 * @class vtkPersistenceDiagramFilter
 * @brief Lists the branches of a tree or a Reeb graph in a table.
 *
 * The input is an Arcs port. Birth is a branch's lowest value and Death its highest.
 */
#ifndef vtkPersistenceDiagramFilter_h
#define vtkPersistenceDiagramFilter_h

#include "vtkIsoTopologyAlgorithm.h"

class ISOTOPOLOGYFILTERS_EXPORT vtkPersistenceDiagramFilter : public vtkIsoTopologyAlgorithm
{
public:
  static vtkPersistenceDiagramFilter* New();
  vtkTypeMacro(vtkPersistenceDiagramFilter, vtkIsoTopologyAlgorithm);

protected:
  vtkPersistenceDiagramFilter();
  ~vtkPersistenceDiagramFilter() override = default;

  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;

private:
  vtkPersistenceDiagramFilter(const vtkPersistenceDiagramFilter&) = delete;
  void operator=(const vtkPersistenceDiagramFilter&) = delete;
};

#endif
