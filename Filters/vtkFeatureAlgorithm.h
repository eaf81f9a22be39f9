/**
 * @class vtkFeatureAlgorithm
 * @brief The base of the filters that find the peaks or pits of a field, and measure their regions.
 *
 * Everything here is said of peaks; pits mirror it. A peak's *saddle* is where its component of the
 * points above a level first meets one with a higher peak. Its *persistence* is its height above
 * that saddle, or above the floor if that is higher.
 *
 * Every point that is no gap counts, and every edge between two such points.
 */
#ifndef vtkFeatureAlgorithm_h
#define vtkFeatureAlgorithm_h

#include "vtkScalarTopologyAlgorithm.h"

class vtkPolyData;
class vtkTable;

namespace isotopo
{
class FeatureJob;
struct FeatureSettings;
struct FoundFeatures;
struct LabelledFeatures;
}

class ISOTOPOLOGYFILTERS_EXPORT vtkFeatureAlgorithm : public vtkScalarTopologyAlgorithm
{
public:
  vtkTypeMacro(vtkFeatureAlgorithm, vtkScalarTopologyAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum Ports
  {
    SURFACES,
    CATALOG,
    LABELS
  };

  /// Each region's outline.
  vtkPolyData* GetSurfaces();

  /// With DrawOthers, the outlines that Surfaces leaves out. It is the last port.
  vtkPolyData* GetOtherSurfaces();

  /// One row for each feature, most persistent first.
  vtkTable* GetCatalog();

  /// The input with the array FeatureId, which is -1 outside every region.
  vtkDataObject* GetLabels();

  /// What the last update chose, such as "12 of 282 peaks, with a persistence of at least 1.7
  /// (automatic)". The catalog's field data has the figures: PersistenceThreshold and
  /// NumberOfPeaks.
  std::string GetSummary();

  enum Kinds
  {
    PEAKS,
    PITS
  };

  ///@{
  /// PEAKS, the default, or PITS.
  vtkSetMacro(Kind, int);
  vtkGetMacro(Kind, int);
  ///@}

  ///@{
  /// How many to list, of those that pass the two minima, or 0 for all. The default, -1, lists all
  /// too, but takes a MinimumPersistence of 0 as one that follows the field's range and its noise.
  vtkSetMacro(NumberOfFeatures, int);
  vtkGetMacro(NumberOfFeatures, int);
  ///@}

  ///@{
  /// The least persistence of a listed peak. The default is 0.
  vtkSetMacro(MinimumPersistence, double);
  vtkGetMacro(MinimumPersistence, double);
  ///@}

  ///@{
  /// The least volume of a listed feature. The default is 0.
  vtkSetMacro(MinimumVolume, double);
  vtkGetMacro(MinimumVolume, double);
  ///@}

  ///@{
  /// With UseFloor, the points at or below Floor are background. It is off by default.
  vtkSetMacro(UseFloor, bool);
  vtkGetMacro(UseFloor, bool);
  vtkBooleanMacro(UseFloor, bool);
  vtkSetMacro(Floor, double);
  vtkGetMacro(Floor, double);
  ///@}

  enum Regions
  {
    CORE,
    BASIN,
    HALF_MAXIMUM,
    AUTOMATIC
  };

  ///@{
  /// CORE is the largest component above some level that has the peak and no other listed one.
  /// BASIN is a watershed from the listed peaks, down to the floor. HALF_MAXIMUM is the connected
  /// part of a basin that is at least halfway from the background up to the peak. AUTOMATIC, the
  /// default, is CORE with a floor and HALF_MAXIMUM without.
  vtkSetMacro(Region, int);
  vtkGetMacro(Region, int);
  ///@}

  enum Connectivities
  {
    CORNERS,
    FACES,
    SIMPLICIAL
  };

  ///@{
  /// Which points are neighbours. CORNERS, the default: those that share a cell. FACES: the ends of
  /// a cell's edge. SIMPLICIAL: as for the contour tree.
  vtkSetMacro(Connectivity, int);
  vtkGetMacro(Connectivity, int);
  ///@}

  ///@{
  /// The names of the point or cell arrays to measure besides the field. There are none by default.
  void SetStatistics(const std::vector<std::string>& names);
  std::vector<std::string> GetStatistics() { return this->Statistics; }
  void AddStatistic(const char* name);
  void RemoveAllStatistics() { this->SetStatistics({}); }
  ///@}

  ///@{
  /// The ids of the features whose surfaces are drawn. By default it is empty, and all are.
  void SetFeatures(const std::vector<int>& ids);
  std::vector<int> GetFeatures() { return this->Features; }
  void AddFeature(int id);
  void RemoveAllFeatures() { this->SetFeatures({}); }
  ///@}

  ///@{
  /// Whether the surfaces that are not chosen are drawn too, as OtherSurfaces. Off by default.
  vtkSetMacro(DrawOthers, bool);
  vtkGetMacro(DrawOthers, bool);
  vtkBooleanMacro(DrawOthers, bool);
  ///@}

  ///@{
  /// In megabytes; 0, the default, for half of what is available. An image or a rectilinear grid
  /// that would take more is read one extent after another, and worked on in blocks, on disk. The
  /// Labels are then made only when that port is updated, and for the extent that it is asked for.
  vtkSetMacro(MemoryLimit, double);
  vtkGetMacro(MemoryLimit, double);
  ///@}

protected:
  /// Takes the types of the ports that follow the three of Ports.
  explicit vtkFeatureAlgorithm(const std::vector<int>& furtherOutputTypes = {});
  ~vtkFeatureAlgorithm() override;

  isotopo::FeatureSettings GetFeatureSettings();

  /// The job for what Adapt() has given, which is kept as long as that. Under MPI,
  /// AdaptPiece(data, monitor).features() is the same for this rank's piece.
  isotopo::FeatureJob& GetJob(const isotopo::Input& input);

  /// The same for an input beyond the MemoryLimit, or else null.
  isotopo::FeatureJob* GetLargeJob(isotopo::Monitor& monitor);

  /// That job's features, with the labels of a box. They are found once for all boxes.
  isotopo::LabelledFeatures FindLarge(
    const isotopo::FeatureSettings& settings, const isotopo::Box& box, isotopo::Monitor& monitor);

  isotopo::InputOptions GetInputOptions() override;
  void ReleaseCache() override;
  int RequestInformation(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;
  int RequestUpdateExtent(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

private:
  vtkFeatureAlgorithm(const vtkFeatureAlgorithm&) = delete;
  void operator=(const vtkFeatureAlgorithm&) = delete;

  int Kind{};
  int NumberOfFeatures{};
  double MinimumPersistence{};
  double MinimumVolume{};
  bool UseFloor{};
  double Floor{};
  int Region{};
  int Connectivity{};
  std::vector<std::string> Statistics;
  std::vector<int> Features;
  bool DrawOthers{};
  double MemoryLimit{};

  std::unique_ptr<isotopo::FeatureJob> Finder;
  std::unique_ptr<isotopo::FoundFeatures> Found;
  vtkMTimeType FoundAt = 0;
};

#endif
