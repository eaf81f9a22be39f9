// The input of a job beyond memory.
#pragma once

#include "Blocks/StoredArray.h"

#include <map>

namespace isotopo
{

/// A field on a lattice, and further arrays on it, which need not fit in memory.
struct SlicedField
{
  SlicedArray values;
  /// Zero at the gaps.
  std::optional<SlicedArray> mask = {};
  std::map<std::string, SlicedArray> arrays = {};
};

/// Its copy on disk, for which it is read once.
class StoredField
{
public:
  StoredField(
    std::shared_ptr<const BlockLayout> layout, const SlicedField& source, Monitor& monitor);

  const std::shared_ptr<const BlockLayout>& layout() const { return this->Layout; }
  const StoredArray& values() const { return *this->Values; }
  const StoredArray& array(const std::string& name) const { return this->Arrays.at(name); }

private:
  std::shared_ptr<const BlockLayout> Layout;
  std::unique_ptr<StoredArray> Values;
  std::map<std::string, StoredArray> Arrays;
};

/// The blocks of a domain that is beyond the budget. Null if it is within it, or is no lattice.
std::shared_ptr<const BlockLayout> layoutBeyond(
  const MemoryBudget& budget, const api::Domain& domain);

}
