/**
 * @class vtkTopologyPreservingDecimationFilter
 * @brief Removes points from a mesh without changing the topology of any isosurface.
 *
 * At every isovalue the output has the same contours as the input, each with the same genus and
 * boundary loops. Its points are a subset of the input's. The collapses are kept, so a new
 * TargetReduction or Tolerance replays them, and searches only for those that it needs beyond.
 */
#ifndef vtkTopologyPreservingDecimationFilter_h
#define vtkTopologyPreservingDecimationFilter_h

#include "vtkScalarTopologyAlgorithm.h"

class vtkUnstructuredGrid;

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
    COMBINED,
    FIELD_ERROR
  };

  ///@{
  /// Which collapses go first. The default, FIELD_ERROR, keeps the field best by far.
  vtkSetMacro(ErrorMetric, int);
  vtkGetMacro(ErrorMetric, int);
  ///@}

  ///@{
  /// The share of edge length in the COMBINED metric.
  vtkSetMacro(Weight, double);
  vtkGetMacro(Weight, double);
  ///@}

  ///@{
  /// The share of cells to remove. 1 removes as many as it can. So does the default, -1, but
  /// within 1% of the field's range, or within Tolerance or MaximumFieldError if one is set.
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

  ///@{
  /// The name of a cell array. The faces between cells with different values stay. None by default.
  void SetMaterials(const char* name);
  const char* GetMaterials();
  ///@}

  /// For ParaView's array chooser; only the name is used.
  void SelectMaterials(int index, int port, int connection, int association, const char* name);

  ///@{
  /// Keep the faces between the blocks of a composite. On by default.
  vtkSetMacro(KeepBlockInterfaces, bool);
  vtkGetMacro(KeepBlockInterfaces, bool);
  vtkBooleanMacro(KeepBlockInterfaces, bool);
  ///@}

  ///@{
  /// Output the undecimated mesh with all its collapses as arrays instead. Off by default.
  vtkSetMacro(OutputHierarchy, bool);
  vtkGetMacro(OutputHierarchy, bool);
  vtkBooleanMacro(OutputHierarchy, bool);
  ///@}

  ///@{
  /// Replay the collapses of an input that has such arrays. On by default.
  vtkSetMacro(UseHierarchy, bool);
  vtkGetMacro(UseHierarchy, bool);
  vtkBooleanMacro(UseHierarchy, bool);
  ///@}

  ///@{
  /// How far the last output's field is from the input's, over all input points.
  vtkGetMacro(RmsFieldError, double);
  vtkGetMacro(LargestFieldError, double);
  ///@}

  /// The cells before and after, and those errors as shares of the field's range, in words.
  std::string GetSummary() { return this->Summary; }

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

  int ErrorMetric{};
  double Weight{};
  double TargetReduction{};
  double Tolerance{};
  double MaximumFieldError{};
  bool QuickCheck{};
  bool PreserveTopology{};
  bool CrossRegions{};
  bool SimplifyFlatBoundary{};
  bool OutputRegions{};
  std::string Materials;
  bool KeepBlockInterfaces{};
  bool OutputHierarchy{};
  bool UseHierarchy{};
  /// Whether the present input has a hierarchy that is used.
  bool Replays = false;
  double RmsFieldError = 0;
  double LargestFieldError = 0;
  std::string Summary;

  struct SequenceCache;
  std::unique_ptr<SequenceCache> Collapses;

  std::unique_ptr<SequenceCache> TakeCollapses(
    const isotopo::Input& input, isotopo::Monitor& monitor);
  void Decimate(const isotopo::Input& input, SequenceCache& collapses, vtkUnstructuredGrid* output,
    isotopo::Monitor& monitor);
};

#endif
