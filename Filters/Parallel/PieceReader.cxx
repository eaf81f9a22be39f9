#include "Parallel/PieceReader.h"

#include "Parallel/Agreement.h"
#include "Parallel/BorrowedLayers.h"
#include "Parallel/GridPieces.h"
#include "Parallel/Halos.h"
#include "Parallel/Matching.h"
#include "Reading/CellAverages.h"
#include "Reading/Cubes.h"
#include "Reading/Diagonals.h"
#include "Reading/Globe.h"
#include "Reading/GridInput.h"
#include "Reading/RankLattices.h"
#include "Reading/Triangulation.h"

#include <cmath>
#include <numeric>

namespace isotopo
{
namespace
{

/// The points of the inner box come first, and then the ghosts.
Numbering numberGhostsLast(const Box& inner, const Box& outer)
{
  Numbering numbering;
  if (inner == outer)
  {
    return numbering;
  }
  const Index count =
    checkedIndex(outer.vertexCount(), "points on one rank for a grid with ghosts");
  numbering.vertexOfPoint.assign(count, None);
  inner.forEachRow(outer, [&](VertexId v, VertexId point, VertexId length) {
    std::iota(&numbering.vertexOfPoint[point], &numbering.vertexOfPoint[point] + length, v);
  });
  auto next = static_cast<Index>(inner.vertexCount());
  std::for_each(numbering.vertexOfPoint.begin(), numbering.vertexOfPoint.end(),
    [&](Index& v) { v = v == None ? next++ : v; });
  numbering.pointOfVertex = invert(numbering.vertexOfPoint, count);
  return numbering;
}

class Reader
{
public:
  Reader(Team& team, Blocks blocks, const InputOptions& options, Monitor& monitor)
    : Ranks(team)
    , Options(options)
    , Values(readOwnScalars(team, blocks, options.scalars))
    , Work{ this->Parts, this->Values, this->Options, monitor }
  {
    this->Parts.blocks = withCoordinates(std::move(blocks), options.coordinates);
  }

  std::pair<Input::Parts, Partition> read(const GridTiling& tiling)
  {
    const std::optional<Geometry::Poles> poles = this->surveyWholeGlobe();
    prepareScalars(this->Work, this->Values.onCells && this->cellsTileGrid(tiling), &this->Ranks);
    this->refuseSeamsOfGrid(tiling);
    const bool isPeriodic = this->Options.periodic != Periodic{};
    if (this->Parts.verticesAreCells || (isPeriodic && !this->Values.onCells))
    {
      this->Layout = adaptWithBorrowedLayers(this->Ranks, this->Work, tiling);
      this->Layout ? this->agreeOnSeams() : this->readWithHalos(tiling);
    }
    else
    {
      this->readOwnCells(tiling, isPeriodic);
    }
    this->Parts.values = this->Values.values;
    const bool hadLoneVertices = !this->Parts.loneVertices.empty();
    const VertexId loneCount =
      settleLoneVertices(*this->Layout, *this->Parts.domain, this->Parts.loneVertices);
    warnOfLoneVertices(this->Work, loneCount);
    if (this->Options.keepsThinParts)
    {
      handOverVolumes(*this->Layout, this->Parts);
    }
    if (poles)
    {
      this->Parts.geometry->adoptGlobe(*poles);
    }
    const bool isEmpty = !hasVertices(*this->Parts.domain);
    if (!this->Ranks.any(!isEmpty) && !(this->Options.keepsThinParts && loneCount > 0))
    {
      refuseAllGaps();
    }
    // Lone vertices may yet be neighbours across the corners of their cells.
    if (isEmpty && !(hadLoneVertices && this->Options.adjacency == Adjacency::Corners))
    {
      this->Parts.domain =
        Mesh(vertexCount(*this->Parts.domain), dimension(*this->Parts.domain), {});
    }
    return { std::move(this->Parts), std::move(*this->Layout) };
  }

private:
  std::optional<Geometry::Poles> surveyWholeGlobe()
  {
    const Blocks& blocks = this->Parts.blocks;
    if (this->Options.coordinates == Coordinates::Geographic &&
      this->Ranks.any(!std::all_of(blocks.begin(), blocks.end(), latticeOf)))
    {
      throw NeedsWholeInput("Geographic Coordinates have a distributed form only on lattices");
    }
    return surveyGlobe(blocks, this->Values.onCells, this->Options, &this->Ranks);
  }

  bool cellsTileGrid(const GridTiling& tiling) const
  {
    const std::optional<std::vector<BlockShape>> shapes =
      gatherShapes(this->Ranks, this->Parts.blocks);
    return tiling.isOneGrid() || (shapes && alignTiles(*shapes));
  }

