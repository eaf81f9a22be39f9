#include "Binding/Results.h"
#include "Jobs/HomologyJob.h"

#include <mutex>

namespace isotopo::binding
{
namespace
{

/// Each table is made when it is asked for. Python keeps the grid alive.
class Persistence
{
public:
  Persistence(const py::handle& grid, const py::dict& keywords)
    : Given(keywords)
  {
    const Described given(grid, this->Given);
    const api::PersistenceOptions options{ this->Given.choice<api::Filtration>(option::Filtration),
      this->Given.choice<api::GridComplex>(option::HomologyConnectivity),
      this->Given.integer(option::MaximumDimension),
      this->Given.number(option::MinimumPersistence) };
    run(this->Given, [&](Results& results, Monitor& monitor) {
      const ArrayInput& input = this->Input.emplace(readInput(given, { true }, results, monitor));
      this->Job.emplace(
        input.domain(), input.loneVertices(), input.field(), homologyOptionsOf(options), monitor);
      this->Count = this->Job->countAtLeast(options.minimumPersistence);
    });
  }

  py::dict values() const
  {
    return this->make(
      [&](Columns& columns, Monitor&) { this->Job->describeValues(this->Count, columns); });
  }

  py::dict places() const
  {
    return this->make([&](Columns& columns, Monitor&) {
      this->Job->describePlaces(
        this->Count, this->Input->geometry(), this->Input->numbering(), columns);
    });
  }

  py::dict betti() const
  {
    return this->make(
      [&](Columns& columns, Monitor&) { this->Job->describeBetti(this->Count, columns); });
  }

  py::dict cycle(Index id) const
  {
    return this->make([&](Columns& columns, Monitor& monitor) {
      const CycleShape shape =
        this->Job->cyclesOf({ id }, this->Count, this->Input->geometry(), monitor).front();
      columns.addPoints(
        "points", shape.points.size(), [&](std::size_t i) { return shape.points[i]; });
      columns.addCopy("cells", shape.corners, this->Job->dimensionOf(id) + 1);
    });
  }

private:
  py::dict make(const std::function<void(Columns&, Monitor&)>& fill) const
  {
    return run(this->Given, [&](Results& results, Monitor& monitor) {
      const std::lock_guard lock(this->Guard);
      fill(results.columns["table"], monitor);
    })["table"];
  }

  Settings Given;
  std::optional<ArrayInput> Input;
  std::optional<HomologyJob> Job;
  Index Count = 0;
  /// The input and the job make some of their tables at first use, and Python has threads.
  mutable std::mutex Guard;
};

}

void definePersistence(py::module_& module)
{
  py::class_<Persistence>(module, "Persistence")
    .def(py::init<const py::handle&, const py::dict&>(), py::keep_alive<1, 2>())
    .def("values", &Persistence::values)
    .def("places", &Persistence::places)
    .def("betti", &Persistence::betti)
    .def("cycle", &Persistence::cycle);
}

}
