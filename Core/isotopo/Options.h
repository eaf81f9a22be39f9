// The one declaration of each option: its name as a filter's property, its default, and its range
// or its choices. The API's structs, the filters and Python read them here. Tests hold ParaView's
// panels, the command's flags and the reference against them.
#pragma once

#include <array>
#include <limits>

namespace isotopo
{

/// The colour map of ids has this many colours.
constexpr int ColorCount = 256;

/// No standard fill value is smaller in size.
constexpr double LeastFill = 0.99e15;

struct Option
{
  static constexpr double Unlimited = std::numeric_limits<double>::infinity();

  const char* name;
  double byDefault;
  double least = -Unlimited, most = Unlimited;
  /// Whether -1 is allowed too, for "automatic" or "no limit".
  bool takesNone = false;
  /// The names of the numbers from 0 to `most`, if it is an enumeration.
  std::array<const char*, 4> choices = {};

  template <typename T>
  constexpr T as() const
  {
    return static_cast<T>(static_cast<int>(this->byDefault));
  }

  /// Throws an Error unless the value is allowed. The message calls it `alias`, or by its name.
  void check(double value, const char* alias = nullptr) const;

  static constexpr Option flag(const char* name, bool isOn) { return { name, isOn ? 1.0 : 0.0 }; }

  template <typename... Names>
  static constexpr Option choice(const char* name, double byDefault, Names... names)
  {
    return { name, byDefault, 0, sizeof...(names) - 1.0, false, { names... } };
  }
};

}

namespace isotopo::option
{

// Reading the input.
inline constexpr Option NumberOfThreads{ "NumberOfThreads", 0, 0 };
inline constexpr Option MemoryLimit{ "MemoryLimit", 0, 0 };
inline constexpr Option Component{ "Component", -1, -1 };
inline constexpr auto CellValues =
  Option::choice("CellValues", 2, "Averaged", "AtCenters", "Automatic");
inline constexpr auto Coordinates = Option::choice("Coordinates", 0, "Cartesian", "Geographic");
inline constexpr auto DetectFillValue = Option::flag("DetectFillValue", true);
inline constexpr auto JoinSeams = Option::flag("JoinSeams", true);
inline constexpr auto MergePoints = Option::flag("MergePoints", false);

// Trees, Reeb graphs and critical points.
inline constexpr auto TreeType = Option::choice("TreeType", 0, "Contour", "Join", "Split");
inline constexpr auto TreeMethod = Option::choice("Method", 0, "MonotonePaths", "Sweep");
inline constexpr auto ReebMethod = Option::choice("Method", 0, "Automatic", "Sweep");
inline constexpr auto TreeConnectivity =
  Option::choice("Connectivity", 0, "Simplicial", "MarchingCubes");
inline constexpr auto TrackGenus = Option::flag("TrackGenus", false);
inline constexpr auto SimplifyBy =
  Option::choice("SimplifyBy", 0, "Persistence", "Volume", "Hypervolume");
inline constexpr Option SimplifyThreshold{ "SimplifyThreshold", 0, 0 };
inline constexpr Option MaximumBranches{ "MaximumBranches", 0, 0 };
inline constexpr auto ComputeSegmentation = Option::flag("ComputeSegmentation", true);
inline constexpr auto IncludeBoundaryExtrema = Option::flag("IncludeBoundaryExtrema", true);

// Single contours.
inline constexpr auto Mode = Option::choice("Mode", 0, "Isovalue", "Features", "Arcs", "Branches");
inline constexpr Option Isovalue{ "Isovalue", 0 };
inline constexpr Option NumberOfContours{ "NumberOfContours", 0, 0 };
inline constexpr Option Position{ "Position", 0.5, 0, 1 };
inline constexpr auto OtherBranches = Option::flag("OtherBranches", false);

// Features.
inline constexpr auto Kind = Option::choice("Kind", 0, "Peaks", "Pits");
inline constexpr Option NumberOfFeatures{ "NumberOfFeatures", -1, -1 };
inline constexpr Option MinimumPersistence{ "MinimumPersistence", 0, 0 };
inline constexpr Option MinimumVolume{ "MinimumVolume", 0, 0 };
inline constexpr auto UseFloor = Option::flag("UseFloor", false);
inline constexpr Option Floor{ "Floor", 0 };
inline constexpr auto Region =
  Option::choice("Region", 3, "Core", "Basin", "HalfMaximum", "Automatic");
inline constexpr auto FeatureConnectivity =
  Option::choice("Connectivity", 0, "Corners", "Faces", "Simplicial");
inline constexpr auto DrawOthers = Option::flag("DrawOthers", false);

// Persistent homology.
inline constexpr auto Filtration = Option::choice("Filtration", 0, "Sublevel", "Superlevel");
inline constexpr auto HomologyConnectivity =
  Option::choice("Connectivity", 0, "Faces", "Corners", "Simplicial");
inline constexpr Option MaximumDimension{ "MaximumDimension", -1, -1 };
inline constexpr Option NumberOfCycles{ "NumberOfCycles", 10, 0 };

// Tracks.
inline constexpr Option FirstStep{ "FirstStep", 0, 0 };
inline constexpr Option LastStep{ "LastStep", -1, -1 };
inline constexpr Option MinimumOverlap{ "MinimumOverlap", 0, 0, 1 };
inline constexpr Option MaximumDistance{ "MaximumDistance", 0, 0 };
inline constexpr Option MaximumGap{ "MaximumGap", 0, 0 };
inline constexpr Option MinimumLifeSpan{ "MinimumLifeSpan", 0, 0 };

// Time queries.
inline constexpr auto Follow =
  Option::choice("Follow", 0, "Contours", "RegionsAbove", "RegionsBelow");
inline constexpr auto RankBy = Option::choice("RankBy", 0, "Width", "Size", "LifeSpan");
inline constexpr auto SeriesConnectivity =
  Option::choice("Connectivity", 0, "Simplicial", "ConvexHull");
inline constexpr auto AvoidBoundary = Option::flag("AvoidBoundary", false);
inline constexpr auto AvoidBox = Option::flag("AvoidBox", false);
inline constexpr auto SimplifySteps = Option::flag("SimplifySteps", false);
inline constexpr Option Match{ "Match", 0, 0 };

// Decimation.
inline constexpr auto ErrorMetric =
  Option::choice("ErrorMetric", 3, "EdgeLength", "ScalarDifference", "Combined", "FieldError");
inline constexpr Option Weight{ "Weight", 0.5, 0, 1 };
inline constexpr Option TargetReduction{ "TargetReduction", -1, 0, 1, true };
inline constexpr Option Tolerance{ "Tolerance", -1, 0, Option::Unlimited, true };
inline constexpr Option MaximumFieldError{ "MaximumFieldError", -1, 0, Option::Unlimited, true };
inline constexpr auto QuickCheck = Option::flag("QuickCheck", false);
inline constexpr auto PreserveTopology = Option::flag("PreserveTopology", true);
inline constexpr auto CrossRegions = Option::flag("CrossRegions", true);
inline constexpr auto SimplifyFlatBoundary = Option::flag("SimplifyFlatBoundary", false);
inline constexpr auto KeepBlockInterfaces = Option::flag("KeepBlockInterfaces", true);
inline constexpr auto OutputRegions = Option::flag("OutputRegions", false);
inline constexpr auto OutputHierarchy = Option::flag("OutputHierarchy", false);
inline constexpr auto UseHierarchy = Option::flag("UseHierarchy", true);

}
