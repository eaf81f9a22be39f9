#include "Evolution/IndexFormat.h"

#include "Base/DisjointSets.h"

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

Digest digestOf(const void* bytes, std::size_t size)
{
  XXH128_canonical_t canonical{};
  XXH128_canonicalFromHash(&canonical, XXH3_128bits(bytes, size));
  Digest digest{};
  std::copy_n(canonical.digest, digest.size(), digest.begin());
  return digest;
}

void require(bool condition, const char* fault)
{
  if (!condition)
  {
    throw DamagedRecord(fault);
  }
}

struct Writer
{
  std::string bytes;

  template <typename T>
  void raw(const T& value)
  {
    this->bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
  }

  void number(std::uint64_t value)
  {
    for (; value >= 0x80; value >>= 7)
    {
      this->bytes += static_cast<char>(value | 0x80);
    }
    this->bytes += static_cast<char>(value);
  }

  void signedNumber(std::int64_t value) { this->number(value < 0 ? -2 * value - 1 : 2 * value); }

  /// The keys of floats end in many zero bits, which are shifted out.
  void tree(const Array<Rank>& nodes, const Array<Arc>& arcs)
  {
    Key bits = Key{ 1 } << 63;
    std::for_each(nodes.begin(), nodes.end(), [&](const Rank& node) { bits |= node.key; });
    const int shift = __builtin_ctzll(bits);
    this->number(nodes.size());
    this->number(shift);
    for (std::size_t i = 0; i < nodes.size(); ++i)
    {
      this->number((nodes[i].key - (i == 0 ? 0 : nodes[i - 1].key)) >> shift);
      this->number(nodes[i].vertex);
    }
    for (std::size_t a = 0; a < arcs.size(); ++a)
    {
      this->number(arcs[a].down - (a == 0 ? 0 : arcs[a - 1].down));
      this->number(arcs[a].up - arcs[a].down);
    }
  }

  void changes(const Array<Index>& values)
  {
    this->number(values.size() - std::count(values.begin(), values.end(), 0));
    for (std::size_t node = 0; node < values.size(); ++node)
    {
      if (values[node] != 0)
      {
        this->number(node);
        this->signedNumber(values[node]);
      }
    }
  }
};

struct Reader
{
  std::string_view bytes;

  template <typename T>
  T raw()
  {
    require(this->bytes.size() >= sizeof(T), "it is cut short");
    T value{};
    std::memcpy(&value, this->bytes.data(), sizeof value);
    this->bytes.remove_prefix(sizeof value);
    return value;
  }

  std::uint64_t number(std::uint64_t most = std::numeric_limits<std::uint64_t>::max())
  {
    std::uint64_t value = 0;
    for (unsigned shift = 0, byte = 0x80; (byte & 0x80) != 0; shift += 7)
    {
      require(shift < 64, "a number is too long");
      byte = this->raw<std::uint8_t>();
      value |= std::uint64_t{ byte & 0x7f } << shift;
    }
    require(value <= most, "a number is out of range");
    return value;
  }

  Index index(std::size_t most)
  {
    return static_cast<Index>(this->number(std::min<std::size_t>(most, MaximumIndex / 2)));
  }

  Array<Rank> nodes(VertexId vertexCount, const Field& type)
  {
    Array<Rank> nodes(this->index(this->bytes.size() / 2));
    const std::uint64_t shift = this->number(63);
    for (std::size_t i = 0; i < nodes.size(); ++i)
    {
      nodes[i].key = (this->number() << shift) + (i == 0 ? 0 : nodes[i - 1].key);
      nodes[i].vertex = static_cast<VertexId>(this->number(vertexCount - 1));
      require(i == 0 || nodes[i - 1] < nodes[i], "its nodes are out of order");
    }
    require(nodes.size() != 1, "a tree has no arc");
    require(nodes.empty() ||
        (!std::isnan(type.valueOf(nodes.front().key)) &&
          !std::isnan(type.valueOf(nodes.back().key))),
      "a value is no number");
    return nodes;
  }

  Array<Arc> arcs(Index nodeCount)
  {
    Array<Arc> arcs(std::max(nodeCount - 1, 0));
    DisjointSets sets(nodeCount);
    Index down = 0;
    for (Arc& arc : arcs)
    {
      down += this->index(nodeCount - 1 - down);
      arc = { down, down + this->index(nodeCount - 1 - down) };
      require(sets.unite(arc.down, arc.up), "its arcs are no tree");
    }
    return arcs;
  }

