/**
 * @class vtkPersistentHomologyFilter
 * @brief Finds the components, tunnels and voids of a field's sublevel sets, and how long they
 * last.
 *
 * It gives the pairs of persistent homology modulo 2, the Betti curves, and the cycles of some
 * pairs.
 */
#ifndef vtkPersistentHomologyFilter_h
#define vtkPersistentHomologyFilter_h

#include "vtkScalarTopologyAlgorithm.h"

class vtkPolyData;
class vtkTable;

class ISOTOPOLOGYFILTERS_EXPORT vtkPersistentHomologyFilter : public vtkScalarTopologyAlgorithm
{
public:
  static vtkPersistentHomologyFilter* New();
  vtkTypeMacro(vtkPersistentHomologyFilter, vtkScalarTopologyAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum Ports
  {
    CYCLES,
    DIAGRAM,
    BETTI
  };

  enum Filtrations
  {
    SUBLEVEL,
    SUPERLEVEL
  };

  enum Connectivities
  {
    FACES,
    CORNERS,
    SIMPLICIAL
  };

  ///@{
  /// Whether the set grows from the lowest value, as by default, or from the highest.
  vtkSetMacro(Filtration, int);
  vtkGetMacro(Filtration, int);
  ///@}

  ///@{
  /// The complex of a grid: cubical with the values at its vertices, as by default, or on its top
  /// cells; or simplicial. A mesh has its simplices.
  vtkSetMacro(Connectivity, int);
  vtkGetMacro(Connectivity, int);
  ///@}

  ///@{
  /// The highest dimension of the pairs, or -1 (the default) for all.
  vtkSetMacro(MaximumDimension, int);
  vtkGetMacro(MaximumDimension, int);
  ///@}

  ///@{
  /// The least persistence of a pair. Those of persistence 0 are never listed.
  vtkSetMacro(MinimumPersistence, double);
  vtkGetMacro(MinimumPersistence, double);
  ///@}

  ///@{
  /// How many of the most persistent pairs of dimension 1 and 2 are drawn. The default is 10.
  vtkSetMacro(NumberOfCycles, int);
  vtkGetMacro(NumberOfCycles, int);
  ///@}

  ///@{
  /// The ids of the pairs to draw instead. One of dimension 0 is drawn as the point of its birth.
  void SetPairs(const std::vector<int>& ids);
  std::vector<int> GetPairs() { return this->Pairs; }
  void AddPair(int id);
  void RemoveAllPairs() { this->SetPairs({}); }
  ///@}

  vtkPolyData* GetCycles();
  vtkTable* GetDiagram();
  vtkTable* GetBetti();

protected:
  vtkPersistentHomologyFilter();
  ~vtkPersistentHomologyFilter() override;

  isotopo::InputOptions GetInputOptions() override;
  void ReleaseCache() override;
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;
  void ExecuteDistributed(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;

private:
  vtkPersistentHomologyFilter(const vtkPersistentHomologyFilter&) = delete;
  void operator=(const vtkPersistentHomologyFilter&) = delete;

  struct PairCache;
  std::unique_ptr<PairCache> Found;
  PairCache& FindPairs(const isotopo::Input& input, isotopo::Monitor& monitor);

  int Filtration{};
  int Connectivity{};
  int MaximumDimension{};
  double MinimumPersistence{};
  int NumberOfCycles{};
  std::vector<int> Pairs;
};

#endif
