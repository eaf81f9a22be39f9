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
class FeatureFinder;
struct FeatureSettings;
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

  /// One row for each feature, most persistent first.
  vtkTable* GetCatalog();

  /// The input with the array FeatureId, which is -1 outside every region.
  vtkDataObject* GetLabels();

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
  /// How many to list, of those that pass the two minima, or 0 for all. The default is 20.
  vtkSetMacro(NumberOfFeatures, int);
  vtkGetMacro(NumberOfFeatures, int);
  ///@}

  ///@{
  /// The least persistence of a listed peak. The default is 0.
  vtkSetMacro(MinimumPersistence, double);
  vtkGetMacro(MinimumPersistence, double);
  ///@}

  ///@{
  /// The least volume of a listed peak's component just above its saddle or the floor. The default
  /// is 0.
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
    BASIN
  };

  ///@{
  /// CORE, the default, is the largest component above some level that has the peak and no other
  /// listed one. BASIN is a watershed from the listed peaks, down to the floor.
  vtkSetMacro(Region, int);
  vtkGetMacro(Region, int);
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

protected:
  /// Takes the types of the ports that follow the three of Ports.
  explicit vtkFeatureAlgorithm(const std::vector<int>& furtherOutputTypes = {});
  ~vtkFeatureAlgorithm() override;

  /// Throws if a property is out of range.
  isotopo::FeatureSettings GetFeatureSettings();

  /// The finder for a whole input, which is kept as long as Adapt() keeps that. Under MPI,
  /// AdaptPiece(data, monitor).features() is the same for this rank's piece.
  isotopo::FeatureFinder& GetFinder(vtkDataObject* data, isotopo::Monitor& monitor);

  isotopo::InputOptions GetInputOptions() override;
  void ReleaseCache() override;
  int RequestInformation(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

private:
  vtkFeatureAlgorithm(const vtkFeatureAlgorithm&) = delete;
  void operator=(const vtkFeatureAlgorithm&) = delete;

  int Kind = PEAKS;
  int NumberOfFeatures = 20;
  double MinimumPersistence = 0;
  double MinimumVolume = 0;
  bool UseFloor = false;
  double Floor = 0;
  int Region = CORE;
  std::vector<std::string> Statistics;
  std::vector<int> Features;

  std::unique_ptr<isotopo::FeatureFinder> Finder;
};

#endif
