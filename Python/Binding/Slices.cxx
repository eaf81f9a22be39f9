#include "Binding/Slices.h"

#include "Input/Descriptions.h"

namespace isotopo::binding
{
namespace
{

struct Layout
{
  std::shared_ptr<const BlockLayout> blocks;
};

/// NumPy's last axis is the core's first.
std::vector<VertexId> chunksOf(const py::handle& array)
{
  const auto chunks = array.attr("chunks").cast<std::vector<VertexId>>();
  return { chunks.rbegin(), chunks.rend() };
}

/// The core's grid may have further axes of one point.
py::tuple cutsOf(const Box& box, const py::handle& array)
{
  const py::tuple cuts(py::len(array.attr("shape")));
  for (std::size_t axis = 0; axis < cuts.size(); ++axis)
  {
    cuts[cuts.size() - 1 - axis] = py::slice(box.first[axis], box.last[axis] + 1, 1);
  }
  return cuts;
}

SlicedArray slicedArrayOf(const py::handle& array)
{
  return { chunksOf(array), [array](const Box& box, const auto& take) {
            const py::gil_scoped_acquire lock;
            const py::object values = array.attr("read")(cutsOf(box, array));
            const Field field = viewOf(numbersOf(values));
            const py::gil_scoped_release unlocked;
            take(field);
          } };
}

MemoryBudget budgetOf(const Settings& given, std::size_t arrayCount)
{
  return MemoryBudget(
    given.number(option::MemoryLimit), arrayCount, given.get<std::optional<double>>("available"));
}

std::optional<Layout> planBlocks(
  const py::handle& grid, const py::dict& keywords, std::size_t arrayCount)
{
  const Settings given(keywords);
  const Layout layout{ layoutBeyond(budgetOf(given, arrayCount), domainOf(grid, given, {})) };
  return layout.blocks ? std::optional(layout) : std::nullopt;
}

}

std::shared_ptr<const BlockLayout> layoutOf(const py::handle& grid)
{
  const py::object layout = grid.attr("layout");
  return layout.is_none() ? nullptr : layout.cast<Layout>().blocks;
}

SlicedField slicedFieldOf(const py::handle& grid)
{
  const py::dict arrays = grid.attr("sliced_arrays");
  SlicedField field{ slicedArrayOf(grid.attr("sliced")) };
  if (const py::object mask = grid.attr("sliced_mask"); !mask.is_none())
  {
    field.mask = slicedArrayOf(mask);
  }
  for (const auto& [name, array] : arrays)
  {
    field.arrays[py::str(name)] = slicedArrayOf(array);
  }
  return field;
}

StoredField storeField(const std::shared_ptr<const BlockLayout>& layout, const SlicedField& field,
  Results& results, Monitor& monitor)
{
  Monitor ofReading = monitor.part(0, 0.1);
  StoredField stored(layout, field, ofReading);
  if (const std::vector<double>& fills = stored.values().detectedFills(); !fills.empty())
  {
    results.columns["numbers"].addCopy("DetectedFillValue", fills);
  }
  return stored;
}

LabelTarget::LabelTarget(const py::handle& target)
  : Target(target)
  , Chunks(target.is_none() ? std::vector<VertexId>() : chunksOf(target))
{
}

void LabelTarget::fill(const StoredLabels& labels, const std::function<void(Span<Index>)>& change,
  Monitor& monitor) const
{
  const auto write = [&](const Box& box, Span<Index> ids) {
    change(ids);
    const py::gil_scoped_acquire lock;
    this->Target.attr("write")(cutsOf(box, this->Target),
      py::array_t<Index>(static_cast<py::ssize_t>(ids.size()), ids.data()));
  };
  if (this->exists())
  {
    labels.write(this->Chunks, write, monitor);
  }
}

void defineSlices(py::module_& module)
{
  py::class_<Layout>(module, "Layout").def("has_room_for", [](const Layout& layout, double bytes) {
    return layout.blocks->budget().hasRoomFor(bytes);
  });
  module.def("plan_blocks", planBlocks);
  module.def(
    "fits_in_memory", [](VertexId count, const py::dict& keywords, std::size_t arrayCount) {
      return budgetOf(Settings(keywords), arrayCount).holds(count);
    });
  module.def("available_bytes", availableBytes);
  module.def("scratch_folder", [] { return py::bytes(ScratchFile::folder().string()); });
}

}
