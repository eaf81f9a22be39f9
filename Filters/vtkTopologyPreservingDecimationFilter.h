/**
 * @class vtkTopologyPreservingDecimationFilter
 * @brief Removes points from a mesh without changing the topology of any isosurface.
 *
 * At every isovalue the output has the same contours as the input, each with the same genus and
 * boundary loops. Its points are a subset of the input's. The whole sequence of collapses is kept,
 * so a new TargetReduction or Tolerance only replays it.
 */
#ifndef vtkTopologyPreservingDecimationFilter_h
#define vtkTopologyPreservingDecimationFilter_h

#include "vtkScalarTopologyAlgorithm.h"

namespace isotopo
{
class CollapseSequence;
}

class ISOTOPOLOGYFILTERS_EXPORT vtkTopologyPreservingDecimationFilter
  : public vtkScalarTopologyAlgorithm
{
public:
  static vtkTopologyPreservingDecimationFilter* New();
  vtkTypeMacro(vtkTopologyPreservingDecimationFilter, vtkScalarTopologyAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum ErrorMetrics
  {
    EDGE_LENGTH,
    SCALAR_DIFFERENCE,
    COMBINED
  };

  ///@{
  /// Which collapses go first. The default is EDGE_LENGTH.
  vtkSetMacro(ErrorMetric, int);
  vtkGetMacro(ErrorMetric, int);
  ///@}

  ///@{
  /// The share of edge length in the COMBINED metric.
  vtkSetMacro(Weight, double);
  vtkGetMacro(Weight, double);
  ///@}

  ///@{
  /// The share of cells to remove. The default, 1, removes as many as it can.
  vtkSetMacro(TargetReduction, double);
  vtkGetMacro(TargetReduction, double);
  ///@}

  ///@{
  /// The largest error of one collapse, or -1 (the default) for no limit.
  vtkSetMacro(Tolerance, double);
  vtkGetMacro(Tolerance, double);
  ///@}

  ///@{
  /// A bound on the field's change at every input point, or -1 (the default) for none.
  vtkSetMacro(MaximumFieldError, double);
  vtkGetMacro(MaximumFieldError, double);
  ///@}

  ///@{
  /// Allow only collapses that pass no neighbour's value. Off by default.
  vtkSetMacro(QuickCheck, bool);
  vtkGetMacro(QuickCheck, bool);
  vtkBooleanMacro(QuickCheck, bool);
  ///@}

  ///@{
  /// On by default. Off keeps only the boundary and avoids fold-overs.
  vtkSetMacro(PreserveTopology, bool);
  vtkGetMacro(PreserveTopology, bool);
  vtkBooleanMacro(PreserveTopology, bool);
  ///@}

  ///@{
  /// On by default. Off keeps Chiang and Lu's bans on edges between regions and at critical points.
  vtkSetMacro(CrossRegions, bool);
  vtkGetMacro(CrossRegions, bool);
  vtkBooleanMacro(CrossRegions, bool);
  ///@}

  ///@{
  /// Also collapse within exactly flat parts of the boundary. Off by default.
  vtkSetMacro(SimplifyFlatBoundary, bool);
  vtkGetMacro(SimplifyFlatBoundary, bool);
  vtkBooleanMacro(SimplifyFlatBoundary, bool);
  ///@}

  ///@{
  /// Output the undecimated mesh with the point array RegionId instead. Off by default.
  vtkSetMacro(OutputRegions, bool);
  vtkGetMacro(OutputRegions, bool);
  vtkBooleanMacro(OutputRegions, bool);
  ///@}

protected:
  vtkTopologyPreservingDecimationFilter();
  ~vtkTopologyPreservingDecimationFilter() override;

  isotopo::InputOptions GetInputOptions() override;
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;
  void ReleaseCache() override;

private:
  vtkTopologyPreservingDecimationFilter(const vtkTopologyPreservingDecimationFilter&) = delete;
  void operator=(const vtkTopologyPreservingDecimationFilter&) = delete;

  int ErrorMetric = EDGE_LENGTH;
  double Weight = 0.5;
  double TargetReduction = 1;
  double Tolerance = -1;
  double MaximumFieldError = -1;
  bool QuickCheck = false;
  bool PreserveTopology = true;
  bool CrossRegions = true;
  bool SimplifyFlatBoundary = false;
  bool OutputRegions = false;

  const isotopo::CollapseSequence& Decimate(const isotopo::Input& input, isotopo::Monitor& monitor);

  struct SequenceCache;
  std::unique_ptr<SequenceCache> Collapses;
};

#endif
