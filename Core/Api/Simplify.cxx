#include "isotopo/Simplify.h"

#include "Api/Calls.h"
#include "Flattening/SimplifyField.h"

namespace isotopo::api
{

SimplifiedField simplify(const Domain& domain, Numbers values, double threshold)
{

  option::SimplifyThreshold.check(threshold, "threshold");
  Monitor monitor = callersMonitor();
  const ArrayInput input(domain, values, {}, monitor);
  input.requireSimplicial("Simplifying a field");
  const Field& field = input.field();
  SimplifiedField result{ std::vector<double>(values.size()) };
  if (threshold == 0)
  {
    field.readValues(0, result.values);
    return result;
  }

  result.extremaLeft = simplifyField(input.domain(), field, threshold, result.values, monitor);
  input.spreadOverSeams(result.values.data());
  return result;
}

}