  void refuseSeamsOfGrid(const GridTiling& tiling)
  {
    const Blocks& blocks = this->Parts.blocks;
    if (!this->Options.joinsSeams || !tiling.isOneGrid() ||
      !this->Ranks.any(!blocks.empty() && !latticeOf(blocks[0])))
    {
      return;
    }
    Matching matching{ wrappedIds(tiling.outer(this->Ranks.rank()), tiling.whole(), {}), {} };
    if (matchSeams(this->Ranks, blocks, readPoints(blocks), this->Values, matching) !=
      RankSeams::Absent)
    {
      throw NeedsWholeInput("JoinSeams on a curvilinear grid has no distributed form");
    }
  }

  /// Whether a box of a grid has a hidden cell besides its ghost cells.
  bool hasHiddenCells(const GridTiling& tiling) const
  {
    VertexId count = 0;
    for (VertexId cell = 0; cell < cellCount(this->Parts.blocks); ++cell)
    {
      count += this->Values.cellGaps[cell] ? 0 : 1;
    }
    return count < tiling.cellsOf(tiling.inner(this->Ranks.rank())).vertexCount();
  }

  void readWithHalos(const GridTiling& tiling)
  {
    const Blocks& blocks = this->Parts.blocks;
    if (this->Options.connectivity != Connectivity::Simplicial)
    {
      throw NeedsWholeInput(
        "MarchingCubes has a distributed form only on the points of a whole grid");
    }
    if (!this->Parts.verticesAreCells &&
      this->Ranks.any(this->hasHiddenCells(tiling) ||
        (this->Options.mergePoints && !blocks.empty() && !latticeOf(blocks[0]))))
    {
      throw NeedsWholeInput("Periodic has no distributed form with hidden cells or merged points");
    }
    this->Layout.emplace(adaptWithHalos(this->Ranks, this->Work, tiling));
  }

  /// Each simplex lies within a cell of one rank.
  void readOwnCells(const GridTiling& tiling, bool isPeriodic)
  {
    const Blocks& blocks = this->Parts.blocks;
    const bool merges = this->Ranks.any(
      this->Options.mergePoints && !blocks.empty() && (blocks.size() > 1 || !latticeOf(blocks[0])));
    const bool byIndex = tiling.isOneGrid() && !merges;
    if (tiling.isOneGrid() && !(byIndex && tiling.isExact()))
    {
      throw NeedsWholeInput(byIndex
          ? "The ranks' boxes overlap in cells that are not marked as ghosts"
          : "MergePoints on a curvilinear grid has no distributed form");
    }
    if (isPeriodic && !byIndex)
    {
      throw NeedsWholeInput("Periodic has no distributed form on blocks");
    }
    byIndex && !isPeriodic ? this->readBox(tiling) : this->readMesh(byIndex ? &tiling : nullptr);
    if (this->Options.connectivity != Connectivity::Simplicial &&
      this->Ranks.any(
        !blocks.empty() && hasVertices(*this->Parts.domain) && !wholeGridOf(*this->Parts.domain)))
    {
      throw NeedsWholeInput(
        "MarchingCubes has a distributed form only on the points of a whole grid");
    }
    this->Layout->findSeams(*this->Parts.domain);
    this->agreeOnSeams();
  }

  void readBox(const GridTiling& tiling)
  {
    const Box inner = tiling.inner(this->Ranks.rank());
    const Box outer = tiling.outer(this->Ranks.rank());
    const Numbering& numbering = this->Parts.numbering = numberGhostsLast(inner, outer);
    Overlaps copies;
    for (int rank = 0; rank < this->Ranks.size(); ++rank)
    {
      if (const Box common = outer.intersect(tiling.outer(rank));
          rank != this->Ranks.rank() && !common.empty())
      {
        copies.push_back({ rank, tabulate<VertexId>(common.vertexCount(), [&](VertexId i) {
                            return numbering.vertexOf(common.vertexIn(outer, i));
                          }) });
      }
    }
    this->Layout.emplace(this->Ranks, inner, tiling.whole(), std::move(copies));
    this->numberValues();

    if (!inner.empty())
    {
      adoptBox(this->Work, inner, outer);
    }
    const bool hasGaps = this->Ranks.any(!inner.empty() && !wholeGridOf(*this->Parts.domain));
    if (inner.empty())
    {
      const Domain& none =
        this->Parts.domain.emplace(Mesh(0, Grid(tiling.whole().extents()).dimension(), {}));
      this->Parts.geometry.emplace(Array<Point>(), none);
      return;
    }
    // A grid with gaps shares its volume in another way, and so must each of its boxes.
    if (Grid& grid = std::get<Grid>(*this->Parts.domain); hasGaps && grid.isWhole())
    {
      grid.setGaps(Array<std::uint8_t>(grid.vertexCount(), 0), this->Options.keepsThinParts);
    }
    placeBox(this->Work, inner, outer);
  }