  Array<Index> changes(std::size_t nodeCount)
  {
    Array<Index> values(nodeCount, 0);
    std::size_t total = 0;
    for (Index count = this->index(nodeCount); count > 0; --count)
    {
      const Index node = this->index(nodeCount - 1);
      const Index folded = this->index(2 * nodeCount);
      values[node] = folded % 2 == 0 ? folded / 2 : -(folded / 2) - 1;
      require((total += std::abs(values[node])) <= 2 * nodeCount, "its counts exceed its arcs");
    }
    return values;
  }
};

void checkHasSlice(const StepRecord& record, VertexId vertexCount)
{
  auto node = record.slab.nodes.begin();
  for (const auto& [key, vertex] : record.slice.tree.nodes)
  {
    node = std::find(node, record.slab.nodes.end(), Rank{ key, vertex + vertexCount });
    require(
      record.slab.nodes.empty() || node != record.slab.nodes.end(), "its two trees do not match");
  }
}

}

Digest digestOfValues(const Field& field, VertexId count)
{
  return digestOf(field.bytes(), count * field.valueSize());
}

Digest nameOfRecord(
  const IndexSettings& settings, const std::optional<Digest>& previous, const Digest& current)
{
  Writer writer;
  const Box box = settings.box.value_or(Box{});
  for (const std::vector<VertexId>* list : { &settings.extents, &box.first, &box.last })
  {
    writer.number(list->size());
    std::for_each(list->begin(), list->end(), [&](VertexId value) { writer.number(value); });
  }
  writer.number(static_cast<int>(settings.connectivity));
  writer.number(settings.valueType);
  writer.raw(current);
  if (previous)
  {
    writer.raw(*previous);
  }
  return digestOf(writer.bytes.data(), writer.bytes.size());
}

std::string encodeRecord(const Digest& name, const StepRecord& record)
{
  Writer writer{ std::string(Magic) };
  writer.raw(IndexVersion);
  writer.raw(name);
  const Graph& tree = record.slice.tree;
  writer.tree(tree.nodes, tree.arcs);
  for (Index a = 0; a < tree.arcCount(); ++a)
  {
    writer.number(tree.seeds[a] + 1);
    writer.number(record.slice.bulks[a].count);
    writer.raw(record.slice.bulks[a].center);
  }
  writer.tree(record.slab.nodes, record.slab.arcs);
  writer.changes(record.slab.boundaryChanges);
  writer.changes(record.slab.boxChanges);
  writer.raw(digestOf(writer.bytes.data(), writer.bytes.size()));
  return std::move(writer.bytes);
}

StepRecord decodeRecord(std::string_view bytes, const Digest& name, const IndexSettings& settings)
{
  require(bytes.size() >= HeaderSize + sizeof(Digest), "it is cut short");
  const std::string_view body = bytes.substr(0, bytes.size() - sizeof(Digest));
  require(Reader{ bytes.substr(body.size()) }.raw<Digest>() == digestOf(body.data(), body.size()),
    "its checksum is wrong");
  require(body.substr(0, Magic.size()) == Magic, "it is no index record");
  Reader reader{ body.substr(Magic.size()) };
  const auto version = reader.raw<std::uint32_t>();
  if (version > IndexVersion)
  {
    throw Error("it has format version " + std::to_string(version) +
      ", and this IsoTopology reads up to version " + std::to_string(IndexVersion) +
      ". Update IsoTopology, or choose another IndexDirectory.");
  }
  require(version == IndexVersion, "its version never existed");
  require(reader.raw<Digest>() == name, "it is the record of other data");
  return decodePayload(reader.bytes, settings);
}

StepRecord decodePayload(std::string_view payload, const IndexSettings& settings)
{
  const VertexId vertexCount = settings.vertexCount();
  const Field type = Field::ofType(settings.valueType);
  Reader reader{ payload };
  StepRecord record;
  Graph& tree = record.slice.tree;
  tree.nodes = reader.nodes(vertexCount, type);
  require(!tree.nodes.empty(), "it has no tree");
  tree.arcs = reader.arcs(tree.nodeCount());
  for (Index a = 0; a < tree.arcCount(); ++a)
  {
    tree.seeds.push_back(static_cast<VertexId>(reader.number(vertexCount)) - 1);
    const Bulk& bulk = record.slice.bulks.emplace_back(
      Bulk{ reader.number(vertexCount), reader.raw<std::array<float, 3>>() });
    require(
      std::isfinite(bulk.center[0] + bulk.center[1] + bulk.center[2]), "a position is no number");
  }
  Slab& slab = record.slab;
  slab.nodes = reader.nodes(2 * vertexCount, type);
  slab.arcs = reader.arcs(countOf(slab.nodes));
  slab.boundaryChanges = reader.changes(slab.nodes.size());
  slab.boxChanges = reader.changes(slab.nodes.size());
  require(reader.bytes.empty(), "it goes on past its end");
  checkHasSlice(record, vertexCount);
  return record;
}

}
