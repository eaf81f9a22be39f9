#include "isotopo/Simplify.h"

#include "Api/Conversion.h"
#include "Flattening/SimplifyField.h"

namespace isotopo::api
{

SimplifiedField simplify(const Domain& domain, Numbers values, double threshold)
{
  requireSimplicial(domain, "Simplifying a field");
  requireNotNegative(threshold, "threshold");
  const isotopo::Domain converted = toDomain(domain, values);
  const Field field = toField(values, converted);
  if (threshold == 0)
  {
    SimplifiedField unchanged{ std::vector<double>(values.size()) };
    field.readValues(0, unchanged.values);
    return unchanged;
  }
  Monitor monitor;
  const isotopo::SimplifiedField result =
    simplifyField(converted, field, toGeometry(domain, converted), threshold, monitor);
  return { { result.values.begin(), result.values.end() }, result.leftOver };
}

}
