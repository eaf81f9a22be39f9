#include "Jobs/FieldJobs.h"

#include <cmath>

namespace isotopo
{

bool fitsTypeOf(Span<const double> values, const Field& field)
{
  return field.visit([&](const auto* typed) {
    using T = std::decay_t<decltype(*typed)>;
    const auto fits = [](double value) {
      const bool inRange =
        std::is_floating_point_v<T> || value < std::ldexp(1.0, std::numeric_limits<T>::digits);
      return std::isnan(value) || (inRange && static_cast<double>(static_cast<T>(value)) == value);
    };
    return std::all_of(values.begin(), values.end(), fits);
  });
}

std::string noteOnExtremaLeft(Index count)
{
  return std::to_string(count) +
    " extrema below the threshold remain. They lie on infinite plateaus, or in parts of the domain "
    "that hang by one point and so must have one.";
}

}