  /// `tiling` is null unless the mesh is a periodic grid with a field on its cells.
  void readMesh(const GridTiling* tiling)
  {
    const Blocks& blocks = this->Parts.blocks;
    checkedIndex(pointCount(blocks), "points for a mesh");
    Array<Point> points = readPoints(blocks);
    const Matching matching = this->identify(tiling, points);
    const std::vector<Period> periods =
      tiling ? this->wrapPoints(*tiling, points) : std::vector<Period>();
    if (tiling)
    {
      shareGaps(matching.ids, this->Values.pointGaps);
    }
    const Numbering& numbering = this->Parts.numbering =
      numberByIds(matching.ids, tiling ? Flags() : this->Values.pointGaps);
    Array<VertexId> candidates;
    std::transform(matching.matched.begin(), matching.matched.end(), std::back_inserter(candidates),
      [&](Index point) { return numbering.vertexOf(point); });
    sortUnique(candidates);
    this->Layout.emplace(this->Ranks, numbering.ids, candidates);
    this->numberValues();
    if (tiling)
    {
      this->agreeOnGaps();
    }
    const auto largest = [this](int own) {
      const std::vector<int> all = allGatherValues(this->Ranks, own);
      return *std::max_element(all.begin(), all.end());
    };
    const SplitRules rules{ tiling || this->diagonalsAgreeOnAllRanks(), largest, nullptr,
      &this->Parts.loneVertices, this->Options.keepsThinParts };
    this->Parts.domain.emplace(
      triangulate(blocks, this->Values, numbering.vertexOfPoint, rules, this->Work.monitor));
    this->Parts.geometry.emplace(numbering.byVertex(std::move(points)), Array<double>(), periods);
    this->Parts.geometry->shareSimplices(*this->Parts.domain);
    adoptCubes(this->Work, {}, &this->Ranks);
    adoptCliques(this->Work, {});
    if (tiling && this->Options.keepsThinParts)
    {
      this->shareCells(*tiling);
    }
  }

  /// Shares each of a lattice's cells equally among its corners, as a serial run does.
  void shareCells(const GridTiling& tiling)
  {
    const Box inner = tiling.inner(this->Ranks.rank());
    const Box outer = tiling.outer(this->Ranks.rank());
    Array<double> volumes(vertexCount(*this->Parts.domain), 0);
    if (!inner.empty())
    {
      const Lattice lattice = cropped(*latticeOf(this->Parts.blocks[0]), inner, outer);
      const Geometry own(lattice.origin, lattice.axes);
      for (VertexId i = 0; i < inner.vertexCount(); ++i)
      {
        volumes[this->Parts.numbering.vertexOf(inner.vertexIn(outer, i))] += own.volumeAt(i);
      }
    }
    forEachIndex(
      volumes.size(), [&](std::size_t v) { this->Parts.geometry->setVolume(v, volumes[v]); });
  }

  /// Moves the last points of each periodic axis onto its first ones, and returns the periods.
  std::vector<Period> wrapPoints(const GridTiling& tiling, Array<Point>& points)
  {
    const std::optional<std::vector<BlockShape>> shapes =
      gatherShapes(this->Ranks, this->Parts.blocks);
    const std::optional<Alignment> alignment = shapes ? alignTiles(*shapes) : std::nullopt;
    if (!alignment)
    {
      throw NeedsWholeInput(
        "Periodic has no distributed form for cell values on a curvilinear grid");
    }
    const Geometry whole(alignment->root.origin, alignment->root.axes);
    const Array<VertexId> ids =
      wrappedIds(tiling.outer(this->Ranks.rank()), tiling.whole(), this->Options.periodic);
    points = tabulate<Point>(ids.size(), [&](std::size_t i) { return whole.position(ids[i]); });
    return wrappedPeriodsOf(alignment->root, this->Options.periodic);
  }

