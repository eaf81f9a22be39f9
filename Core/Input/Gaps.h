// Where a field has no value: at NaN, at fill values, and where a mask is zero.
#pragma once

#include "Base/Parallel.h"
#include "Domain/Field.h"

#include <atomic>

namespace isotopo
{

class Team;

/// A flag for each point or cell; empty while none is set.
class Flags
{
public:
  explicit Flags(VertexId count = 0)
    : Count(count)
  {
  }

  bool any() const { return !this->Bytes.empty(); }
  bool operator[](VertexId i) const { return this->any() && this->Bytes[i] != 0; }

  void set(VertexId i)
  {
    this->allocate();
    this->Bytes[i] = 1;
  }

  /// Sets flag `first + i` for each i below `count` at which `test(i)` holds, in parallel.
  template <typename Test>
  void setWhere(VertexId first, VertexId count, const Test& test)
  {
    std::atomic<bool> found{ this->any() };
    forEachChunk(count, 1 << 16, [&](VertexId begin, VertexId end) {
      unsigned hits = 0;
      for (VertexId i = found ? end : begin; i < end; ++i)
      {
        hits += test(i) ? 1 : 0;
      }
      if (hits > 0)
      {
        found = true;
      }
    });
    if (found)
    {
      this->allocate();
      forEachIndex(count,
        [test, bytes = this->Bytes.data() + first](VertexId i) { bytes[i] |= test(i) ? 1 : 0; });
    }
  }

  /// A 1 or a 0 for each flag. It leaves none set.
  Array<std::uint8_t> takeBytes()
  {
    this->allocate();
    return std::exchange(this->Bytes, {});
  }

private:
  void allocate() { this->Bytes.resize(this->Count, 0); }

  VertexId Count;
  Array<std::uint8_t> Bytes;
};

/// The tuples of `count` points or cells, from the one numbered `first` on.
struct Tuples
{
  Field values;
  VertexId first, count;
  int width = 1;
  /// The components that make the field: [first, last).
  std::pair<int, int> used = { 0, 1 };
};

/// Flags those that have NaN or one of the fill values.
void flagMissing(const Tuples& tuples, const std::vector<double>& fillValues, Flags& gaps);

/// Flags those that are zero or NaN.
void flagMasked(const Tuples& mask, Flags& gaps);

/// DetectFillValue. Readers often leave a file's mark of missing data in the field, where it would
/// be the highest peak. This flags the standard fill values that are at least a million times every
/// other value in size, and returns those. With a `team`, all ranks must call it.
std::vector<double> detectFillValues(const std::vector<Tuples>& parts, Flags& gaps, Team* team);

/// Its three steps, for parts that are not in memory together. Without a huge value there is no
/// fill value. Otherwise the surveys of all parts, which are a few values each, tell them.
bool hasHugeValue(const std::vector<Tuples>& parts);
Array<double> surveyForFills(const std::vector<Tuples>& parts, const Flags& gaps);
std::vector<double> fillValuesAmong(Array<double> values);

/// The warning for so many points, or cells, that gaps have left in no simplex.
std::string noteOnLoneVertices(VertexId count, bool areCells);

[[noreturn]] void refuseAllGaps();

}
