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

/// Each node has an arc, so there are at most twice as many nodes.
Array<Arc> readArcs(ColumnReader& reader)
{
  const auto count = static_cast<Index>(reader.number(LargestCount));
  const Index nodeLimit = 2 * count;
  const Column rises = reader.column(count, nodeLimit);
  const Column lengths = reader.column(count, nodeLimit);
  Array<Arc> arcs(count);
  for (Index a = 0, down = 0; a < count; ++a)
  {
    down += static_cast<Index>(rises[a]);
    require(lengths[a] > 0 && down + lengths[a] < static_cast<std::uint64_t>(nodeLimit),
      "an arc has no two ends");
    arcs[a] = { down, down + static_cast<Index>(lengths[a]) };
  }
  return arcs;
}

Index countNodes(const Array<Arc>& arcs)
{
  return std::accumulate(arcs.begin(), arcs.end(), 0,
    [](Index count, const Arc& arc) { return std::max(count, arc.up + 1); });
}

bool hasNoLoop(const Array<Arc>& arcs)
{
  DisjointSets sets(countNodes(arcs));
  return std::all_of(
    arcs.begin(), arcs.end(), [&](const Arc& arc) { return sets.unite(arc.down, arc.up); });
}

bool isTree(const Array<Arc>& arcs)
{
  return countNodes(arcs) <= countOf(arcs) + 1 && hasNoLoop(arcs);
}

/// Each is told by its difference from the one before.
template <typename Get>
void writeIndices(std::size_t count, const Get& get, ColumnWriter& writer)
{
  writer.number(count);
  writer.column(count, [&](std::size_t i) { return zigzag(get(i) - (i == 0 ? 0 : get(i - 1))); });
}

void writeIndices(const Array<Index>& indices, ColumnWriter& writer)
{
  writeIndices(
    indices.size(), [&](std::size_t i) { return indices[i]; }, writer);
}

Array<Index> readIndices(ColumnReader& reader, Index limit)
{
  Array<Index> indices;
  std::int64_t index = 0;
  for (const std::uint64_t code : reader.column(reader.number(LargestCount), MaximumIndex))
  {
    index += unzigzag(code);
    require(index >= 0 && index < limit, "it names a node or an arc that it lacks");
    indices.push_back(static_cast<Index>(index));
  }
  return indices;
}

/// A chord is told by its place among the chords.
void writePassages(const Array<Passage>& passages, const Array<Index>& chords, ColumnWriter& writer)
{
  writeIndices(
    passages.size(), [&](std::size_t i) { return passages[i].arc; }, writer);
  writer.column(passages.size(), [&](std::size_t i) {
    return std::lower_bound(chords.begin(), chords.end(), passages[i].chord) - chords.begin();
  });
}

Array<Passage> readPassages(ColumnReader& reader, const Array<Index>& chords)
{
  const Array<Index> arcs = readIndices(reader, MaximumIndex);
  const Column places = reader.column(arcs.size());
  require(std::is_sorted(arcs.begin(), arcs.end()), "its passages are out of order");
  Array<Passage> passages(arcs.size());
  for (std::size_t i = 0; i < arcs.size(); ++i)
  {
    require(places[i] < chords.size(), "a passage has no chord");
    passages[i] = { arcs[i], chords[places[i]] };
  }
  return passages;
}

void writeLoops(const ThickSlice& thick, ColumnWriter& writer)
{
  writer.column(thick.contacts.size(), [&](std::size_t a) { return thick.contacts[a]; });
  writeIndices(thick.chords, writer);
  for (const Side step : { Lower, Upper })
  {
    writePassages(thick.passages[step], thick.chords, writer);
    writeIndices(thick.looseEdges[step].nodes, writer);
    writePassages(thick.looseEdges[step].passages, thick.chords, writer);
  }
}

void readLoops(ColumnReader& reader, ThickSlice& thick)
{
  const Column contacts =
    reader.column(thick.arcs.size(), ThickSlice::AtWall | ThickSlice::InBox | ThickSlice::Stranded);
  thick.contacts.assign(contacts.begin(), contacts.end());
  const Array<Index>& chords = thick.chords = readIndices(reader, countOf(thick.arcs));
  require(
    std::adjacent_find(chords.begin(), chords.end(), std::greater_equal<>()) == chords.end() &&
      hasNoLoop(withoutChords(thick.arcs, chords)),
    "a loop has no chord");
  for (const Side step : { Lower, Upper })
  {
    thick.passages[step] = readPassages(reader, chords);
    thick.looseEdges[step].nodes = readIndices(reader, countNodes(thick.arcs));
    thick.looseEdges[step].passages = readPassages(reader, chords);
    require(thick.looseEdges[step].nodes.size() % 2 == 0, "an edge has no two ends");
  }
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
  const auto& [slice, thick] = record;
  writeNodes(slice.tree.nodes, writer);
  writeArcs(slice.tree.arcs, writer);
  if (settings.type == TreeType::Contour)
  {
    writeSeeds(slice.tree, writer);
  }
  settings.isWholeGrid() ? writeRegions(slice, settings, writer) : writeCenters(slice, writer);
  writeNodes(thick.ownNodes, writer);
  writeArcs(thick.arcs, writer);
  if (settings.hasReebGraphs())
  {
    writeLoops(thick, writer);
    return;
  }
  writeChanges(thick.boundaryChanges, writer);
  writeChanges(thick.boxChanges, writer);
}

Slice readSlice(ColumnReader& reader, const IndexSettings& settings, bool isSimplified)
{
  const VertexId vertexCount = settings.vertexCount();
  Slice slice;
  Graph& tree = slice.tree;
  tree.nodes = readNodes(reader, vertexCount, Field::ofType(settings.valueType));
  tree.arcs = readArcs(reader);
  require(!tree.arcs.empty() && tree.nodeCount() == countNodes(tree.arcs) &&
      (settings.hasReebGraphs() || isTree(tree.arcs)),
    "it has no tree");
  tree.seeds = settings.type == TreeType::Contour ? readSeeds(reader, tree, vertexCount)
                                                  : Array<VertexId>(tree.arcs.size(), None);
  const std::size_t regionCount = tree.arcs.size() + (isSimplified ? tree.nodes.size() : 0);
  if (settings.isWholeGrid())
  {
    slice.regions = readRegions(reader, regionCount, tree, settings);
  }
  else
  {
    readCenters(reader, regionCount, vertexCount, slice);
  }
  return slice;
}

StepRecord readRecord(ColumnReader& reader, const IndexSettings& settings, bool isSimplified)
{
  StepRecord record{ readSlice(reader, settings, isSimplified), {} };
  ThickSlice& thick = record.thickSlice;
  thick.ownNodes = readNodes(reader, 2 * settings.vertexCount(), Field::ofType(settings.valueType));
  thick.arcs = readArcs(reader);
  if (settings.hasReebGraphs())
  {
    readLoops(reader, thick);
  }
  else
  {
    require(isTree(thick.arcs), "its arcs are no tree");
    const std::size_t nodeCount = thick.arcs.empty() ? 0 : thick.arcs.size() + 1;
    thick.boundaryChanges = readChanges(reader, nodeCount);
    thick.boxChanges = readChanges(reader, nodeCount);
  }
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
