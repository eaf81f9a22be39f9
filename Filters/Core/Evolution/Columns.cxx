#include "Evolution/Columns.h"

#include <zstd.h>

#include <memory>

namespace isotopo
{

void ColumnWriter::write(Column values)
{
  while (!values.empty())
  {
    std::size_t longer = 0;
    for (const std::uint64_t value : values)
    {
      this->Bytes += static_cast<char>((value & 0x7f) | (value > 0x7f ? 0x80 : 0));
      values[longer] = value >> 7;
      longer += value > 0x7f ? 1 : 0;
    }
    values.resize(longer);
    this->PlaneEnds.push_back(this->Bytes.size());
  }
}

std::string ColumnWriter::compress() const
{
  // A shorter plane would not pay for a table of codes.
  constexpr std::size_t ShortestBlock = 256;
  const std::unique_ptr<ZSTD_CCtx, std::size_t (*)(ZSTD_CCtx*)> context(
    ZSTD_createCCtx(), ZSTD_freeCCtx);
  if (!context)
  {
    throw std::bad_alloc();
  }
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_compressionLevel, 1);
  ZSTD_CCtx_setPledgedSrcSize(context.get(), this->Bytes.size());
  std::string frame(ZSTD_compressBound(this->Bytes.size()) + 8 * this->PlaneEnds.size(), '\0');
  ZSTD_outBuffer out{ frame.data(), frame.size(), 0 };
  ZSTD_inBuffer in{ this->Bytes.data(), 0, 0 };
  for (const std::size_t end : this->PlaneEnds)
  {
    in.size = end;
    const bool isLast = end == this->Bytes.size();
    if ((isLast || end - in.pos >= ShortestBlock) &&
      ZSTD_compressStream2(context.get(), &out, &in, isLast ? ZSTD_e_end : ZSTD_e_flush) != 0)
    {
      throw std::bad_alloc(); // With room for all of the output, nothing else can fail.
    }
  }
  frame.resize(out.pos);
  return frame;
}

std::string decompress(std::string_view frame, std::size_t most)
{
  const auto size = ZSTD_getFrameContentSize(frame.data(), frame.size());
  require(size <= most, "it is no frame of a fitting size");
  std::string bytes(size, '\0');
  require(ZSTD_decompress(bytes.data(), bytes.size(), frame.data(), frame.size()) == size,
    "it cannot be decompressed");
  return bytes;
}

Span<const std::uint8_t> ColumnReader::take(std::size_t count)
{
  require(count <= this->Rest.size(), "it is cut short");
  const Span<const std::uint8_t> plane(
    reinterpret_cast<const std::uint8_t*>(this->Rest.data()), count);
  this->Rest.remove_prefix(count);
  return plane;
}

Column ColumnReader::column(std::size_t count, std::uint64_t most)
{
  const Span<const std::uint8_t> firsts = this->take(count);
  Column values(count);
  Array<std::size_t> longer(count);
  std::size_t open = 0;
  for (std::size_t i = 0; i < count; ++i)
  {
    values[i] = firsts[i] & 0x7f;
    longer[open] = i;
    open += firsts[i] >> 7;
  }
  for (int shift = 7; open > 0; shift += 7)
  {
    require(shift < 64, "a number is too long");
    const Span<const std::uint8_t> plane = this->take(std::exchange(open, 0));
    for (std::size_t i = 0; i < plane.size(); ++i)
    {
      values[longer[i]] |= std::uint64_t{ plane[i] & 0x7fU } << shift;
      longer[open] = longer[i];
      open += plane[i] >> 7;
    }
  }
  require(std::all_of(values.begin(), values.end(), [most](auto value) { return value <= most; }),
    "a number is out of range");
  return values;
}

}
