#include "Evolution/IndexFormat.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <cmath>

namespace isotopo
{
namespace
{

constexpr std::string_view Magic = "ISOINDEX";
constexpr std::size_t HeaderSize = Magic.size() + sizeof IndexVersion + sizeof(Digest);

static_assert(
  __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "The index stores numbers as they lie in memory.");

std::uint32_t versionFor(const IndexSettings& settings)
{
  return settings.isWholeGrid() ? IndexVersion
    : settings.hasReebGraphs()  ? GraphIndexVersion
                                : RegionIndexVersion;
}

template <typename T>
std::string bytesOf(const T& value)
{
  return { reinterpret_cast<const char*>(&value), sizeof value };
}

std::string wrap(std::uint32_t version, const Digest& name, const std::string& content)
{
  const std::string body = std::string(Magic) + bytesOf(version) + bytesOf(name) + content;
  return body + bytesOf(digestOf(body.data(), body.size()));
}

/// Checks all that wrap() adds, and returns the content.
std::string_view unwrap(std::string_view bytes, std::uint32_t expected, const Digest& name)
{
  require(bytes.size() >= HeaderSize + sizeof(Digest), "it is cut short");
  const std::string_view body = bytes.substr(0, bytes.size() - sizeof(Digest));
  require(bytes.substr(body.size()) == bytesOf(digestOf(body.data(), body.size())),
    "its checksum is wrong");
  require(body.substr(0, Magic.size()) == Magic, "it is no index record");
  std::uint32_t version = 0;
  std::memcpy(&version, &body[Magic.size()], sizeof version);
  const bool hasName = body.substr(HeaderSize - sizeof name, sizeof name) == bytesOf(name);
  // A file of another kind that was renamed is only damaged.
  if (version > expected && (hasName || version > GraphIndexVersion))
  {
    throw Error("it has format version " + std::to_string(version) +
      ", and this IsoTopology reads such a record up to version " + std::to_string(expected) +
      ". Update IsoTopology, or choose another IndexDirectory.");
  }
  require(hasName, "it is the record of other data");
  require(version == expected, "no such record ever had its version");
  return body.substr(HeaderSize);
}

std::string decompressRecord(std::string_view frame, const IndexSettings& settings)
{
  // A Reeb graph may have an arc for each edge, and many passages for each arc.
  const std::size_t mostBytesAVertex = settings.hasReebGraphs() ? 1 << 14 : 256;
  return decompress(frame, mostBytesAVertex * settings.vertexCount());
}

}

Digest digestOf(const void* bytes, std::size_t size)
{
  XXH128_canonical_t canonical{};
  XXH128_canonicalFromHash(&canonical, XXH3_128bits(bytes, size));
  Digest digest{};
  std::copy_n(canonical.digest, digest.size(), digest.begin());
  return digest;
}

Digest digestOfValues(const Field& field, VertexId count)
{
  return digestOf(field.bytes(), count * field.valueSize());
}

Digest nameOfRecord(
  const IndexSettings& settings, const std::optional<Digest>& previous, const Digest& current)
{
  ColumnWriter writer;
  const Box box = settings.box.value_or(Box{});
  for (const std::vector<VertexId>* list : { &settings.extents, &box.first, &box.last })
  {
    writer.number(list->size());
    std::for_each(list->begin(), list->end(), [&](VertexId value) { writer.number(value); });
  }
  writer.number(static_cast<int>(settings.connectivity));
  writer.number(settings.valueType);
  if (!settings.isWholeGrid())
  {
    writer.number(static_cast<int>(settings.type));
  }
  const std::string bytes =
    writer.bytes() + bytesOf(current) + (previous ? bytesOf(*previous) : "");
  return digestOf(bytes.data(), bytes.size());
}

std::string encodeRecord(
  const Digest& name, const StepRecord& record, const IndexSettings& settings)
{
  return wrap(versionFor(settings), name, writeColumns(record, settings).compress());
}

StepRecord decodeRecord(std::string_view bytes, const Digest& name, const IndexSettings& settings)
{
  return readColumns(
    decompressRecord(unwrap(bytes, versionFor(settings), name), settings), settings);
}

Digest nameOfSummary(const Digest& record)
{
  return digestOfItems(bytesOf(record) + "summary");
}

std::string encodeSummary(const Digest& name, const Summary& summary, const IndexSettings& settings)
{
  ColumnWriter table;
  std::string frames;
  table.number(summary.size());
  for (const auto& [exponent, pair] : summary)
  {
    const std::string frame = writeSimplified(pair, settings).compress();
    table.number(zigzag(exponent));
    table.number(frame.size());
    frames += frame;
  }
  return wrap(SummaryVersion, name, table.bytes() + frames);
}

std::optional<PairRecord> decodeSummary(
  std::string_view bytes, const Digest& name, const IndexSettings& settings, double threshold)
{
  return readSummary(unwrap(bytes, SummaryVersion, name), settings, threshold);
}

std::optional<PairRecord> readSummary(
  std::string_view content, const IndexSettings& settings, double threshold)
{
  constexpr std::uint64_t LargestExponentCode = 4096;
  ColumnReader table(content);
  std::optional<std::pair<std::size_t, std::size_t>> chosen;
  std::size_t total = 0;
  for (std::uint64_t left = table.number(content.size()); left > 0; --left)
  {
    const auto exponent = static_cast<int>(unzigzag(table.number(LargestExponentCode)));
    const std::size_t size = table.number(content.size());
    chosen = std::ldexp(1.0, exponent) <= threshold ? std::pair(total, size) : chosen;
    total += size;
  }
  require(total == table.rest().size(), "its table does not fit its records");
  if (!chosen)
  {
    return std::nullopt;
  }
  return readSimplified(
    decompressRecord(table.rest().substr(chosen->first, chosen->second), settings), settings);
}

}
