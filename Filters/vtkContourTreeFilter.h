/**
 * @class vtkContourTreeFilter
 * @brief Computes the contour tree, the join tree or the split tree of a scalar field.
 *
 * Where the domain gives the contours loops, there is no contour tree. The filter then returns the
 * Reeb graph, with a warning. Join and split trees are valid on every domain.
 */
#ifndef vtkContourTreeFilter_h
#define vtkContourTreeFilter_h

#include "vtkLevelSetGraphAlgorithm.h"

class ISOTOPOLOGYFILTERS_EXPORT vtkContourTreeFilter : public vtkLevelSetGraphAlgorithm
{
public:
  static vtkContourTreeFilter* New();
  vtkTypeMacro(vtkContourTreeFilter, vtkLevelSetGraphAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum TreeTypes
  {
    CONTOUR,
    JOIN,
    SPLIT
  };

  enum Methods
  {
    MONOTONE_PATHS,
    SWEEP
  };

  enum Connectivities
  {
    SIMPLICIAL,
    MARCHING_CUBES
  };

  ///@{
  /// CONTOUR (the default), JOIN, whose leaves are minima, or SPLIT, whose leaves are maxima.
  vtkSetMacro(TreeType, int);
  vtkGetMacro(TreeType, int);
  ///@}

  ///@{
  /// MONOTONE_PATHS (the default) or the slower SWEEP. The output is the same.
  vtkSetMacro(Method, int);
  vtkGetMacro(Method, int);
  ///@}

  ///@{
  /// SIMPLICIAL (the default), or on a grid MARCHING_CUBES: the contours of the Contour filter.
  vtkSetMacro(Connectivity, int);
  vtkGetMacro(Connectivity, int);
  ///@}

  ///@{
  /// The name of a point array that is not zero on a subdomain. Each arc then has the number of
  /// components in which its contours meet it. There is none by default.
  void SetSubdomain(const char* name);
  const char* GetSubdomain();
  ///@}

  /// For ParaView's array chooser, which says "None" for none. Only the name is used.
  void SelectSubdomain(int index, int port, int connection, int association, const char* name);

  ///@{
  /// In megabytes; 0, the default, for half of what is available. For a join or a split tree, an
  /// image or a rectilinear grid that would take more is read one extent after another, and worked
  /// on in blocks, on disk. The Segmentation is then made only when that port is updated, and for
  /// the extent that it is asked for.
  vtkSetMacro(MemoryLimit, double);
  vtkGetMacro(MemoryLimit, double);
  ///@}

protected:
  vtkContourTreeFilter();
  ~vtkContourTreeFilter() override;

  isotopo::InputOptions GetInputOptions() override;
  isotopo::GraphOptions GetGraphOptions() override;
  const char* GetSubdomainName() override { return this->GetSubdomain(); }
  void NoteLoops(int count) override;
  void ReleaseCache() override;
  int RequestUpdateExtent(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;

private:
  vtkContourTreeFilter(const vtkContourTreeFilter&) = delete;
  void operator=(const vtkContourTreeFilter&) = delete;

  struct LargeTree;
  LargeTree& AnalyzeLarge(const isotopo::StoredField& field, isotopo::Monitor& monitor);

  std::unique_ptr<LargeTree> Kept;
  double MemoryLimit{};
  std::string Subdomain;
  int TreeType{};
  int Method{};
  int Connectivity{};
};

#endif
