/**
 * @class vtkSMExploration
 * @brief Builds the filters and views of Explore Topology, and picks branches in them.
 *
 * An *exploration* is made of ordinary filters: a tree, and on its Arcs port a Topology Layout, a
 * Persistence Diagram and two Flexible Isosurfaces in the Branches mode. The first of those has the
 * *pick*, as its Branches, and the second shows the other branches faintly.
 *
 * Nothing else is stored. An exploration is recognized by these connections, and the marks of the
 * pick are derived whenever one of its filters changes. So Undo, saved states and Python traces
 * need to know nothing of this class. It needs no Qt; the toolbar and isotopology.explore() call
 * it.
 */
#ifndef vtkSMExploration_h
#define vtkSMExploration_h

#include "IsoTopologyExploreModule.h" // For the export macro

#include <vtkObject.h>
#include <vtkSMSourceProxy.h> // For the filters
#include <vtkWeakPointer.h>   // For the filters

#include <array>  // For a range
#include <string> // For Describe
#include <vector> // For the pick

class vtkPVTopologyView;
class vtkSMViewProxy;
class vtkTable;

class ISOTOPOLOGYEXPLORE_EXPORT vtkSMExploration : public vtkObject
{
public:
  static vtkSMExploration* New();
  vtkTypeMacro(vtkSMExploration, vtkObject);

  /// The most branches that get contours unless they are picked.
  static constexpr int MostBranches = 256;

  /// Starts keeping the filters of all explorations in step. The plugin calls it when it is loaded.
  static void Install();

  /// If this program is ParaView's window, loads the library that has the toolbar.
  static void LoadClientLibrary();

  /// Whether the source is a tree filter, or its port has a field.
  static bool CanExplore(vtkSMSourceProxy* source, int port);

  /// Adds a tree filter for the array by which `view`, which may be null, colours the port. It does
  /// not run yet. A source that is a tree filter is returned itself. A mesh gets a Reeb Graph,
  /// unless `needsTreeType`: Contour Tree gives the same graph, but warns of loops.
  static vtkSMSourceProxy* MakeTree(
    vtkSMSourceProxy* source, int port, vtkSMViewProxy* view, bool needsTreeType = false);

  /// Adds the other filters and shows them. If `view` is a render view that is alone in its layout,
  /// it gets the contours, and otherwise a new layout is made. Returns the view of the contours. If
  /// the tree has no arcs, it adds nothing and returns null.
  vtkSMViewProxy* Create(vtkSMSourceProxy* tree, vtkSMViewProxy* view);

  /// Takes the exploration that a filter belongs to or that a view shows. Returns false if there is
  /// none.
  bool Find(vtkSMProxy* member);

  ///@{
  /// The filters. The last three are null if the user has deleted them.
  vtkSMSourceProxy* GetTree() { return this->Tree; }
  vtkSMSourceProxy* GetContours() { return this->Contours; }
  vtkSMSourceProxy* GetOtherContours() { return this->OtherContours; }
  vtkSMSourceProxy* GetDrawing() { return this->Drawing; }
  vtkSMSourceProxy* GetDiagram() { return this->Diagram; }
  ///@}

  /// The branch that a click on a pixel means, or -1. Pixels count from the view's lower left.
  int GetBranchAt(vtkSMViewProxy* view, double x, double y);

  ///@{
  /// The picked BranchIds.
  std::vector<int> GetPick();
  void SetPick(const std::vector<int>& ids);
  ///@}

  /// Adds a branch to the pick, or takes it out if it is there.
  void TogglePick(int id);

  ///@{
  /// The tree's MaximumBranches, and the Position of the contours on their branches.
  void SetBranchCount(int count);
  void SetPosition(double position);
  ///@}

  ///@{
  /// That of the last picked branch's contour, or NaN. One outside the branch goes to its nearer
  /// end.
  double GetIsovalue();
  void SetIsovalue(double isovalue);
  ///@}

  /// A branch's isovalue, ends, persistence and volume in a line.
  std::string Describe(int id);

  /// The diagram's table as it is now, or null.
  vtkSmartPointer<vtkTable> FetchBranches();

protected:
  vtkSMExploration();
  ~vtkSMExploration() override;

private:
  vtkSMExploration(const vtkSMExploration&) = delete;
  void operator=(const vtkSMExploration&) = delete;

  static void Follow(vtkSMProxy* changed);
  bool FindFilters(vtkSMSourceProxy* tree);
  void FollowTree();
  void MarkDrawing(vtkPVTopologyView* view);
  std::array<double, 2> GetRangeOfPick();

  vtkWeakPointer<vtkSMSourceProxy> Tree, Contours, OtherContours, Drawing, Diagram;
};

#endif
