#include "Parallel/Agreement.h"

#include <map>

namespace isotopo
{
namespace
{

struct FieldKind
{
  bool exists, onCells;
  int type;
  std::size_t nameHash;

  auto tie() const { return std::tie(this->onCells, this->type, this->nameHash); }
};

}

Scalars readOwnScalars(Team& team, const Blocks& blocks, const ScalarChoice& choice)
{
  std::optional<Scalars> own = findScalars(blocks, choice);
  const char* name = own ? own->values->GetName() : nullptr;
  std::vector<FieldKind> kinds = allGatherValues(team,
    own ? FieldKind{ true, own->onCells, own->values->GetDataType(),
            std::hash<std::string>()(name ? name : "") }
        : FieldKind{});
  kinds.erase(
    std::remove_if(kinds.begin(), kinds.end(), [](const FieldKind& kind) { return !kind.exists; }),
    kinds.end());
  if (kinds.empty() && !blocks.empty())
  {
    refuseChoice(blocks, choice);
  }
  if (team.any(std::any_of(kinds.begin(), kinds.end(),
        [&](const FieldKind& kind) { return kind.tie() != kinds[0].tie(); })))
  {
    throw NeedsWholeInput("The array is not of one kind on all ranks");
  }
  return own ? std::move(*own) : onlyGaps(blocks, kinds[0].type, kinds[0].onCells);
}

VertexId settleLoneVertices(const Partition& partition, const Domain& domain, Array<VertexId>& lone)
{
  enum State : std::uint8_t
  {
    Absent,
    Lone,
    Contained
  };
  std::vector<bool> isSettled(lone.size());
  const auto placeOf = [&](VertexId v) {
    return std::binary_search(lone.begin(), lone.end(), v)
      ? std::lower_bound(lone.begin(), lone.end(), v) - lone.begin()
      : None;
  };
  partition.share(
    partition.copies(),
    [&](VertexId v) {
      return v < vertexCount(domain) && contains(domain, v) ? Contained
        : placeOf(v) != None                                ? Lone
                                                            : Absent;
    },
    [&](int rank, VertexId v, State state) {
      if ((state == Contained || (state == Lone && rank < partition.team().rank())) &&
        placeOf(v) != None)
      {
        isSettled[placeOf(v)] = true;
      }
    });
  lone.erase(std::remove_if(lone.begin(), lone.end(),
               [&](const VertexId& v) { return isSettled[&v - lone.data()]; }),
    lone.end());
  return static_cast<VertexId>(
    sumOverRanks(partition.team(), { static_cast<double>(lone.size()) })[0]);
}

void handOverVolumes(const Partition& partition, Input::Parts& parts)
{
  struct Share
  {
    double volume;
    bool isCounted;
  };
  const Array<VertexId>& lone = parts.loneVertices;
  const auto shareOf = [&](VertexId v) {
    return v >= vertexCount(*parts.domain)
      ? Share{ 0, false }
      : Share{ parts.geometry->volumeAt(v),
          contains(*parts.domain, v) || std::binary_search(lone.begin(), lone.end(), v) };
  };
  std::map<VertexId, double> gains;
  Array<VertexId> takenByLesser;
  Array<VertexId> given;
  partition.share(partition.copies(), shareOf, [&](int rank, VertexId v, const Share& other) {
    // Where pieces overlap, each copy has the whole volume.
    if (!other.isCounted && other.volume > 0 && shareOf(v).isCounted && !partition.hasOverlap())
    {
      gains[v] += other.volume;
    }
    if (other.isCounted && !shareOf(v).isCounted && shareOf(v).volume > 0)
    {
      given.push_back(v);
    }
    takenByLesser.resize(
      takenByLesser.size() + (other.isCounted && rank < partition.team().rank() ? 1 : 0), v);
  });
  std::for_each(takenByLesser.begin(), takenByLesser.end(), [&](VertexId v) { gains.erase(v); });
  for (const auto& [v, gain] : gains)
  {
    parts.geometry->setVolume(v, parts.geometry->volumeAt(v) + gain);
  }
  std::for_each(given.begin(), given.end(), [&](VertexId v) { parts.geometry->setVolume(v, 0); });
}

}