  Matching identify(const GridTiling* tiling, const Array<Point>& points)
  {
    const Blocks& blocks = this->Parts.blocks;
    Matching matching;
    if (!tiling && this->Ranks.any(this->Options.mergePoints || !hasGlobalIds(blocks)))
    {
      matching =
        matchPoints(this->Ranks, blocks, points, this->Values.pointGaps, this->Options.mergePoints);
    }
    else
    {
      matching.ids = tiling
        ? wrappedIds(tiling->outer(this->Ranks.rank()), tiling->whole(), this->Options.periodic)
        : readGlobalIds(blocks);
      for (Index point = 0; point < countOf(points); ++point)
      {
        if (tiling || !this->Values.pointGaps[point])
        {
          matching.matched.push_back(point);
        }
      }
    }
    if (!tiling && (this->Options.joinsSeams || this->Options.mergePoints) &&
      matchSeams(this->Ranks, blocks, points, this->Values, matching) == RankSeams::Doubtful &&
      !this->Options.mergePoints)
    {
      throw NeedsWholeInput("JoinSeams has no distributed form on a mesh with a crack");
    }
    return matching;
  }

  bool diagonalsAgreeOnAllRanks()
  {
    std::vector<bool> joined = findJoined(this->Parts.numbering);
    for (const Overlap& copy : this->Layout->copies())
    {
      std::for_each(
        copy.vertices.begin(), copy.vertices.end(), [&](VertexId v) { joined[v] = true; });
    }
    std::vector<Array<Square>> sent(this->Ranks.size());
    for (const Square& square :
      listJoinedSquares(this->Parts.blocks, this->Parts.numbering, joined))
    {
      sent[meetingPlace(this->Ranks, square[0])].push_back(square);
    }
    Array<Square> met;
    for (const Array<Square>& squares : exchangeArrays(this->Ranks, std::move(sent)))
    {
      append(met, squares);
    }
    const bool allGrids = !this->Ranks.any(!areAllGrids(this->Parts.blocks));
    return !this->Ranks.any(!diagonalsAgree(std::move(met), allGrids));
  }

  /// Makes the values those of the vertices. Cells on other ranks count for a mean too.
  void numberValues()
  {
    putInVertexOrder(this->Parts.numbering, this->Values);
    if (this->Values.onCells)
    {
      Array<CellSum> sums = sumCells(this->Parts.blocks, this->Values, this->Parts.numbering);
      this->Layout->share(
        this->Layout->copies(), [&](VertexId v) { return sums[v]; },
        [&](int /*rank*/, VertexId v, const CellSum& other) {
          sums[v] = { sums[v].values + other.values, sums[v].count + other.count };
        });
      adoptMeans(sums, this->Values);
    }
  }

  /// A gap at the last point of a periodic axis is one at the first too, which another rank may
  /// have.
  void agreeOnGaps()
  {
    const Flags own = this->Values.pointGaps;
    this->Layout->share(
      this->Layout->copies(), [&](VertexId v) { return static_cast<std::uint8_t>(own[v]); },
      [&](int /*rank*/, VertexId v, std::uint8_t isGap) {
        if (isGap != 0)
        {
          this->Values.pointGaps.set(v);
        }
      });
  }

  /// Where ranks differ on a vertex's value, the least one's counts, as it would if they were
  /// blocks.
  void agreeOnSeams()
  {
    using Bytes = std::array<std::byte, sizeof(Key)>;
    const Field own = fieldOf(this->Values.values);
    const auto bytesAt = [&](VertexId v) {
      Bytes bytes{};
      std::copy_n(own.bytes() + v * own.valueSize(), own.valueSize(), bytes.begin());
      return bytes;
    };
    std::vector<std::pair<VertexId, Bytes>> earlier;
    bool differs = false;
    this->Layout->share(
      this->Layout->seams(), bytesAt, [&](int rank, VertexId v, const Bytes& bytes) {
        if (rank < this->Ranks.rank())
        {
          earlier.emplace_back(v, bytes);
          differs = differs || bytes != bytesAt(v);
        }
      });
    if (differs)
    {
      const ArrayPointer input = this->Values.values;
      this->Values.values =
        newArray(input->GetDataType(), input->GetName(), input->GetNumberOfTuples());
      auto* const values = valuesOf<std::byte>(this->Values.values);
      std::copy_n(own.bytes(), input->GetNumberOfTuples() * own.valueSize(), values);
      std::for_each(earlier.rbegin(), earlier.rend(), [&](const auto& entry) {
        std::copy_n(entry.second.begin(), own.valueSize(), values + entry.first * own.valueSize());
      });
    }
  }

  Team& Ranks;
  InputOptions Options;
  Scalars Values;
  Input::Parts Parts;
  Adaptation Work;
  std::optional<Partition> Layout;
};

}

std::pair<Input::Parts, Partition> readPiece(Team& team, Blocks blocks, const GridTiling& tiling,
  const InputOptions& options, Monitor& monitor)
{
  return Reader(team, std::move(blocks), options, monitor).read(tiling);
}

}
