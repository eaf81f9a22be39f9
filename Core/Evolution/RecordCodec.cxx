#include "Evolution/RecordCodec.h"

#include "Base/DisjointSets.h"

#include <cmath>
#include <numeric>

namespace isotopo
{
namespace
{

/// So that the sum of a few never overflows.
constexpr std::uint64_t LargestCount = MaximumIndex / 4;

/// The keys of floats end in many zero bits, which are shifted out.
void writeNodes(const Array<SortKey>& nodes, ColumnWriter& writer)
{
  Key bits = Key{ 1 } << 63;
  std::for_each(nodes.begin(), nodes.end(), [&](const SortKey& node) { bits |= node.key; });
  const int shift = lowestBit(bits);
  writer.number(nodes.size());
  writer.number(shift);
  writer.column(nodes.size(),
    [&](std::size_t i) { return (nodes[i].key - (i == 0 ? 0 : nodes[i - 1].key)) >> shift; });
  writer.column(nodes.size(), [&](std::size_t i) { return nodes[i].vertex; });
}

Array<SortKey> readNodes(ColumnReader& reader, VertexId vertexCount, const Field& type)
{
  const std::uint64_t count = reader.number(LargestCount);
  const std::uint64_t shift = reader.number(63);
  const Column rises = reader.column(count);
  const Column vertices = reader.column(count, vertexCount - 1);
  Array<SortKey> nodes(count);
  for (std::size_t i = 0; i < count; ++i)
  {
    nodes[i] = { (rises[i] << shift) + (i == 0 ? 0 : nodes[i - 1].key),
      static_cast<VertexId>(vertices[i]) };
    require(i == 0 || nodes[i - 1] < nodes[i], "its nodes are out of order");
  }
  require(nodes.empty() ||
      (!std::isnan(type.valueOf(nodes.front().key)) && !std::isnan(type.valueOf(nodes.back().key))),
    "a value is no number");
  return nodes;
}

void writeArcs(const Array<Arc>& arcs, ColumnWriter& writer)
{
  writer.number(arcs.size());
  writer.column(
    arcs.size(), [&](std::size_t a) { return arcs[a].down - (a == 0 ? 0 : arcs[a - 1].down); });
  writer.column(arcs.size(), [&](std::size_t a) { return arcs[a].up - arcs[a].down; });
}

Array<Arc> readArcs(ColumnReader& reader)
{
  const auto count = static_cast<Index>(reader.number(LargestCount));
  const Column rises = reader.column(count, count);
  const Column lengths = reader.column(count, count);
  Array<Arc> arcs(count);
  DisjointSets sets(count + 1);
  for (Index a = 0, down = 0; a < count; ++a)
  {
    down += static_cast<Index>(rises[a]);
    arcs[a] = { down, down + static_cast<Index>(lengths[a]) };
    require(arcs[a].up <= count && sets.unite(down, arcs[a].up), "its arcs are no tree");
  }
  return arcs;
}

void writeChanges(const Array<Index>& changes, ColumnWriter& writer)
{
  writer.column(changes.size(), [&](std::size_t node) { return zigzag(changes[node]); });
}

Array<Index> readChanges(ColumnReader& reader, std::size_t nodeCount)
{
  const Column codes = reader.column(nodeCount, 2 * nodeCount);
  require(std::accumulate(codes.begin(), codes.end(), std::uint64_t{ 0 }) <= 4 * nodeCount,
    "its counts exceed its arcs");
  Array<Index> changes(nodeCount);
  std::transform(codes.begin(), codes.end(), changes.begin(),
    [](std::uint64_t code) { return static_cast<Index>(unzigzag(code)); });
  return changes;
}

/// The grid indices of each node.
Array<GridPlace> placesOf(const Array<SortKey>& nodes, const IndexSettings& settings)
{
  const VertexId width = settings.extents[0];
  const VertexId height = settings.extents[1];
  Array<GridPlace> places(nodes.size());
  std::transform(nodes.begin(), nodes.end(), places.begin(), [=](const SortKey& node) {
    const VertexId row = node.vertex / width;
    return GridPlace{ node.vertex % width, row % height, row / height };
  });
  return places;
}

/// The ends of a region's arc, or twice the node at which it was pruned.
Arc endsOfRegion(const Graph& tree, std::size_t region)
{
  const Index node = static_cast<Index>(region) - tree.arcCount();
  return node < 0 ? tree.arcs[region] : Arc{ node, node };
}

/// A region's center is told from the nearer end of its arc.
void writeRegions(const Slice& slice, const IndexSettings& settings, ColumnWriter& writer)
{
  const Array<GridPlace> places = placesOf(slice.tree.nodes, settings);
  const auto offset = [&](std::size_t a, Side side, std::size_t axis) {
    const RegionSummary& region = slice.regions[a];
    return region.count == 0
      ? 0
      : region.center[axis] - places[endsOfRegion(slice.tree, a).end(side)][axis];
  };
  const auto nearer = [&](std::size_t a) {
    const auto distance = [&](Side side) {
      return std::abs(offset(a, side, 0)) + std::abs(offset(a, side, 1)) +
        std::abs(offset(a, side, 2));
    };
    return distance(Upper) < distance(Lower) ? Upper : Lower;
  };
  writer.column(
    slice.regions.size(), [&](std::size_t a) { return 2 * slice.regions[a].count + nearer(a); });
  for (std::size_t axis = 0; axis < settings.extents.size(); ++axis)
  {
    writer.column(
      slice.regions.size(), [&](std::size_t a) { return zigzag(offset(a, nearer(a), axis)); });
  }
}

Array<RegionSummary> readRegions(
  ColumnReader& reader, std::size_t count, const Graph& tree, const IndexSettings& settings)
{
  const Array<GridPlace> places = placesOf(tree.nodes, settings);
  const Column counts = reader.column(count, 2 * settings.vertexCount() + 1);
  Array<RegionSummary> regions(counts.size());
  for (std::size_t a = 0; a < regions.size(); ++a)
  {
    const Arc ends = endsOfRegion(tree, a);
    regions[a] = { static_cast<VertexId>(counts[a] / 2),
      places[std::array{ ends.down, ends.up }[counts[a] % 2]] };
  }
  for (std::size_t axis = 0; axis < settings.extents.size(); ++axis)
  {
    const Column offsets = reader.column(regions.size(), 2 * settings.extents[axis]);
    for (std::size_t a = 0; a < regions.size(); ++a)
    {
      regions[a].center[axis] += unzigzag(offsets[a]);
    }
  }
  return regions;
}

void writeSeeds(const Graph& tree, ColumnWriter& writer)
{
  writer.column(tree.arcs.size(), [&](std::size_t a) {
    return tree.seeds[a] == None ? 0 : zigzag(tree.seeds[a] - tree.nodes[tree.arcs[a].down].vertex);
  });
}

Array<VertexId> readSeeds(ColumnReader& reader, const Graph& tree, VertexId vertexCount)
{
  const Column steps = reader.column(tree.arcs.size(), 2 * vertexCount);
  Array<VertexId> seeds(steps.size());
  for (std::size_t a = 0; a < seeds.size(); ++a)
  {
    seeds[a] = steps[a] == 0 ? None : tree.nodes[tree.arcs[a].down].vertex + unzigzag(steps[a]);
    require(seeds[a] >= None && seeds[a] < vertexCount, "a seed is outside the grid");
  }
  return seeds;
}

constexpr std::array<double Point::*, 3> Coordinates = { &Point::x, &Point::y, &Point::z };

/// A coordinate is stored as the bits in which it differs from that of the arc before.
void writeCenters(const Slice& slice, ColumnWriter& writer)
{
  writer.column(slice.regions.size(), [&](std::size_t a) { return slice.regions[a].count; });
  for (const auto coordinate : Coordinates)
  {
    std::uint64_t before = 0;
    writer.column(slice.centers.size(), [&](std::size_t a) {
      std::uint64_t bits = 0;
      std::memcpy(&bits, &(slice.centers[a].*coordinate), sizeof bits);
      return bits ^ std::exchange(before, bits);
    });
  }
}

void readCenters(ColumnReader& reader, std::size_t regionCount, VertexId vertexCount, Slice& slice)
{
  for (const std::uint64_t count : reader.column(regionCount, vertexCount))
  {
    slice.regions.push_back({ static_cast<VertexId>(count), {} });
  }
  slice.centers.resize(slice.regions.size());
  for (const auto coordinate : Coordinates)
  {
    const Column changes = reader.column(slice.centers.size());
    std::uint64_t bits = 0;
    for (std::size_t a = 0; a < changes.size(); ++a)
    {
      bits ^= changes[a];
      std::memcpy(&(slice.centers[a].*coordinate), &bits, sizeof bits);
    }
  }
}

void writeRecord(const StepRecord& record, const IndexSettings& settings, ColumnWriter& writer)
{
  writeNodes(record.slice.tree.nodes, writer);
  writeArcs(record.slice.tree.arcs, writer);
  if (settings.isWholeGrid())
  {
    writeSeeds(record.slice.tree, writer);
    writeRegions(record.slice, settings, writer);
  }
  else
  {
    writeCenters(record.slice, writer);
  }
  writeNodes(record.thickSlice.ownNodes, writer);
  writeArcs(record.thickSlice.arcs, writer);
  writeChanges(record.thickSlice.boundaryChanges, writer);
  writeChanges(record.thickSlice.boxChanges, writer);
}

StepRecord readRecord(ColumnReader& reader, const IndexSettings& settings, bool isSimplified)
{
  const VertexId vertexCount = settings.vertexCount();
  const Field type = Field::ofType(settings.valueType);
  StepRecord record;
  Graph& tree = record.slice.tree;
  tree.nodes = readNodes(reader, vertexCount, type);
  tree.arcs = readArcs(reader);
  require(!tree.arcs.empty() && tree.nodeCount() == tree.arcCount() + 1, "it has no tree");
  const std::size_t regionCount = tree.arcs.size() + (isSimplified ? tree.nodes.size() : 0);
  if (settings.isWholeGrid())
  {
    tree.seeds = readSeeds(reader, tree, vertexCount);
    record.slice.regions = readRegions(reader, regionCount, tree, settings);
  }
  else
  {
    tree.seeds.assign(tree.arcs.size(), None);
    readCenters(reader, regionCount, vertexCount, record.slice);
  }
  ThickSlice& thickSlice = record.thickSlice;
  thickSlice.ownNodes = readNodes(reader, 2 * vertexCount, type);
  thickSlice.arcs = readArcs(reader);
  const std::size_t nodeCount = thickSlice.arcs.empty() ? 0 : thickSlice.arcs.size() + 1;
  thickSlice.boundaryChanges = readChanges(reader, nodeCount);
  thickSlice.boxChanges = readChanges(reader, nodeCount);
  require(reader.atEnd(), "it goes on past its end");
  return record;
}

}

ColumnWriter writeColumns(const StepRecord& record, const IndexSettings& settings)
{
  ColumnWriter writer;
  writeRecord(record, settings, writer);
  return writer;
}

StepRecord readColumns(std::string_view bytes, const IndexSettings& settings)
{
  ColumnReader reader(bytes);
  return readRecord(reader, settings, false);
}

ColumnWriter writeSimplified(const PairRecord& pair, const IndexSettings& settings)
{
  ColumnWriter writer;
  writeNodes(pair.nodesBefore, writer);
  writeRecord(pair.record, settings, writer);
  return writer;
}

PairRecord readSimplified(std::string_view bytes, const IndexSettings& settings)
{
  ColumnReader reader(bytes);
  return { readNodes(reader, settings.vertexCount(), Field::ofType(settings.valueType)),
    readRecord(reader, settings, true) };
}

}
