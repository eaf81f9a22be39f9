#pragma once

#include "Decimation/FieldErrors.h"
#include "Decimation/Hierarchy.h"
#include "Jobs/Columns.h"

#include <optional>

namespace isotopo
{

/// A level of detail, and how well it keeps the field.
struct DecimationLevel
{
  /// What kept the mesh from getting smaller.
  enum class Limit
  {
    Target,
    FieldError,
    Tolerance,
    Hierarchy,
    Guarantee
  };

  DecimatedMesh mesh;
  Collapse totals;
  /// The share of the simplices that were removed.
  double reduction;
  FieldErrors errors;
  Limit limit;
};

/// Gives any level of detail of a mesh, and keeps the collapses that it has found for the next. The
/// input must outlive it. After it has thrown, it must not be used again.
class DecimationJob
{
public:
  /// `materials` is empty or has a number for each simplex. With a hierarchy, the collapses are its
  /// own, and of the options only the bound on the field's error counts.
  DecimationJob(const Domain& domain, const Field& field, const Geometry& geometry,
    const DecimationOptions& options, const Array<Index>& materials, const Hierarchy* stored,
    Monitor& monitor);

  /// Each of the two is -1 for no limit.
  DecimationLevel decimate(double reduction, double tolerance, Monitor& monitor);

  /// All collapses that the mesh allows.
  Hierarchy hierarchy(Monitor& monitor);

private:
  const CollapseSequence& reach(Index simplexCount, double tolerance, Monitor& monitor);
  FieldErrors errorsAt(const CollapseSequence& sequence, const DecimatedMesh& mesh, Index level,
    Monitor& monitor) const;
  Index storedLevelWithinBound(Index last, Index target, Monitor& monitor) const;

  const Mesh& Full;
  Field Values;
  const Geometry& Space;
  double Bound;
  DecimationOptions FoundWith;
  std::optional<CollapseSearch> Search;
  std::optional<CollapseSequence> Stored;
};

inline void checkOutputs(bool wantsRegions, bool wantsHierarchy)
{
  if (wantsRegions && wantsHierarchy)
  {
    throw Error("OutputRegions and OutputHierarchy cannot both be on.");
  }
}

/// Columns of one row, which tell how far a level got.
void describeLevel(const DecimationLevel& level, Columns& report);

/// The warning for a level that has not reached its target.
std::string noteOnShortfall(const DecimationLevel& level, double target);

/// The names of the columns of a stored hierarchy, which docs/hierarchy-format.md defines.
namespace HierarchyColumn
{
constexpr const char* Order = "CollapseOrder";
constexpr const char* Target = "CollapseTarget";
constexpr const char* Error = "CollapseError";
constexpr const char* Version = "HierarchyVersion";
constexpr const char* Settings = "HierarchySettings";
constexpr const char* Digests = "HierarchyDigests";
constexpr const char* Sums = "HierarchySums";
}

void describeHierarchy(const Hierarchy& hierarchy, Columns& ofPoints, Columns& ofWhole);

/// `bound` itself, unless it and both other limits are -1. Then the field may change a little.
double fieldErrorBound(
  const Domain& domain, const Field& field, double bound, double reduction, double tolerance);

}
