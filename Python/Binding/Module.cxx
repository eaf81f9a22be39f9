// isotopology._core: the core's jobs for the package's NumPy functions, which are its only callers.
#include "Binding/Results.h"

PYBIND11_MODULE(_core, module)
{
  using namespace isotopo::binding;
  py::register_local_exception_translator([](std::exception_ptr fault) {
    try
    {
      std::rethrow_exception(std::move(fault));
    }
    catch (const isotopo::Error& error)
    {
      setError("FilterError", error.what());
    }
    catch (const std::bad_alloc&)
    {
      setError("FilterMemoryError", "There is not enough memory. Crop or resample the input.");
    }
  });
  defineGraphJobs(module);
  defineFeatureJobs(module);
  defineSlices(module);
  defineMeshJobs(module);
  definePersistence(module);
  defineTimeQuery(module);
}
