#include "isotopo/Simplify.h"

#include "Api/Conversion.h"
#include "Flattening/SimplifyField.h"

namespace isotopo::api
{

SimplifiedField simplify(const Domain& domain, Numbers values, double threshold)
{
  requireSimplicial(domain, "Simplifying a field");
  option::SimplifyThreshold.check(threshold, "threshold");
  const isotopo::Domain converted = toDomain(domain, values);
  const Field field = toField(values, converted);
  SimplifiedField result{ std::vector<double>(values.size()) };
  if (threshold == 0)
  {
    field.readValues(0, result.values);
    return result;
  }
  Monitor monitor = callersMonitor();
  result.extremaLeft = simplifyField(converted, field, threshold, result.values, monitor);
  return result;
}

}
