#include "Features/OutlineBuilder.h"

#include "Base/Parallel.h"
#include "Features/SparseSums.h"

namespace isotopo
{
namespace
{

using Name = std::array<VertexId, 2>;

struct HashOfName
{
  std::size_t operator()(const Name& name) const
  {
    const std::uint64_t mixed = name[0] * GoldenRatio + name[1];
    return (mixed ^ mixed >> 32) * GoldenRatio >> 24;
  }
};

using Places = tsl::robin_map<Name, Index, HashOfName>;

/// The place of a point in a list, which gets `item` if the point is new.
template <typename T>
Index placeOf(const Name& name, const T& item, Places& places, Array<T>& list)
{
  const Index next = checkedIndex(list.size(), "points in its outlines");
  const Index place = name[0] == None ? next : places.try_emplace(name, next).first->second;
  if (place == next)
  {
    list.push_back(item);
  }
  return place;
}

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
    return placeOf(point.name, point, this->places, this->points);
  }

  SparseSums<Sum> sums;
  Places places;
  Array<OutlinePoint> points;
  Array<Outlines::Cell> cells;
};

struct OutlineBuilder::Names
{
  Places places;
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
  , Known(std::make_unique<Names>())
{
  this->Result.areas.assign(drawn.size(), 0);
  this->Result.touchesBoundary.assign(drawn.size(), 0);
}

OutlineBuilder::~OutlineBuilder() = default;

void OutlineBuilder::addChunks(std::int64_t count, std::int64_t chunkSize,
  const std::function<void(std::int64_t, std::int64_t, OutlinePart&)>& find)
{
  forEachChunkInOrder(count, chunkSize, [&](std::int64_t first, std::int64_t last) {
    const auto part = std::make_shared<OutlinePart>(this->Drawn);
    find(first, last, *part);
    return [this, part] { this->add(*part); };
  });
}

void OutlineBuilder::add(OutlinePart& part)
{
  for (const auto& [row, sum] : part.Own->sums.take())
  {
    this->Result.areas[row] += sum.area;
    this->Result.touchesBoundary[row] |= sum.touchesBoundary ? 1 : 0;
  }
  Array<Index> places;
  for (const OutlinePoint& point : part.Own->points)
  {
    places.push_back(placeOf(point.name, point.position, this->Known->places, this->Result.points));
  }
  for (Outlines::Cell cell : part.Own->cells)
  {
    for (Index& point : cell.points)
    {
      point = point == None ? None : places[point];
    }
    this->Result.cells.push_back(cell);
  }
}

}
