/**
 * @class vtkIsoTopologyAlgorithm
 * @brief What all IsoTopology filters share: threads, progress, abort and errors.
 *
 * A subclass implements Execute() and reports a fault by exception. The fault becomes one VTK
 * error and empty outputs, and the update fails.
 */
#ifndef vtkIsoTopologyAlgorithm_h
#define vtkIsoTopologyAlgorithm_h

#include "IsoTopologyFiltersModule.h" // For the export macro

#include <vtkDataObjectAlgorithm.h>

#include <vector> // For OutputTypes

namespace isotopo
{
class Monitor;
}

class ISOTOPOLOGYFILTERS_EXPORT vtkIsoTopologyAlgorithm : public vtkDataObjectAlgorithm
{
public:
  vtkTypeMacro(vtkIsoTopologyAlgorithm, vtkDataObjectAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// The number of threads, or 0 (the default) for all. The output does not depend on it.
  vtkSetMacro(NumberOfThreads, int);
  vtkGetMacro(NumberOfThreads, int);
  ///@}

  /// Runs the filter again after an abort, even though nothing has changed.
  int ComputePipelineMTime(vtkInformation* request, vtkInformationVector** inputs,
    vtkInformationVector* outputs, int port, vtkMTimeType* time) override;

protected:
  /// In the list of output types: whatever the first input is.
  static constexpr int SameAsInput = -1;

  /// Takes the VTK type of each output port, such as VTK_POLY_DATA.
  explicit vtkIsoTopologyAlgorithm(std::vector<int> outputTypes);
  ~vtkIsoTopologyAlgorithm() override = default;

  /// Fills the outputs, with parallel loops on the chosen number of threads.
  virtual void Execute(
    vtkInformationVector** inputs, vtkInformationVector* outputs, isotopo::Monitor& monitor) = 0;

  /// Drops whatever is kept from one run to the next. Called after a failure.
  virtual void ReleaseCache() {}

  /// Throws unless the property `name` lies from `least` to `most`.
  static void CheckRange(
    const char* name, double value, double least, double most = VTK_DOUBLE_MAX);

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestDataObject(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;
  int RequestUpdateExtent(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;
  int RequestData(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

private:
  vtkIsoTopologyAlgorithm(const vtkIsoTopologyAlgorithm&) = delete;
  void operator=(const vtkIsoTopologyAlgorithm&) = delete;

  void Discard(vtkInformationVector* outputs);
  int Fail(const char* message, vtkInformationVector* outputs);

  std::vector<int> OutputTypes;
  int NumberOfThreads = 0;
  bool Interrupted = false;
};

#endif
