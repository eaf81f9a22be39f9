/**
 * @class vtkIsoTopologyAlgorithm
 * @brief What all IsoTopology filters share: threads, progress, abort and errors.
 *
 * A subclass implements Execute() and reports a fault by exception. The fault becomes one VTK
 * error and empty outputs, and the update fails.
 *
 * A filter always reads its whole input. Asked for one of several pieces in a single process, it
 * gives the whole result as piece 0, and nothing as the others.
 *
 * Under MPI, all ranks call ExecuteDistributed(). Where that declines, the input is gathered and
 * rank 0 calls Execute(). All ranks succeed or fail together.
 */
#ifndef vtkIsoTopologyAlgorithm_h
#define vtkIsoTopologyAlgorithm_h

#include "IsoTopologyFiltersModule.h" // For the export macro

#include <vtkDataObjectAlgorithm.h>
#include <vtkSmartPointer.h> // For Controller

#include <memory>   // For Own
#include <optional> // For GetRequestedTime
#include <string>   // For Warn
#include <vector>   // For OutputTypes

class vtkMultiProcessController;

namespace isotopo
{
class Monitor;
class Team;
struct Option;
struct Outcome;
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

  ///@{
  /// The ranks that run the filter together. The default is VTK's global controller. Null makes
  /// each rank work alone.
  void SetController(vtkMultiProcessController* controller);
  vtkMultiProcessController* GetController();
  ///@}

  /// The names of a property's values, from 0 on. There are none unless it is an enumeration.
  std::vector<std::string> GetPropertyChoices(const std::string& name);

  /// The least and the greatest value of a property, apart from a -1 that stands for none. There
  /// are none unless it is a single number.
  std::vector<double> GetPropertyRange(const std::string& name);

  /// Under MPI, how many bytes this rank sent to others in its last run.
  vtkGetMacro(NumberOfBytesSent, vtkIdType);

  /// Runs the filter again after an abort, even though nothing has changed.
  int ComputePipelineMTime(vtkInformation* request, vtkInformationVector** inputs,
    vtkInformationVector* outputs, int port, vtkMTimeType* time) override;

  /// For an executive that has forwarded a request upstream: what to report instead of `result`.
  /// VTK skips a filter whose input has failed. That would leave stale outputs, the other ranks
  /// waiting, and a loop over time steps without an end. So the filter runs, only to fail as well.
  static int ProceedAfterUpstream(vtkExecutive* executive, vtkInformation* request, int result);

protected:
  /// In the list of output types: whatever the first input is.
  static constexpr int SameAsInput = -1;

  /// Takes the VTK type of each output port, such as VTK_POLY_DATA.
  explicit vtkIsoTopologyAlgorithm(std::vector<int> outputTypes);
  ~vtkIsoTopologyAlgorithm() override;

  /// Fills the outputs, with parallel loops on the chosen number of threads.
  virtual void Execute(
    vtkInformationVector** inputs, vtkInformationVector* outputs, isotopo::Monitor& monitor) = 0;

  /// The same on each of several ranks. To have the input gathered instead, all must throw
  /// isotopo::NeedsWholeInput, as they do by default. Its reason, if it has one, makes a warning.
  virtual void ExecuteDistributed(
    vtkInformationVector** inputs, vtkInformationVector* outputs, isotopo::Monitor& monitor);

  /// Runs on the other ranks while rank 0 calls Execute() on the gathered input.
  virtual void Assist(isotopo::Monitor& /*monitor*/) {}

  /// The ranks, or null if there is only one.
  isotopo::Team* GetTeam();

  /// For Execute(): whether the input was gathered from pieces that all have global point ids.
  bool HasGatheredGlobalIds();

  /// Whether an input port takes a table of arcs, and not a domain.
  virtual bool TakesArcs(int /*port*/) { return true; }

  /// For Execute(): asks to be called again, with the input at another time.
  void RequestTime(double time);

  /// For Execute(): the time that the last call asked for, if this call is its answer.
  std::optional<double> GetRequestedTime() const;

  /// For Execute(): the output port whose update is being served.
  int GetRequestingPort() const { return this->RequestingPort; }

  /// Gives a warning, on rank 0 only, and once until the pipeline changes.
  void Warn(const std::string& message);

  /// Drops whatever is kept from one run to the next. Called after a failure.
  virtual void ReleaseCache() {}

  ///@{
  /// For a constructor: gives a property the option's default. It is then checked before each run,
  /// and printed.
  void Declare(const isotopo::Option& option, int& member);
  void Declare(const isotopo::Option& option, double& member);
  void Declare(const isotopo::Option& option, bool& member);
  ///@}

  vtkExecutive* CreateDefaultExecutive() override;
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

  isotopo::Outcome ExecuteSafely(vtkInformationVector** inputs, vtkInformationVector* outputs);
  void ExecuteOnAllRanks(
    vtkInformationVector** inputs, vtkInformationVector* outputs, isotopo::Monitor& monitor);
  void ExecuteAlone(
    vtkInformationVector** inputs, vtkInformationVector* outputs, isotopo::Monitor& monitor);
  bool HasPiecesOnRanks();
  void Discard(vtkInformationVector* outputs);

  vtkSmartPointer<vtkMultiProcessController> Controller;
  struct Helpers;
  std::unique_ptr<Helpers> Own;
  vtkIdType NumberOfBytesSent = 0;

  int RequestingPort = 0;
  std::vector<int> OutputTypes;
  int NumberOfThreads{};
  bool Interrupted = false;
  bool InputHasFailed = false;
};

#endif
