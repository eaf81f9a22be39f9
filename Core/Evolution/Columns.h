// Lists of numbers as bytes that compress well. Each number is coded in LEB128. The first bytes of
// all numbers of a list come first, then all second bytes, and so on. Each such run of bytes,
// called a plane, gets its own entropy code.
#pragma once

#include "Base/Array.h"

#include <string>
#include <string_view>

namespace isotopo
{

/// Thrown for stored bytes that are no valid record. The record can be computed again.
class DamagedRecord : public Error
{
public:
  using Error::Error;
};

inline void require(bool condition, const char* fault)
{
  if (!condition)
  {
    throw DamagedRecord(fault);
  }
}

using Column = Array<std::uint64_t>;

inline std::uint64_t zigzag(std::int64_t value)
{
  return value < 0 ? ~(static_cast<std::uint64_t>(value) << 1) : std::uint64_t{ 2 } * value;
}

inline std::int64_t unzigzag(std::uint64_t code)
{
  return static_cast<std::int64_t>(code % 2 == 0 ? code >> 1 : ~(code >> 1));
}

class ColumnWriter
{
public:
  template <typename Make>
  void column(std::size_t count, const Make& make)
  {
    Column values(count);
    for (std::size_t i = 0; i < count; ++i)
    {
      values[i] = make(i);
    }
    this->write(std::move(values));
  }

  void number(std::uint64_t value) { this->write({ value }); }

  const std::string& bytes() const { return this->Bytes; }

  /// The bytes as one Zstandard frame.
  std::string compress() const;

private:
  void write(Column values);

  std::string Bytes;
  std::vector<std::size_t> PlaneEnds;
};

/// Reads what a ColumnWriter wrote. It checks every size and value, and throws DamagedRecord.
class ColumnReader
{
public:
  explicit ColumnReader(std::string_view bytes)
    : Rest(bytes)
  {
  }

  Column column(std::size_t count, std::uint64_t most = std::numeric_limits<std::uint64_t>::max());
  std::uint64_t number(std::uint64_t most) { return this->column(1, most)[0]; }
  bool atEnd() const { return this->Rest.empty(); }
  std::string_view rest() const { return this->Rest; }

private:
  Span<const std::uint8_t> take(std::size_t count);

  std::string_view Rest;
};

/// The content of a Zstandard frame. Throws DamagedRecord if that is more than `most` bytes.
std::string decompress(std::string_view frame, std::size_t most);

}
