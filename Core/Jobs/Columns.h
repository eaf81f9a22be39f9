#pragma once

#include "Base/Parallel.h"
#include "Domain/Point.h"

#include <string>

namespace isotopo
{

/// Takes named columns in its owner's memory, which a VTK or NumPy array then is. A Table would
/// need a copy, and the graph of a noisy field is as large as the field.
class Columns
{
public:
  enum class Type
  {
    Byte,
    Index,
    Id,
    Double
  };

  /// Sets the values of a column that was added.
  using Filling = std::function<void()>;

  virtual ~Columns() = default;

  /// Adds a column whose values are not set.
  template <typename T>
  T* reserve(const std::string& name, std::size_t rowCount, int width = 1)
  {
    static_assert(std::is_same_v<T, std::uint8_t> || std::is_same_v<T, Index> ||
      std::is_same_v<T, VertexId> || std::is_same_v<T, double>);
    constexpr Type Own = std::is_same_v<T, double> ? Type::Double
      : std::is_same_v<T, VertexId>                ? Type::Id
      : std::is_same_v<T, Index>                   ? Type::Index
                                                   : Type::Byte;
    return static_cast<T*>(this->allocate(name, Own, rowCount, width));
  }

  /// Adds the column of `make(row)`, for fillTogether().
  template <typename T, typename Count, typename Make>
  Filling plan(const std::string& name, Count count, Make make)
  {
    return [values = this->reserve<T>(name, count), count, make] {
      forEachIndex(count, [&](Count row) { values[row] = static_cast<T>(make(row)); });
    };
  }

  template <typename T, typename Count, typename Make>
  void add(const std::string& name, Count count, const Make& make)
  {
    this->plan<T>(name, count, make)();
  }

  /// Adds a column of `make(row)`, which is a Point.
  template <typename Make>
  void addPoints(const std::string& name, std::size_t count, const Make& make)
  {
    forEachIndex(count, [&, xyz = this->reserve<double>(name, count, 3)](std::size_t row) {
      const Point point = make(row);
      std::memcpy(xyz + 3 * row, &point, sizeof point);
    });
  }

  template <typename T, typename Value>
  void addValue(const std::string& name, Value value)
  {
    *this->reserve<T>(name, 1) = static_cast<T>(value);
  }

  template <typename Items>
  void addCopy(const std::string& name, const Items& items, int width = 1)
  {
    using T = typename Items::value_type;
    std::copy(items.begin(), items.end(), this->reserve<T>(name, items.size() / width, width));
  }

  /// The system gives out the pages of one array serially, so arrays are filled side by side.
  static void fillTogether(const std::vector<Filling>& fillings)
  {
    forEachChunk(
      countOf(fillings), 1, [&](std::int64_t i, std::int64_t /*last*/) { fillings[i](); });
  }

private:
  virtual void* allocate(const std::string& name, Type type, std::size_t rowCount, int width) = 0;
};

}
