#pragma once

#include "Parallel/Gather.h"
#include "Parallel/MpiTeam.h"

#include <optional>

class vtkInformationVector;

namespace isotopo
{

/// Runs a filter on all ranks: in its distributed form, or else on rank 0 with the gathered input.
class RankRunner
{
public:
  using Execute = std::function<void(vtkInformationVector** inputs, vtkInformationVector* outputs)>;

  /// What the runner needs of a filter. vtkIsoTopologyAlgorithm describes the functions.
  struct Filter
  {
    /// For each input port, whether it takes a table of arcs and not a domain.
    std::vector<bool> takesArcs;
    /// The output port that is a copy of the input with further arrays, or None.
    int copyPort;
    Execute executeDistributed, execute;
    std::function<void()> assist;
    std::function<void(const std::string&)> warn;
  };

  explicit RankRunner(vtkMultiProcessController* controller)
    : Ranks(controller)
  {
  }

  MpiTeam& team() { return this->Ranks; }

  void run(const Filter& filter, vtkInformationVector** inputs, vtkInformationVector* outputs);

  /// Whether the input was gathered from pieces that all have global point ids.
  bool hasGatheredGlobalIds() const { return this->Gathered && this->Gathered->hasGlobalIds(); }

  /// Drops the gathered input, which is otherwise kept until a piece changes.
  void releaseInput() { this->Gathered.reset(); }

private:
  vtkSmartPointer<vtkInformationVector> gather(vtkInformationVector* port, bool takesArcs);
  void runGathered(const Filter& filter, vtkInformationVector** inputs,
    vtkInformationVector* outputs, const std::string& reason);

  MpiTeam Ranks;
  std::optional<GatheredInput> Gathered;
  bool HasNotedGathering = false;
};

}
