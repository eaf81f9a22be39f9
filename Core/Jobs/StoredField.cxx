#include "Jobs/StoredField.h"

namespace isotopo
{

StoredField::StoredField(
  std::shared_ptr<const BlockLayout> layout, const SlicedField& source, Monitor& monitor)
  : Layout(std::move(layout))
{
  const double share = 1 / (1.0 + countOf(source.arrays));
  Monitor ofValues = monitor.part(0, share);
  this->Values = std::make_unique<StoredArray>(*this->Layout, source.values, this->Layout->rules(),
    source.mask ? &*source.mask : nullptr, ofValues);
  const api::InputRules ofArrays{ {}, this->Layout->rules().detectFillValue };
  for (const auto& [name, array] : source.arrays)
  {
    const double done = share * (1 + countOf(this->Arrays));
    Monitor own = monitor.part(done, done + share);
    this->Arrays.try_emplace(name, *this->Layout, array, ofArrays, nullptr, own);
  }
}

std::shared_ptr<const BlockLayout> layoutBeyond(
  const MemoryBudget& budget, const api::Domain& domain)
{
  const auto* grid = std::get_if<api::Grid>(&domain);
  return !grid || budget.holds(Box::whole(grid->extents).vertexCount()) ||
      !BlockLayout::suits(domain)
    ? nullptr
    : std::make_shared<const BlockLayout>(*grid, budget);
}

}
