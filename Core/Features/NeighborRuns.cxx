#include "Features/NeighborRuns.h"

#include "Domain/GridLink.h"

namespace isotopo
{
namespace
{

/// Passes runs on, with only those neighbours to which there is an edge.
class RunReader
{
public:
  RunReader(const Domain& domain, const Stencil* stencil, const NeighborRuns::Visitor& visit)
    : Vertices(domain)
    , Links(stencil)
    , Visit(visit)
  {
  }

  void read(const StencilRun& run)
  {
    if (!run.neighbors)
    {
      this->readEach(run.first, run.first + run.count);
      return;
    }
    this->Neighbors.clear();
    for (Stencil::Mask bits = this->edgesOf(run); bits != 0; bits &= bits - 1)
    {
      this->Neighbors.push_back(run.neighbors[lowestBit(bits)]);
    }
    this->Visit(run.first, run.count, { this->Neighbors.data(), this->Neighbors.size() });
  }

  /// Of a Mesh, these are turns.
  void readRange(VertexId first, VertexId last)
  {
    this->Links ? std::get<Grid>(this->Vertices)
                    .forEachRun(first, last, [this](const StencilRun& run) { this->read(run); })
                : this->readEach(first, last);
  }

private:
  struct Known
  {
    Stencil::Mask open, cells, edges;
  };

  void readEach(VertexId first, VertexId last)
  {
    const auto list = [&](const auto& model) {
      for (VertexId turn = first; turn < last; ++turn)
      {
        if (const VertexId v = vertexAtTurn(model, turn); model.contains(v))
        {
          this->Neighbors.clear();
          model.forEachNeighbor(v, Upper, [this](VertexId w) { this->Neighbors.push_back(w); });
          this->Visit(v, 1, { this->Neighbors.data(), this->Neighbors.size() });
        }
      }
    };
    std::visit(list, this->Vertices);
  }

  Stencil::Mask edgesOf(const StencilRun& run)
  {
    const Stencil::Mask open = this->Links->openIn(run);
    Known& known = this->Recent[(open + run.cells) * GoldenRatio >> 58];
    if (known.open != open || known.cells != run.cells)
    {
      known = { open, run.cells, 0 };
      for (const Stencil::Facet& facet : this->Links->facets())
      {
        known.edges |= this->Links->remainderOf(facet, open, run.cells) & this->Links->joined();
      }
    }
    return known.edges;
  }

  const Domain& Vertices;
  const Stencil* Links;
  const NeighborRuns::Visitor& Visit;
  std::vector<VertexId> Neighbors;
  std::array<Known, 64> Recent{};
};

/// The same vertices as runs of their turns, which have no rows.
Lists<RegionRun> turnsOf(const Lists<RegionRun>& runs, const Mesh& mesh)
{
  std::vector<bool> isListed(mesh.vertexCount());
  for (const RegionRun& run : runs.items)
  {
    for (VertexId v = run.first; v < run.first + run.count; ++v)
    {
      isListed[mesh.order().turnOf(v)] = true;
    }
  }
  return groupInto<RegionRun>(runs.size(), [&](const auto& emit) {
    for (VertexId turn = 0; turn < mesh.vertexCount(); ++turn)
    {
      if (isListed[turn])
      {
        emit(turn / FeatureChunk, { turn, 1, None });
      }
    }
  });
}

}

NeighborRuns::NeighborRuns(const Domain& domain, const Lists<RegionRun>* wanted)
  : Vertices(domain)
  , Wanted(wanted)
  , Source(sourceOf(domain))
{
  if (const Mesh* mesh = std::get_if<Mesh>(&domain); mesh && wanted && !mesh->order().isById())
  {
    this->WantedTurns = turnsOf(*wanted, *mesh);
  }
  if (const Grid* grid = std::get_if<Grid>(&domain); grid && GridLink::fits(*grid))
  {
    this->GridStencil.emplace(*grid, grid->keepsThinParts());
  }
}

VertexId NeighborRuns::partCount() const
{
  return this->Source ? this->Source->partCount()
                      : (vertexCount(this->Vertices) + FeatureChunk - 1) / FeatureChunk;
}

VertexId NeighborRuns::partsInChunk() const
{
  return 1 + this->partCount() * (FeatureChunk / 4) / (vertexCount(this->Vertices) + FeatureChunk);
}

void NeighborRuns::forEachRun(VertexId firstPart, VertexId lastPart, const Visitor& visit) const
{
  const Stencil* ofGrid = this->GridStencil ? &*this->GridStencil : nullptr;
  RunReader reader(this->Vertices, this->Source ? &this->Source->stencil() : ofGrid, visit);
  for (VertexId part = firstPart; part < lastPart; ++part)
  {
    if (this->Source)
    {
      this->Source->forEachRun(
        static_cast<Index>(part), [&](const StencilRun& run) { reader.read(run); });
    }
    else if (!this->Wanted)
    {
      reader.readRange(
        part * FeatureChunk, std::min(vertexCount(this->Vertices), (part + 1) * FeatureChunk));
    }
    else
    {
      const Span<const RegionRun> runs =
        (this->WantedTurns ? *this->WantedTurns : *this->Wanted)[part];
      for (const RegionRun* run = runs.begin(); run != runs.end();)
      {
        const VertexId first = run->first;
        VertexId last = first;
        for (; run != runs.end() && run->first == last; ++run)
        {
          last += run->count;
        }
        reader.readRange(first, last);
      }
    }
  }
}

}
