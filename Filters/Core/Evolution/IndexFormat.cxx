#include "Evolution/IndexFormat.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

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
  return settings.isWholeGrid() ? IndexVersion : RegionIndexVersion;
}

template <typename T>
std::string bytesOf(const T& value)
{
  return { reinterpret_cast<const char*>(&value), sizeof value };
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
  const std::string body = std::string(Magic) + bytesOf(versionFor(settings)) + bytesOf(name) +
    writeColumns(record, settings).compress();
  return body + bytesOf(digestOf(body.data(), body.size()));
}

StepRecord decodeRecord(std::string_view bytes, const Digest& name, const IndexSettings& settings)
{
  require(bytes.size() >= HeaderSize + sizeof(Digest), "it is cut short");
  const std::string_view body = bytes.substr(0, bytes.size() - sizeof(Digest));
  require(bytes.substr(body.size()) == bytesOf(digestOf(body.data(), body.size())),
    "its checksum is wrong");
  require(body.substr(0, Magic.size()) == Magic, "it is no index record");
  std::uint32_t version = 0;
  std::memcpy(&version, &body[Magic.size()], sizeof version);
  if (version > versionFor(settings))
  {
    throw Error("it has format version " + std::to_string(version) +
      ", and this IsoTopology reads such a record up to version " +
      std::to_string(versionFor(settings)) +
      ". Update IsoTopology, or choose another IndexDirectory.");
  }
  require(version == versionFor(settings), "no such record ever had its version");
  require(body.substr(HeaderSize - sizeof name, sizeof name) == bytesOf(name),
    "it is the record of other data");
  constexpr std::size_t MostBytesAVertex = 256;
  return readColumns(
    decompress(body.substr(HeaderSize), MostBytesAVertex * settings.vertexCount()), settings);
}

}
