/**
 * @class vtkScalarTopologyAlgorithm
 * @brief The base of the filters that take a dataset and one of its arrays.
 *
 * It turns any dataset or composite into a domain and a field, and keeps them until the input or
 * one of these properties changes.
 */
#ifndef vtkScalarTopologyAlgorithm_h
#define vtkScalarTopologyAlgorithm_h

#include "vtkIsoTopologyAlgorithm.h"

#include <memory> // For the cache
#include <string> // For SelectedName

namespace isotopo
{
class Input;
class LargeInput;
class StoredField;
struct Box;
struct InputOptions;
class RankInput;
}

class ISOTOPOLOGYFILTERS_EXPORT vtkScalarTopologyAlgorithm : public vtkIsoTopologyAlgorithm
{
public:
  vtkTypeMacro(vtkScalarTopologyAlgorithm, vtkIsoTopologyAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// The name of the point array, or else the cell array, that is the field. The default is the
  /// active scalars. SetInputArrayToProcess(0, ...) does the same and can insist on cells.
  void SetScalars(const char* name);
  const char* GetScalars();
  ///@}

  /// For ParaView's array chooser; the first three arguments are unused. The association is only a
  /// preference, since scripts that give just a name inherit a stale one. SetInputArrayToProcess
  /// would then make ParaView convert the array to that association, and so blur the field.
  void SelectScalars(int index, int port, int connection, int association, const char* name);

  ///@{
  /// The component of an array that has several, or -1 (the default) for the magnitude.
  vtkSetMacro(Component, int);
  vtkGetMacro(Component, int);
  ///@}

  ///@{
  /// The name of a point or cell array that is zero where there is a gap. There is none by default.
  void SetMask(const char* name);
  const char* GetMask();
  ///@}

  /// For ParaView's array chooser, as SelectScalars. The name "None" stands for no mask.
  void SelectMask(int index, int port, int connection, int association, const char* name);

  enum CellValueRules
  {
    AVERAGED,
    AT_CENTERS,
    AUTOMATIC
  };

  ///@{
  /// What becomes of a field on the cells. AVERAGED averages it to the points. With AT_CENTERS each
  /// cell is a vertex, as it always is on AMR and on hyper-tree grids. AUTOMATIC, the default, is
  /// AT_CENTERS unless the filter needs simplices on an unstructured mesh.
  vtkSetMacro(CellValues, int);
  vtkGetMacro(CellValues, int);
  ///@}

  ///@{
  /// Join the coincident faces of a mesh or a curvilinear grid where the field agrees on both
  /// sides. On by default.
  vtkSetMacro(JoinSeams, bool);
  vtkGetMacro(JoinSeams, bool);
  vtkBooleanMacro(JoinSeams, bool);
  ///@}

  ///@{
  /// Take a standard fill value, such as 1e20, for a gap if it is at least a million times every
  /// other value in size. On by default. The outputs' field array DetectedFillValue has what was
  /// found.
  vtkSetMacro(DetectFillValue, bool);
  vtkGetMacro(DetectFillValue, bool);
  vtkBooleanMacro(DetectFillValue, bool);
  ///@}

  ///@{
  /// Join all coincident points, whatever their values. Off by default.
  vtkSetMacro(MergePoints, bool);
  vtkGetMacro(MergePoints, bool);
  vtkBooleanMacro(MergePoints, bool);
  ///@}

  ///@{
  /// Numbers that mark a gap, as NaN does. There are none by default, and GetFillValue is then NaN.
  void SetFillValue(double value);
  void AddFillValue(double value);
  void RemoveAllFillValues();
  double GetFillValue();
  ///@}

  ///@{
  /// For each axis of a grid, whether one more cell joins its last points to its first.
  vtkSetVector3Macro(Periodic, int);
  vtkGetVector3Macro(Periodic, int);
  ///@}

  enum CoordinateSystems
  {
    CARTESIAN,
    GEOGRAPHIC
  };

  ///@{
  /// With GEOGRAPHIC, x and y are longitude and latitude in degrees, and measures are in metres on
  /// the Earth's mean sphere. A grid that goes all the way round wraps. The default is CARTESIAN.
  vtkSetMacro(Coordinates, int);
  vtkGetMacro(Coordinates, int);
  ///@}

protected:
  explicit vtkScalarTopologyAlgorithm(std::vector<int> outputTypes);
  ~vtkScalarTopologyAlgorithm() override;

  /// How the properties say the input is to be read.
  virtual isotopo::InputOptions GetInputOptions();

  /// The domain and the field of `data`. If they are not the last ones, ReleaseCache() runs first.
  const isotopo::Input& Adapt(vtkDataObject* data, isotopo::Monitor& monitor);

  /// For the RequestUpdateExtent() of a filter with a MemoryLimit, after the superclass's. `arrays`
  /// name those that it reads besides the field. With a negative limit, it needs all in memory.
  void RequestWithin(double memoryLimit, const std::vector<std::string>& arrays = {});

  /// The input on disk if it is beyond that limit. Otherwise it is null, and Adapt() serves. If it
  /// is not the last one, ReleaseCache() runs first.
  const isotopo::StoredField* AdaptLarge(isotopo::Monitor& monitor);
  std::string GetLargeFieldName();

  /// Beyond the limit, the box that an output port is to label. It is empty unless this run is for
  /// that port, and the box fits in memory.
  isotopo::Box GetBoxToLabel(vtkInformationVector* outputs, int port);

  /// The same for this rank's piece of a distributed input. All ranks must call it.
  isotopo::RankInput& AdaptPiece(vtkDataObject* data, isotopo::Monitor& monitor);

  /// For RequestInformation(), when the input may not have its data yet.
  bool MayHaveCellsAsVertices(vtkInformation* input);

  bool TakesArcs(int port) override { return port > 0; }
  void ReleaseCache() override;
  int RequestData(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

private:
  vtkScalarTopologyAlgorithm(const vtkScalarTopologyAlgorithm&) = delete;
  void operator=(const vtkScalarTopologyAlgorithm&) = delete;

  void ReportOn(const isotopo::Input& input);

  std::string SelectedName;
  bool PrefersCells = false;
  std::string Mask;
  bool MaskPrefersCells = false;
  int CellValues{};
  int Component{};
  int Coordinates{};
  bool JoinSeams{};
  bool DetectFillValue{};
  bool MergePoints{};
  std::vector<double> FillValues;
  std::vector<double> DetectedFills;
  int Periodic[3] = { 0, 0, 0 };

  struct InputCache;
  struct PieceCache;
  std::unique_ptr<InputCache> Adapted;
  std::unique_ptr<PieceCache> AdaptedPiece;
  std::unique_ptr<isotopo::LargeInput> Large;
  std::shared_ptr<const isotopo::StoredField> Stored;
};

#endif
