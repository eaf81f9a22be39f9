/**
 * @class vtkLevelSetGraphAlgorithm
 * @brief The ports and the simplification that ContourTree and ReebGraph share.
 *
 * Port 0 has the nodes, port 1 the arcs, and port 2 the input with each point's arc and branch.
 * The full graph is kept, so a new threshold does not compute it again.
 */
#ifndef vtkLevelSetGraphAlgorithm_h
#define vtkLevelSetGraphAlgorithm_h

#include "vtkScalarTopologyAlgorithm.h"

class vtkPolyData;

namespace isotopo
{
class Analysis;
struct GraphOptions;
struct Pruning;
}

class ISOTOPOLOGYFILTERS_EXPORT vtkLevelSetGraphAlgorithm : public vtkScalarTopologyAlgorithm
{
public:
  vtkTypeMacro(vtkLevelSetGraphAlgorithm, vtkScalarTopologyAlgorithm);

  enum Ports
  {
    NODES,
    ARCS,
    SEGMENTATION
  };

  enum Measures
  {
    PERSISTENCE,
    VOLUME,
    HYPERVOLUME
  };

  ///@{
  /// The outputs by name.
  vtkPolyData* GetNodes();
  vtkPolyData* GetArcs();
  vtkDataObject* GetSegmentation();
  ///@}

  ///@{
  /// Also make a node of each vertex where only a contour's genus or boundary changes. Off by
  /// default.
  vtkSetMacro(TrackGenus, bool);
  vtkGetMacro(TrackGenus, bool);
  vtkBooleanMacro(TrackGenus, bool);
  ///@}

  ///@{
  /// What makes a branch important. The default is PERSISTENCE.
  vtkSetMacro(SimplifyBy, int);
  vtkGetMacro(SimplifyBy, int);
  ///@}

  ///@{
  /// Remove the branches whose measure is below this. The default, 0, keeps all.
  vtkSetMacro(SimplifyThreshold, double);
  vtkGetMacro(SimplifyThreshold, double);
  ///@}

  ///@{
  /// Keep at most so many branches, but at least one for each component. The default, 0, keeps all.
  vtkSetMacro(MaximumBranches, int);
  vtkGetMacro(MaximumBranches, int);
  ///@}

  ///@{
  /// Fill the segmentation port. On by default.
  vtkSetMacro(ComputeSegmentation, bool);
  vtkGetMacro(ComputeSegmentation, bool);
  vtkBooleanMacro(ComputeSegmentation, bool);
  ///@}

protected:
  vtkLevelSetGraphAlgorithm();
  ~vtkLevelSetGraphAlgorithm() override;

  virtual isotopo::GraphOptions GetGraphOptions() = 0;

  isotopo::Pruning GetPruning();

  /// The name of the point array that marks a subdomain, or null.
  virtual const char* GetSubdomainName() { return nullptr; }

  /// Called when a graph with loops has been computed.
  virtual void NoteLoops(int /*count*/) {}

  int RequestInformation(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;
  void ExecuteDistributed(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;
  void ReleaseCache() override;

private:
  vtkLevelSetGraphAlgorithm(const vtkLevelSetGraphAlgorithm&) = delete;
  void operator=(const vtkLevelSetGraphAlgorithm&) = delete;

  isotopo::Analysis& Analyze(const isotopo::Input& input, isotopo::Monitor& monitor);

  bool TrackGenus{};
  int SimplifyBy{};
  double SimplifyThreshold{};
  int MaximumBranches{};
  bool ComputeSegmentation{};

  struct GraphCache;
  std::unique_ptr<GraphCache> Analyzed;
};

#endif
