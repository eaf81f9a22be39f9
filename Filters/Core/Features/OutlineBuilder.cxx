#include "Features/OutlineBuilder.h"

#include "Base/Parallel.h"
#include "Features/SparseSums.h"

namespace isotopo
{
namespace
{

using Name = std::array<VertexId, 2>;

/// Numbers points by their names. The table holds only the numbers, so that it fits in the cache.
class PointNumbers
{
public:
  const Array<Name>& names() const { return this->Names; }

  void reserve(std::size_t count)
  {
    this->Names.reserve(count);
    this->Bits = 64 - __builtin_clzll(count + count / 2 + 1);
    this->Table.assign(std::size_t{ 1 } << this->Bits, None);
    for (Index number = 0; number < countOf(this->Names); ++number)
    {
      if (this->Names[number][0] != None)
      {
        this->slotOf(this->Names[number]) = number;
      }
    }
  }

  /// A new point gets the next number, and its position goes to the end of `positions`.
  Index numberOf(const Name& name, const Point& position, Array<Point>& positions)
  {
    if (3 * this->Names.size() >= 2 * this->Table.size())
    {
      this->reserve(std::max<std::size_t>(1000, 2 * this->Names.size()));
    }
    Index unshared = None;
    Index& number = name[0] == None ? unshared : this->slotOf(name);
    if (number == None)
    {
      number = countOf(this->Names);
      this->Names.push_back(name);
      positions.push_back(position);
    }
    return number;
  }

private:
  Index& slotOf(const Name& name)
  {
    const std::uint64_t mixed = name[0] * GoldenRatio + name[1];
    for (std::size_t slot = (mixed ^ mixed >> 32) * GoldenRatio >> (64 - this->Bits);;
         slot = (slot + 1) & (this->Table.size() - 1))
    {
      Index& number = this->Table[slot];
      if (number == None ||
        (this->Names[number][0] == name[0] && this->Names[number][1] == name[1]))
      {
        return number;
      }
    }
  }

  Array<Name> Names;
  Array<Index> Table;
  int Bits = 0;
};

}

struct OutlinePart::Contents
{
  struct Sum
  {
    double area;
    bool touchesBoundary;
  };

  Index add(const OutlinePoint& point)
  {
    return this->numbers.numberOf(point.name, point.position, this->points);
  }

  SparseSums<Sum> sums;
  PointNumbers numbers;
  Array<Point> points;
  Array<Outlines::Cell> cells;
};

struct OutlineBuilder::Finished
{
  std::vector<std::pair<Index, OutlinePart::Contents::Sum>> sums;
  Array<Name> names;
  Array<Point> points;
  Array<Outlines::Cell> cells;
};

OutlinePart::OutlinePart(const std::vector<bool>& drawn)
  : Drawn(drawn)
  , Own(std::make_unique<Contents>())
{
}

OutlinePart::~OutlinePart() = default;

void OutlinePart::addFacet(Index row, Span<const OutlinePoint> corners, const Point& outward)
{
  std::array<Index, 4> places = { None, None, None, None };
  for (std::size_t i = 0; i < corners.size() && this->Drawn[row]; ++i)
  {
    places[i] = this->Own->add(corners[i]);
  }
  const auto edge = [&](std::size_t i) { return corners[i].position - corners[0].position; };
  const auto add = [&](double size, Index second, Index third) {
    this->Own->sums[row].area += std::isfinite(size) ? size : 0;
    if (this->Drawn[row])
    {
      this->Own->cells.push_back({ { places[0], second, third }, row });
    }
  };
  if (corners.size() < 3)
  {
    add(corners.size() == 1 ? 1 : std::sqrt(dot(edge(1), edge(1))), places[1], None);
  }
  for (std::size_t i = 2; i < corners.size(); ++i)
  {
    const Point normal = cross(edge(i - 1), edge(i));
    const std::size_t turn = dot(normal, outward) < 0 ? 1 : 0;
    add(std::sqrt(dot(normal, normal)) / 2, places[i - 1 + turn], places[i - turn]);
  }
}

void OutlinePart::addThinPart(Index row, const OutlinePoint& point)
{
  if (this->Drawn[row])
  {
    this->Own->cells.push_back({ { this->Own->add(point), None, None }, row });
  }
}

void OutlinePart::touchBoundary(Index row)
{
  this->Own->sums[row].touchesBoundary = true;
}

OutlineBuilder::OutlineBuilder(const std::vector<bool>& drawn)
  : Drawn(drawn)
{
}

void OutlineBuilder::addChunks(std::int64_t count, std::int64_t chunkSize,
  const std::function<void(std::int64_t, std::int64_t, OutlinePart&)>& find)
{
  const std::size_t known = this->Parts.size();
  this->Parts.resize(known + (count + chunkSize - 1) / chunkSize);
  forEachChunk(count, chunkSize, [&](std::int64_t first, std::int64_t last) {
    OutlinePart part(this->Drawn);
    find(first, last, part);

    // The copy has no spare room, and the next part reuses the original's memory.
    OutlinePart::Contents& own = *part.Own;
    this->Parts[known + first / chunkSize] = std::make_unique<Finished>(
      Finished{ own.sums.take(), own.numbers.names(), own.points, own.cells });
  });
}

OutlineBuilder::~OutlineBuilder() = default;

Outlines OutlineBuilder::take()
{
  Outlines result;
  result.areas.assign(this->Drawn.size(), 0);
  result.touchesBoundary.assign(this->Drawn.size(), 0);
  std::size_t pointCount = 0;
  std::size_t cellCount = 0;
  for (const auto& part : this->Parts)
  {
    pointCount += part->points.size();
    cellCount += part->cells.size();
  }
  PointNumbers numbers;
  numbers.reserve(checkedIndex(pointCount, "points in its outlines"));
  result.points.reserve(pointCount);
  result.cells.reserve(cellCount);
  Array<Index> places;
  for (auto& slot : this->Parts)
  {
    const std::unique_ptr<Finished> part = std::move(slot);
    for (const auto& [row, sum] : part->sums)
    {
      result.areas[row] += sum.area;
      result.touchesBoundary[row] |= sum.touchesBoundary ? 1 : 0;
    }
    places.clear();
    for (std::size_t i = 0; i < part->points.size(); ++i)
    {
      places.push_back(numbers.numberOf(part->names[i], part->points[i], result.points));
    }
    for (Outlines::Cell& cell : part->cells)
    {
      std::transform(cell.points.begin(), cell.points.end(), cell.points.begin(),
        [&](Index point) { return point == None ? None : places[point]; });
    }
    append(result.cells, part->cells);
  }
  this->Parts.clear();
  return result;
}

}
