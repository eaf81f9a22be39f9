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

#include <optional> // For a private method
#include <vector>   // For Branches

namespace isotopo
{
class Analysis;
struct ArcEnds;
struct BranchChoice;
struct ContourChoice;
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
    ARCS,
    BRANCHES
  };

  ///@{
  /// ISOVALUE (the default) takes the contours at one isovalue, FEATURES one contour for each
  /// important branch, ARCS one for each cell of the second input, and BRANCHES one for each listed
  /// branch.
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
  /// The BranchIds for the BRANCHES mode. With a second input, they are the ids of its branches:
  /// those that it lacks get no contour, and an empty list stands for all but its trunk.
  void SetBranches(const std::vector<int>& ids);
  std::vector<int> GetBranches() { return this->Branches; }
  void AddBranch(int id);
  void RemoveAllBranches() { this->SetBranches({}); }
  ///@}

  ///@{
  /// In the BRANCHES mode, takes just those branches of the second input that it would otherwise
  /// leave out. The default is off.
  vtkSetMacro(OtherBranches, bool);
  vtkGetMacro(OtherBranches, bool);
  vtkBooleanMacro(OtherBranches, bool);
  ///@}

  ///@{
  /// The tree that has the branches, as in vtkContourTreeFilter, unless the second input gives
  /// them. The ISOVALUE mode always uses the contour tree.
  vtkSetMacro(TreeType, int);
  vtkGetMacro(TreeType, int);
  ///@}

  ///@{
  /// The arcs for the ARCS mode, and optionally for the BRANCHES mode.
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

  int Mode{};
  double Isovalue{};
  int NumberOfContours{};
  double Position{};
  int SimplifyBy{};
  std::vector<int> Branches;
  bool OtherBranches{};
  int TreeType{};

  const isotopo::Analysis& Analyze(
    const isotopo::Input& input, vtkDataObject* arcs, isotopo::Monitor& monitor);
  vtkDataObject* GetArcsInUse(vtkInformationVector** inputs) const;
  void Prepare(vtkDataObject* arcs);
  int GetOwnTreeType() const { return this->Mode == ISOVALUE ? 0 : this->TreeType; }
  std::optional<isotopo::BranchChoice> GetBranchChoice() const;
  isotopo::ContourChoice GetContourChoice() const;
  std::vector<isotopo::ContourRequest> ChooseOnAllRanks(
    isotopo::RankInput& piece, vtkDataObject* arcs, isotopo::Monitor& monitor);
  std::vector<isotopo::ArcEnds> ChooseOnMergeTree(
    isotopo::RankInput& piece, isotopo::Monitor& monitor);

  int ArcsConnectivity = 0;
  int ArcsCellValues = AUTOMATIC;

  struct GraphCache;
  std::unique_ptr<GraphCache> Analyzed;
};

#endif
