/**
 * @class vtkContourEvolutionFilter
 * @brief Finds the contours that split and merge in time in a given way, over all isovalues.
 *
 * The input has time steps, and the same cells at each. The first update streams through them and
 * builds an index of trees; queries then merge stored trees. Port 0 has the chosen match's contour
 * at the requested time, port 1 the table of matches, port 2 the chosen match's tracks, and port 3
 * counts for each step and isovalue.
 */
#ifndef vtkContourEvolutionFilter_h
#define vtkContourEvolutionFilter_h

#include "vtkScalarTopologyAlgorithm.h"

namespace isotopo
{
class IndexScheduler;
struct StepCounts;
}

class ISOTOPOLOGYFILTERS_EXPORT vtkContourEvolutionFilter : public vtkScalarTopologyAlgorithm
{
public:
  static vtkContourEvolutionFilter* New();
  vtkTypeMacro(vtkContourEvolutionFilter, vtkScalarTopologyAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum Ports
  {
    CONTOUR,
    MATCHES,
    TRACKS,
    OVERVIEW
  };

  enum Subjects
  {
    CONTOURS,
    REGIONS_ABOVE,
    REGIONS_BELOW
  };

  enum Rankings
  {
    WIDTH,
    SIZE,
    LIFE_SPAN
  };

  enum Connectivities
  {
    SIMPLICIAL,
    CONVEX_HULL
  };

  ///@{
  /// CONTOURS (the default), or the components of the points above or below the isovalue.
  vtkSetMacro(Follow, int);
  vtkGetMacro(Follow, int);
  ///@}

  ///@{
  /// What orders the matches: the WIDTH of their range (the default), their SIZE or their
  /// LIFE_SPAN.
  vtkSetMacro(RankBy, int);
  vtkGetMacro(RankBy, int);
  ///@}

  ///@{
  /// The index of the first step of the query.
  vtkSetMacro(FirstStep, int);
  vtkGetMacro(FirstStep, int);
  ///@}

  ///@{
  /// The index of its last step, or -1 (the default) for the last of all.
  vtkSetMacro(LastStep, int);
  vtkGetMacro(LastStep, int);
  ///@}

  ///@{
  /// The least and the most pieces at the first step; -1 is no upper limit.
  vtkSetVector2Macro(PiecesAtFirst, int);
  vtkGetVector2Macro(PiecesAtFirst, int);
  ///@}

  ///@{
  /// The same at the last step.
  vtkSetVector2Macro(PiecesAtLast, int);
  vtkGetVector2Macro(PiecesAtLast, int);
  ///@}

  ///@{
  /// Only contours that never touch the boundary. Off by default.
  vtkSetMacro(AvoidBoundary, bool);
  vtkGetMacro(AvoidBoundary, bool);
  vtkBooleanMacro(AvoidBoundary, bool);
  ///@}

  ///@{
  /// Only contours that never enter the Box. Off by default.
  vtkSetMacro(AvoidBox, bool);
  vtkGetMacro(AvoidBox, bool);
  vtkBooleanMacro(AvoidBox, bool);
  ///@}

  ///@{
  /// The bounds of the box, as (xmin, xmax, ymin, ymax, zmin, zmax).
  vtkSetVector6Macro(Box, double);
  vtkGetVector6Macro(Box, double);
  ///@}

  ///@{
  /// The least number of steps from a contour's first piece to its last, both included.
  vtkSetMacro(MinimumLifeSpan, int);
  vtkGetMacro(MinimumLifeSpan, int);
  ///@}

  ///@{
  /// Contours and pieces of lower persistence do not count.
  vtkSetMacro(MinimumPersistence, double);
  vtkGetMacro(MinimumPersistence, double);
  ///@}

  ///@{
  /// Applies MinimumPersistence to each step before the steps are joined, so that the pieces that
  /// it hides connect nothing. On noisy data, that is much faster. Off by default.
  vtkSetMacro(SimplifySteps, bool);
  vtkGetMacro(SimplifySteps, bool);
  vtkBooleanMacro(SimplifySteps, bool);
  ///@}

  ///@{
  /// SIMPLICIAL (the default), or Szymczak's CONVEX_HULL.
  vtkSetMacro(Connectivity, int);
  vtkGetMacro(Connectivity, int);
  ///@}

  ///@{
  /// The folder in which the index is kept. By default it is kept in memory only.
  vtkSetStringMacro(IndexDirectory);
  vtkGetStringMacro(IndexDirectory);
  ///@}

  ///@{
  /// The row of the table to show.
  vtkSetMacro(Match, int);
  vtkGetMacro(Match, int);
  ///@}

  ///@{
  /// Where the isovalue lies in that row's range, from 0 to 1.
  vtkSetMacro(Position, double);
  vtkGetMacro(Position, double);
  ///@}

  ///@{
  /// Ranges of the number of pieces at further steps, as (step, least, most) one after the other.
  void AddStepConstraint(int step, int least, int most);
  void RemoveAllStepConstraints();
  void SetStepConstraints(const std::vector<int>& triples);
  const std::vector<int>& GetStepConstraints() const { return this->StepConstraints; }
  ///@}

protected:
  vtkContourEvolutionFilter();
  ~vtkContourEvolutionFilter() override;

  isotopo::InputOptions GetInputOptions() override;
  int RequestInformation(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;
  int RequestData(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;
  int RequestUpdateExtent(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;
  void ExecuteDistributed(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;
  void Assist(isotopo::Monitor& monitor) override;

private:
  vtkContourEvolutionFilter(const vtkContourEvolutionFilter&) = delete;
  void operator=(const vtkContourEvolutionFilter&) = delete;

  int FirstStep{};
  int LastStep{};
  int PiecesAtFirst[2] = { 1, -1 };
  int PiecesAtLast[2] = { 1, -1 };
  bool AvoidBoundary{};
  bool AvoidBox{};
  double Box[6] = { 0, 1, 0, 1, 0, 1 };
  int MinimumLifeSpan{};
  double MinimumPersistence{};
  int Connectivity{};
  char* IndexDirectory = nullptr;
  int Match{};
  double Position{};
  int Follow{};
  int RankBy{};
  bool SimplifySteps{};

  struct IndexCache;

  void CheckProperties(int stepCount);
  isotopo::StepCounts GetStepCounts() const;
  void PrepareIndex(int stepCount);
  void PrepareAnswer();
  bool WriteOutputs(int step, const isotopo::Input& input, vtkInformationVector* outputs,
    isotopo::Monitor& monitor);
  int GetLastStepOf(int stepCount) const
  {
    return this->LastStep < 0 ? stepCount - 1 : this->LastStep;
  }

  std::vector<int> StepConstraints;
  std::unique_ptr<isotopo::IndexScheduler> Scheduler;
  std::unique_ptr<IndexCache> Indexed;
};

#endif
