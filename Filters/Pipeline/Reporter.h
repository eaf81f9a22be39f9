#pragma once

#include <vtkType.h>

#include <set>
#include <string>

class vtkAlgorithm;

namespace isotopo
{

/// Gives a filter's errors and warnings, each once until the pipeline changes. A filter may run
/// many times for one update: for each port in ParaView, for each time step, and for each piece.
class Reporter
{
public:
  void error(vtkAlgorithm* filter, const std::string& message);
  void warning(vtkAlgorithm* filter, const std::string& message);

  /// The executive follows a failure with a dump of the request, which would bury our message.
  static void silenceExecutiveOnce(vtkAlgorithm* filter);

private:
  bool isNew(vtkAlgorithm* filter, const std::string& message);

  std::set<std::string> Given;
  vtkMTimeType Version = 0;
};

/// When the filter, or anything before it, was last modified.
vtkMTimeType pipelineVersion(vtkAlgorithm* filter);

}
