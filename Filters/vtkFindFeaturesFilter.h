/**
 * @class vtkFindFeaturesFilter
 * @brief Lists the most persistent peaks or pits of a field, and measures and draws their regions.
 *
 * vtkFeatureAlgorithm has the properties and the ports. Under MPI, rank 0 has the catalog, and each
 * rank has its own part of the surfaces and the labels.
 */
#ifndef vtkFindFeaturesFilter_h
#define vtkFindFeaturesFilter_h

#include "vtkFeatureAlgorithm.h"

class ISOTOPOLOGYFILTERS_EXPORT vtkFindFeaturesFilter : public vtkFeatureAlgorithm
{
public:
  static vtkFindFeaturesFilter* New();
  vtkTypeMacro(vtkFindFeaturesFilter, vtkFeatureAlgorithm);

  enum FurtherPorts
  {
    OTHER_SURFACES = LABELS + 1
  };

protected:
  vtkFindFeaturesFilter() = default;
  ~vtkFindFeaturesFilter() override = default;

  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;
  void ExecuteDistributed(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;

private:
  vtkFindFeaturesFilter(const vtkFindFeaturesFilter&) = delete;
  void operator=(const vtkFindFeaturesFilter&) = delete;
};

#endif
