// Arrays beyond memory, which Python reads and writes box by box. The objects must outlive what is
// made of them. That takes the interpreter's lock itself whenever it needs it.
#pragma once

#include "Binding/Results.h"
#include "Jobs/FeatureJob.h"

namespace isotopo::binding
{

/// Null unless an isotopology.grids.Grid is beyond memory.
std::shared_ptr<const BlockLayout> layoutOf(const py::handle& grid);

/// Of such a Grid.
SlicedField slicedFieldOf(const py::handle& grid);

/// Reads that, and adds the fill values that were found to the results.
StoredField storeField(const std::shared_ptr<const BlockLayout>& layout, const SlicedField& field,
  Results& results, Monitor& monitor);

/// An isotopology.targets.Target, or None.
class LabelTarget
{
public:
  explicit LabelTarget(const py::handle& target);

  bool exists() const { return !this->Target.is_none(); }

  /// Writes the labels, each after `change` has had them.
  void fill(const StoredLabels& labels, const std::function<void(Span<Index>)>& change,
    Monitor& monitor) const;

private:
  py::handle Target;
  std::vector<VertexId> Chunks;
};

}
