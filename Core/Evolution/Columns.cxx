#include "Evolution/Columns.h"

#include <zstd.h>

#include <memory>
#include <numeric>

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

// The planes are read from the last to the first. Each spreads out the numbers so far, in place.
Column ColumnReader::column(std::size_t count, std::uint64_t most)
{
  std::array<Span<const std::uint8_t>, 10> planes;
  std::size_t planeCount = 0;
  for (std::size_t open = count; open > 0; ++planeCount)
  {
    require(planeCount < planes.size(), "a number is too long");
    const Span<const std::uint8_t> plane = planes[planeCount] = this->take(open);
    open = std::accumulate(plane.begin(), plane.end(), std::size_t{ 0 },
      [](std::size_t sum, std::uint8_t byte) { return sum + (byte >> 7); });
  }
  Column values(count);
  if (count == 0)
  {
    return values;
  }
  std::copy(planes[planeCount - 1].begin(), planes[planeCount - 1].end(), values.begin());
  for (std::size_t p = planeCount - 1; p-- > 0;)
  {
    const std::uint8_t* const bytes = planes[p].data();
    std::size_t i = planes[p].size();
    for (std::size_t longer = planes[p + 1].size(); longer > 0;)
    {
      const std::uint64_t goesOn = bytes[--i] >> 7;
      values[i] = (bytes[i] & 0x7fU) | (values[longer - 1] << 7 & (0 - goesOn));
      longer -= goesOn;
    }
    std::copy_n(bytes, i, values.begin());
  }
  const bool mayExceed = planeCount == planes.size() || most >> 7 * planeCount == 0;
  require(!mayExceed ||
      std::all_of(values.begin(), values.end(), [most](auto value) { return value <= most; }),
    "a number is out of range");
  return values;
}

}
