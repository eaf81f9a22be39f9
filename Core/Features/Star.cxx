#include "Features/Star.h"

#include "Base/Probing.h"
#include "Domain/Patches.h"

#include <map>

namespace isotopo
{

void Star::merge(const Star& other, int width)
{
  std::map<VertexId, Index> places;
  for (Index place = 0; place < countOf(this->corners); ++place)
  {
    places.emplace(this->corners[place].id, place);
  }
  Array<Index> moved;
  for (const Corner& corner : other.corners)
  {
    const auto [place, isNew] = places.emplace(corner.id, countOf(this->corners));
    moved.push_back(place->second);
    if (isNew)
    {
      this->corners.push_back(corner);
    }
  }
  append(this->cells, pick(moved, other.cells));
  std::map<std::vector<Index>, std::vector<Index>> distinct;
  for (auto first = this->cells.begin(); first != this->cells.end(); first += width)
  {
    std::vector<Index> sorted(first, first + width);
    std::sort(sorted.begin(), sorted.end());
    distinct.try_emplace(sorted, first, first + width);
  }
  this->cells.clear();
  for (const auto& [sorted, cell] : distinct)
  {
    append(this->cells, cell);
  }
}

template <typename Visitor>
void StarReader::forEachCell(VertexId v, const Visitor& visit) const
{
  const Domain& domain = this->Input.domain;
  const std::size_t width = this->Shape.width;
  if (this->Shape.isSimplex() || storesSimplices(domain))
  {
    std::visit([&](const auto& model) { model.forEachSimplex(v, visit); }, domain);
  }
  else if (const Grid* grid = std::get_if<Grid>(&domain))
  {
    std::array<VertexId, 8> cube{};
    for (int corner = 0; corner < static_cast<int>(width); ++corner)
    {
      if (grid->findCell(v, corner, cube.data()) &&
        std::all_of(
          cube.data(), cube.data() + width, [&](VertexId w) { return grid->contains(w); }))
      {
        visit(Span<const VertexId>(cube.data(), width));
      }
    }
  }
  else
  {

    for (const Patches::Cube& cube : patchesOf(domain)->cubesAt(v))
    {
      visit(Span<const Index>(cube.data(), width));
    }
  }
}

/// A simplex that repeats a corner is a thin part, and no cell.
void StarReader::listCells(VertexId v, bool isWhole)
{
  this->Vertices.clear();
  const auto add = [&](auto corners) {
    bool isCut = false;
    bool isLed = true;
    forEachCorner(corners, [&](VertexId w) {
      const bool isIn = this->Labels[w] == this->Labels[v];
      isCut |= !isIn;
      isLed &= !isIn | (w >= v);
    });
    const auto isRepeated = [&](const auto& w) { return std::find(corners.begin(), &w, w) != &w; };
    if ((isWhole || (isCut && isLed)) &&
      !(this->Shape.isSimplex() && std::any_of(corners.begin(), corners.end(), isRepeated)))
    {
      append(this->Vertices, corners);
    }
  };
  if (contains(this->Input.domain, v))
  {
    this->forEachCell(v, add);
  }
}

void StarReader::addCorner(VertexId v, VertexId w)
{
  const Geometry& geometry = this->Input.geometry;
  const bool isImage = v != w && geometry.wraps(v, w);
  this->Own.corners.push_back({ this->Input.idOf(w), geometry.positionBeside(v, w),
    this->Input.field.value(w), this->Labels[w], isImage });
}

const Star& StarReader::read(VertexId v, bool isWhole)
{
  this->listCells(v, isWhole);
  this->Own.corners.clear();
  this->Own.cells.clear();
  const int bits = 1 + highestBit(this->Vertices.size() + 1);
  this->Table.assign(std::size_t{ 1 } << bits, { None, None });
  const auto placeOf = [&](VertexId w) {
    auto& slot = probe(this->Table.data(), this->Table.size(), w,
      [w](const auto& other) { return other.vertex == w || other.vertex == None; });
    if (slot.vertex == None)
    {
      slot = { w, countOf(this->Own.corners) };
      this->addCorner(v, w);
    }
    return slot.place;
  };
  placeOf(v);
  std::transform(
    this->Vertices.begin(), this->Vertices.end(), std::back_inserter(this->Own.cells), placeOf);
  return this->Own;
}

std::vector<Star> collectSeamStars(
  const FeatureField& input, const CellCuts& shape, Span<const Index> labels)
{
  if (!input.partition)
  {
    return {};
  }
  Team& team = input.partition->team();
  std::map<VertexId, int> owners;
  for (const auto& [rank, vertices] : input.partition->seams())
  {
    for (const VertexId v : vertices)
    {
      if (labels[v] != None)
      {
        owners.emplace(v, std::min(rank, team.rank()));
      }
    }
  }
  std::vector<std::vector<Array<Star::Corner>>> corners(team.size());
  std::vector<std::vector<Array<Index>>> cells(team.size());
  StarReader reader(input, shape, labels);
  for (const auto& [v, owner] : owners)
  {
    const Star& star = reader.read(v);
    corners[owner].push_back(star.corners);
    cells[owner].push_back(star.cells);
  }
  Messages messages(team.size());
  for (int rank = 0; rank < team.size(); ++rank)
  {
    messages[rank] = corners[rank].empty()
      ? Message()
      : pack(std::exchange(corners[rank], {}), std::exchange(cells[rank], {}));
  }
  messages = team.exchange(std::move(messages));

  std::vector<Star> stars;
  std::map<VertexId, std::size_t> places;
  for (int rank = 0; rank < team.size(); ++rank)
  {
    unpack(messages[rank], corners[rank], cells[rank]);
    for (std::size_t i = 0; i < corners[rank].size(); ++i)
    {
      Star star{ std::move(corners[rank][i]), std::move(cells[rank][i]) };
      const auto [place, isNew] = places.emplace(star.corners[0].id, stars.size());
      isNew ? stars.push_back(std::move(star))
            : stars[place->second].merge(star, static_cast<int>(shape.width));
    }
  }
  return stars;
}

}
