/**
 * @class vtkTrackFeaturesFilter
 * @brief Follows the features of a field through time, and lists their births, deaths, splits and
 * merges.
 *
 * It finds the features of each step as vtkFindFeaturesFilter does, and links the regions of
 * consecutive steps that overlap. The catalog has all steps. The surfaces and the labels are those
 * of the requested time. Under MPI, rank 0 has the catalog, the tracks and the events.
 */
#ifndef vtkTrackFeaturesFilter_h
#define vtkTrackFeaturesFilter_h

#include "vtkFeatureAlgorithm.h"

class ISOTOPOLOGYFILTERS_EXPORT vtkTrackFeaturesFilter : public vtkFeatureAlgorithm
{
public:
  static vtkTrackFeaturesFilter* New();
  vtkTypeMacro(vtkTrackFeaturesFilter, vtkFeatureAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum TrackPorts
  {
    TRACKS = LABELS + 1,
    EVENTS,
    CHART,
    OTHER_SURFACES
  };

  /// Lines through the centroids, with the catalog's columns.
  vtkPolyData* GetTracks();

  /// One row for each birth, death, split and merge.
  vtkTable* GetEvents();

  /// The values of the events' column Kind.
  enum EventKinds
  {
    BIRTH,
    DEATH,
    SPLIT,
    MERGE
  };

  ///@{
  /// The indices of the first and the last step to track. The defaults, 0 and -1, take all.
  vtkSetMacro(FirstStep, int);
  vtkGetMacro(FirstStep, int);
  vtkSetMacro(LastStep, int);
  vtkGetMacro(LastStep, int);
  ///@}

  ///@{
  /// Regions are linked if they share more than this part of the smaller one. The default, 0, takes
  /// any overlap.
  vtkSetMacro(MinimumOverlap, double);
  vtkGetMacro(MinimumOverlap, double);
  ///@}

  ///@{
  /// Also links features that are left without a link, if their centroids are this near. The
  /// default, 0, links none.
  vtkSetMacro(MaximumDistance, double);
  vtkGetMacro(MaximumDistance, double);
  ///@}

  ///@{
  /// The steps that a track may miss. The default is 0.
  vtkSetMacro(MaximumGap, int);
  vtkGetMacro(MaximumGap, int);
  ///@}

  ///@{
  /// Tracks of fewer steps are left out. The default is 0.
  vtkSetMacro(MinimumLifeSpan, int);
  vtkGetMacro(MinimumLifeSpan, int);
  ///@}

  ///@{
  /// The tracks whose surfaces are drawn. The default, none, draws all.
  void SetTrackIds(const std::vector<int>& ids);
  std::vector<int> GetTrackIds() { return this->TrackIds; }
  void AddTrackId(int id);
  void RemoveAllTrackIds() { this->SetTrackIds({}); }
  ///@}

protected:
  vtkTrackFeaturesFilter();
  ~vtkTrackFeaturesFilter() override;

  int RequestUpdateExtent(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;
  void ExecuteDistributed(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;

private:
  vtkTrackFeaturesFilter(const vtkTrackFeaturesFilter&) = delete;
  void operator=(const vtkTrackFeaturesFilter&) = delete;

  int FirstStep{};
  int LastStep{};
  double MinimumOverlap{};
  double MaximumDistance{};
  int MaximumGap{};
  int MinimumLifeSpan{};
  std::vector<int> TrackIds;

  struct SeriesCache;
  std::unique_ptr<SeriesCache> Read;

  void Prepare(vtkInformation* input);
  void Advance(vtkInformation* input, vtkInformationVector* outputs, isotopo::RankInput* piece,
    isotopo::Monitor& monitor);
};

#endif
