// Runs a job without the interpreter's lock, and hands its results over without a copy.
#pragma once

#include "Binding/Arguments.h"
#include "Input/ArrayInput.h"
#include "Jobs/Columns.h"
#include "isotopo/Table.h"

#include <map>

namespace isotopo::binding
{

/// Columns that become a dict of NumPy arrays.
class NumpyColumns final : public Columns
{
public:
  py::dict take();

private:
  struct Column
  {
    std::string name;
    Type type;
    std::vector<std::size_t> shape;
    std::unique_ptr<void, void (*)(void*)> memory;
  };

  void* allocate(const std::string& name, Type type, std::size_t rowCount, int width) override;

  std::vector<Column> All;
};

/// What a job fills.
struct Results
{
  std::map<std::string, NumpyColumns> columns;
  std::map<std::string, Table> tables;
  std::map<std::string, std::string> texts;
  std::vector<std::string> warnings;
};

/// Calls `work` on the threads that the settings ask for, and lets Ctrl-C stop it. It tells
/// their `progress` how far it is. Returns the
/// results by name, after it has issued their warnings.
py::dict run(const Settings& settings, const std::function<void(Results&, Monitor&)>& work);

/// Reads the input, and adds its warnings and the fill values that were found to the results.
ArrayInput readInput(const Described& given, InputNeeds needs, Results& results, Monitor& monitor);

void defineGraphJobs(py::module_& module);
void defineFeatureJobs(py::module_& module);
void defineSlices(py::module_& module);
void defineMeshJobs(py::module_& module);
void definePersistence(py::module_& module);
void defineTimeQuery(py::module_& module);

}
