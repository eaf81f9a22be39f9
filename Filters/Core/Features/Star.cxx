#include "Features/Star.h"

#include <map>
#include <set>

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
  append(this->simplices, pick(moved, other.simplices));
  std::set<std::vector<Index>> distinct;
  for (auto first = this->simplices.begin(); first != this->simplices.end(); first += width)
  {
    std::sort(first, first + width);
    distinct.emplace(first, first + width);
  }
  this->simplices.clear();
  std::for_each(distinct.begin(), distinct.end(),
    [this](const std::vector<Index>& simplex) { append(this->simplices, simplex); });
}

/// Lists the corners other than `v`, of the simplices that repeat none.
void StarReader::listSimplices(VertexId v, bool isWhole)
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
    if (!isWhole && !(isCut && isLed))
    {
      return;
    }
    for (auto corner = corners.begin() + 1; corner != corners.end(); ++corner)
    {
      if (std::find(corners.begin(), corner, *corner) != corner)
      {
        return;
      }
    }
    std::copy_if(corners.begin(), corners.end(), std::back_inserter(this->Vertices),
      [v](VertexId w) { return w != v; });
  };
  if (contains(this->Input.domain, v))
  {
    std::visit([&](const auto& model) { model.forEachSimplex(v, add); }, this->Input.domain);
  }
}

void StarReader::addCorner(VertexId v, VertexId w)
{
  const Geometry& geometry = this->Input.geometry;
  const bool isImage = v != w && geometry.wraps(v, w);
  this->Own.corners.push_back({ this->Input.idOf(w),
    isImage ? geometry.position(v) + geometry.edge(v, w) : geometry.position(w),
    this->Input.field.value(w), this->Labels[w], isImage });
}

const Star& StarReader::read(VertexId v, bool isWhole)
{
  this->listSimplices(v, isWhole);
  this->Own.corners.clear();
  this->Own.simplices.clear();
  this->addCorner(v, v);
  const int bits = 64 - __builtin_clzll(this->Vertices.size() + 1);
  this->Table.assign(std::size_t{ 1 } << bits, { None, None });
  const int others = dimension(this->Input.domain);
  for (auto w = this->Vertices.begin(); w != this->Vertices.end();)
  {
    this->Own.simplices.push_back(0);
    for (const auto end = w + others; w != end; ++w)
    {
      std::size_t slot = *w * GoldenRatio >> (64 - bits);
      while (this->Table[slot].vertex != *w && this->Table[slot].vertex != None)
      {
        slot = (slot + 1) & (this->Table.size() - 1);
      }
      if (this->Table[slot].vertex == None)
      {
        this->Table[slot] = { *w, countOf(this->Own.corners) };
        this->addCorner(v, *w);
      }
      this->Own.simplices.push_back(this->Table[slot].place);
    }
  }
  return this->Own;
}

std::vector<Star> collectSeamStars(const FeatureField& input, Span<const Index> labels, int width)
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
  std::vector<std::vector<Array<Index>>> simplices(team.size());
  StarReader reader(input, labels);
  for (const auto& [v, owner] : owners)
  {
    const Star& star = reader.read(v);
    corners[owner].push_back(star.corners);
    simplices[owner].push_back(star.simplices);
  }
  Messages messages(team.size());
  for (int rank = 0; rank < team.size(); ++rank)
  {
    messages[rank] = corners[rank].empty()
      ? Message()
      : pack(std::exchange(corners[rank], {}), std::exchange(simplices[rank], {}));
  }
  messages = team.exchange(std::move(messages));

  std::vector<Star> stars;
  std::map<VertexId, std::size_t> places;
  for (int rank = 0; rank < team.size(); ++rank)
  {
    unpack(messages[rank], corners[rank], simplices[rank]);
    for (std::size_t i = 0; i < corners[rank].size(); ++i)
    {
      Star star{ std::move(corners[rank][i]), std::move(simplices[rank][i]) };
      const auto [place, isNew] = places.emplace(star.corners[0].id, stars.size());
      isNew ? stars.push_back(std::move(star)) : stars[place->second].merge(star, width);
    }
  }
  return stars;
}

}
