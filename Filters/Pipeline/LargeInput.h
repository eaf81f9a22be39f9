// A filter's input beyond its MemoryLimit. The pipeline is asked only for a corner, and the filter
// then fetches one extent after another while it runs.
#pragma once

#include "Pipeline/ExtentReader.h"
#include "Reading/Input.h"

class vtkAlgorithmOutput;
class vtkInformation;

namespace isotopo
{

class LargeInput
{
public:
  /// For RequestUpdateExtent(), after the whole input was asked for. `limit` is the property, or
  /// negative for none. `arrays` name those to read besides the field.
  void request(vtkAlgorithm* filter, double limit, const std::vector<std::string>& arrays);

  /// Whether that has asked for just a corner, so that read() must follow.
  bool isAskedFor() const { return this->HasAskedForCorner; }
  bool hasChosenLimit() const { return this->Limit > 0; }

  /// The input on disk. Null if it is of a kind that cannot be, and then all of it is in memory.
  std::shared_ptr<const StoredField> read(
    vtkAlgorithm* filter, const InputOptions& options, Monitor& monitor);

  /// Whether read() would give the same again.
  bool isCurrent(vtkAlgorithm* filter, const InputOptions& options) const
  {
    return this->versionOf(filter) == this->StoredVersion &&
      options.tie() == this->StoredOptions.tie();
  }

  /// Whether read() has given null and would again. If so, all of the input is in memory.
  bool staysInMemory(vtkAlgorithm* filter, const InputOptions& options) const;

  const std::string& fieldName() const { return this->Name; }

  /// The box that an output is asked for.
  static Box wantedBox(vtkAlgorithm* filter, vtkInformation* output);

private:
  using Version = std::tuple<vtkAlgorithmOutput*, vtkMTimeType, std::optional<double>, double,
    std::vector<std::string>>;

  MemoryBudget budget() const
  {
    return MemoryBudget(this->Limit, this->Arrays.size(), this->Available);
  }
  Version versionOf(vtkAlgorithm* filter) const;
  std::shared_ptr<const StoredField> store(
    const ExtentReader& reader, const InputOptions& options, Monitor& monitor);

  double Limit = 0;
  std::vector<std::string> Arrays;
  /// When the input last changed. It must not differ between the steps of a series.
  double Available = 0;
  vtkMTimeType AvailableAt = 0;
  bool HasAskedForCorner = false;

  bool WasDeclined = false;
  Version StoredVersion;
  InputOptions StoredOptions;
  std::string Name;
};

/// Makes `output` a box of the filter's input with further arrays. The last is the active scalars.
void writeBox(vtkAlgorithm* filter, const Box& box, const std::vector<ArrayPointer>& arrays,
  vtkDataObject* output);

}
