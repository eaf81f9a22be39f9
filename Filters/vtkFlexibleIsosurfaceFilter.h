/**
 * @class vtkFlexibleIsosurfaceFilter
 * @brief Extracts single contours, each at an isovalue of its own.
 *
 * Each contour is found from a path seed and spread from there, so its cost follows its size.
 * Input port 1 is optional and takes any subset of an Arcs port or of its layout.
 */
#ifndef vtkFlexibleIsosurfaceFilter_h
#define vtkFlexibleIsosurfaceFilter_h

#include "vtkScalarTopologyAlgorithm.h"

namespace isotopo
{
class Analysis;
struct ContourRequest;
}

class ISOTOPOLOGYFILTERS_EXPORT vtkFlexibleIsosurfaceFilter : public vtkScalarTopologyAlgorithm
{
public:
  static vtkFlexibleIsosurfaceFilter* New();
  vtkTypeMacro(vtkFlexibleIsosurfaceFilter, vtkScalarTopologyAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum Modes
  {
    ISOVALUE,
    FEATURES,
    ARCS
  };

  ///@{
  /// ISOVALUE (the default) takes the contours at one isovalue, FEATURES one contour for each
  /// important branch, and ARCS one for each cell of the second input.
  vtkSetMacro(Mode, int);
  vtkGetMacro(Mode, int);
  ///@}

  ///@{
  /// The isovalue in the ISOVALUE mode.
  vtkSetMacro(Isovalue, double);
  vtkGetMacro(Isovalue, double);
  ///@}

  ///@{
  /// How many of the largest contours, or of the most important branches. The default, 0, takes all
  /// contours at an isovalue, or ten features.
  vtkSetMacro(NumberOfContours, int);
  vtkGetMacro(NumberOfContours, int);
  ///@}

  ///@{
  /// Where the isovalue lies on its branch or arc, from 0 at the bottom to 1 at the top.
  vtkSetMacro(Position, double);
  vtkGetMacro(Position, double);
  ///@}

  ///@{
  /// What makes a branch important, as in vtkLevelSetGraphAlgorithm.
  vtkSetMacro(SimplifyBy, int);
  vtkGetMacro(SimplifyBy, int);
  ///@}

  ///@{
  /// The arcs for the ARCS mode.
  void SetArcsConnection(vtkAlgorithmOutput* arcs) { this->SetInputConnection(1, arcs); }
  void SetArcsData(vtkDataObject* arcs) { this->SetInputDataObject(1, arcs); }
  ///@}

protected:
  vtkFlexibleIsosurfaceFilter();
  ~vtkFlexibleIsosurfaceFilter() override;

  isotopo::InputOptions GetInputOptions() override;
  int FillInputPortInformation(int port, vtkInformation* info) override;
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;
  void ExecuteDistributed(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;
  void ReleaseCache() override;

private:
  vtkFlexibleIsosurfaceFilter(const vtkFlexibleIsosurfaceFilter&) = delete;
  void operator=(const vtkFlexibleIsosurfaceFilter&) = delete;

  int Mode = ISOVALUE;
  double Isovalue = 0;
  int NumberOfContours = 0;
  double Position = 0.5;
  int SimplifyBy = 0;

  const isotopo::Analysis& Analyze(
    const isotopo::Input& input, vtkDataObject* arcs, isotopo::Monitor& monitor);
  void Prepare(vtkDataObject* arcs);
  std::vector<isotopo::ContourRequest> ChooseContours(
    const isotopo::Analysis& analysis, const isotopo::Input& input) const;

  int ArcsConnectivity = 0;

  struct GraphCache;
  std::unique_ptr<GraphCache> Analyzed;
};

#endif
