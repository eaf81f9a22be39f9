#include "Binding/Results.h"

#include "Jobs/Support.h"

namespace isotopo::binding
{
namespace
{

template <typename T>
py::object arrayOf(std::vector<T> values, int width)
{
  auto kept = std::make_unique<std::vector<T>>(std::move(values));
  const py::capsule owner(kept.get(), [](void* own) { delete static_cast<std::vector<T>*>(own); });
  const std::vector<T>* const own = kept.release();
  std::vector<std::size_t> shape = { own->size() / width };
  shape.resize(width > 1 ? 2 : 1, width);
  return py::array_t<T>(shape, own->data(), owner);
}

py::object arrayOf(const std::vector<std::string>& words, int /*width*/)
{
  return py::module_::import("numpy").attr("array")(words, "U");
}

py::dict dictOf(Results& results)
{
  py::dict all;
  for (auto& [name, columns] : results.columns)
  {
    all[name.c_str()] = columns.take();
  }
  for (auto& [name, table] : results.tables)
  {
    const py::dict columns;
    for (TableColumn& column : table.columns)
    {
      columns[column.name.c_str()] = std::visit(
        [&](auto& values) { return arrayOf(std::move(values), column.width); }, column.values);
    }
    all[name.c_str()] = columns;
  }
  for (const auto& [name, text] : results.texts)
  {
    all[name.c_str()] = text;
  }
  return all;
}

/// Lets Python handle its signals now and then, and tells it the progress. Waiting for its lock may
/// take milliseconds.
class SignalWatch
{
public:
  explicit SignalWatch(py::object progress)
    : Progress(std::move(progress))
  {
  }

  bool mayGoOn(double fraction)
  {
    const auto now = std::chrono::steady_clock::now();
    const bool isNews = this->Progress && fraction >= this->Told + 0.01;
    if ((isNews || now - this->Last > std::chrono::milliseconds(50)) && !this->Raised)
    {
      this->Last = now;
      this->Told = fraction;
      const py::gil_scoped_acquire lock;
      if (PyErr_CheckSignals() != 0 || (this->Progress && !this->tell(fraction)))
      {
        this->Raised = std::make_exception_ptr(py::error_already_set());
      }
    }
    return !this->Raised;
  }

  [[noreturn]] void rethrow() const { std::rethrow_exception(this->Raised); }

private:
  /// False if Python has an exception.
  bool tell(double fraction) const
  {
    return static_cast<bool>(py::reinterpret_steal<py::object>(
      PyObject_CallFunction(this->Progress.ptr(), "d", fraction)));
  }

  py::object Progress;
  double Told = 0;
  std::chrono::steady_clock::time_point Last = std::chrono::steady_clock::now();
  std::exception_ptr Raised;
};

}

void* NumpyColumns::allocate(const std::string& name, Type type, std::size_t rowCount, int width)
{
  constexpr std::array Sizes = { sizeof(std::uint8_t), sizeof(Index), sizeof(VertexId),
    sizeof(double) };
  Column column{ name, type, { rowCount },
    { allocateBytes(rowCount * width * Sizes.at(static_cast<int>(type))), freeBytes } };
  column.shape.resize(width > 1 ? 2 : 1, width);
  return this->All.emplace_back(std::move(column)).memory.get();
}

py::dict NumpyColumns::take()
{
  const std::array types = { py::dtype::of<std::uint8_t>(), py::dtype::of<Index>(),
    py::dtype::of<VertexId>(), py::dtype::of<double>() };
  py::dict columns;
  for (Column& column : std::exchange(this->All, {}))
  {
    const py::capsule owner(column.memory.get(), [](void* memory) { freeBytes(memory); });
    columns[column.name.c_str()] = py::array(
      types.at(static_cast<int>(column.type)), column.shape, column.memory.release(), owner);
  }
  return columns;
}

py::dict run(const Settings& settings, const std::function<void(Results&, Monitor&)>& work)
{
  const Index threads = settings.integer(option::NumberOfThreads);
  Results results;
  SignalWatch watch(settings.get<py::object>("progress"));
  try
  {
    const py::gil_scoped_release unlocked;
    const PageReuse reuse;
    withThreads(threads, [&] {
      Monitor monitor([&](double fraction) { return watch.mayGoOn(fraction); });
      work(results, monitor);
    });
  }
  catch (const Aborted&)
  {
    watch.rethrow();
  }
  for (const std::string& warning : results.warnings)
  {
    py::module_::import("isotopology.errors").attr("warn")(warning);
  }
  return dictOf(results);
}

ArrayInput readInput(const Described& given, InputNeeds needs, Results& results, Monitor& monitor)
{
  ArrayInput input(given.domain, given.values, needs, monitor);
  const std::vector<std::string> warnings = input.warnings();
  results.warnings.insert(results.warnings.end(), warnings.begin(), warnings.end());
  if (!input.detectedFills().empty())
  {
    results.columns["numbers"].addCopy("DetectedFillValue", input.detectedFills());
  }
  return input;
}

}
