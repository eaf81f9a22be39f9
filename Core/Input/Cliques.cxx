#include "Input/Cells.h"

namespace isotopo
{
namespace
{

class Cliques final : public CellParts
{
public:
  Cliques(const Flags& gaps, Adjacency adjacency)
    : Gaps(gaps)
    , ByCorners(adjacency == Adjacency::Corners)
  {
  }

  void addSimplex(Span<const Index> corners) override
  {
    this->addClique({ corners.begin(), corners.end() });
  }

  void addPolygon(const Ring& ring) override { this->addPolyhedron({ &ring, 1 }); }

  void addPolyhedron(Span<const Ring> faces) override
  {
    Ring corners;
    corners.reserve(4 * faces.size());
    for (const Ring& face : faces)
    {
      corners.insert(corners.end(), face.begin(), face.end());
    }
    sortUnique(corners);
    this->HasOthers = this->HasOthers || corners.size() > (faces.size() == 1 ? 3 : 4);
    if (this->ByCorners && corners.size() <= LargestCell)
    {
      this->addClique(std::move(corners));
      return;
    }
    std::vector<std::pair<Index, Index>> edges;
    for (const Ring& face : faces)
    {
      for (std::size_t i = 0; i < face.size(); ++i)
      {
        edges.emplace_back(std::minmax(face[i], face[(i + 1) % face.size()]));
      }
    }
    sortUnique(edges);
    std::for_each(edges.begin(), edges.end(), [this](const auto& edge) {
      this->addClique({ edge.first, edge.second });
    });
  }

  void addGridCell(const Ring& corners) override
  {
    this->HasOthers = true;
    if (this->ByCorners)
    {
      this->addClique(corners);
      return;
    }
    for (std::size_t axis = 1; axis < corners.size(); axis *= 2)
    {
      for (std::size_t corner = 0; corner < corners.size(); ++corner)
      {
        if ((corner & axis) == 0)
        {
          this->addClique({ corners[corner], corners[corner | axis] });
        }
      }
    }
  }

  std::shared_ptr<const Domain> finish(VertexId vertexCount, const VisitOrder& order) const
  {
    if (!this->HasOthers)
    {
      return nullptr;
    }
    Array<Index> corners;
    corners.reserve(this->All.size() * this->Width);
    for (std::size_t c = 0; c < this->All.size(); ++c)
    {
      append(corners, this->All[c]);
      corners.resize((c + 1) * this->Width, this->All[c][0]);
    }
    order.arrange(corners, static_cast<int>(this->Width));
    return std::make_shared<const Domain>(
      Mesh(vertexCount, static_cast<int>(this->Width) - 1, std::move(corners), order));
  }

private:
  /// The pairs of a cell's points grow with their square. A larger cell has only its edges.
  static constexpr std::size_t LargestCell = 256;

  void addClique(Ring corners)
  {
    corners.erase(
      std::remove_if(corners.begin(), corners.end(), [this](Index v) { return this->Gaps[v]; }),
      corners.end());

    // All simplices are as wide as the widest. So a larger clique is cut into groups, and each
    // pair of groups is a simplex.
    const std::size_t size = this->ByCorners ? 4 : 1;
    const auto group = [&](std::size_t first) {
      return Span<const Index>(corners.data() + first, std::min(size, corners.size() - first));
    };
    if (corners.size() > 1 && corners.size() <= size)
    {
      this->keep(group(0), {});
    }
    for (std::size_t a = 0; a < corners.size(); a += size)
    {
      for (std::size_t b = a + size; b < corners.size(); b += size)
      {
        this->keep(group(a), group(b));
      }
    }
  }

  void keep(Span<const Index> some, Span<const Index> more)
  {
    append(this->All.items, some);
    append(this->All.items, more);
    this->All.close();
    this->Width = std::max(this->Width, some.size() + more.size());
  }

  const Flags& Gaps;
  bool ByCorners;
  Lists<Index> All;
  std::size_t Width = 2;
  /// Whether some cell is no simplex.
  bool HasOthers = false;
};

}

std::shared_ptr<const Domain> cliquesOf(const KeptCells& kept, Adjacency adjacency,
  const Periodic& closing, Monitor& monitor, const VisitOrder& order)
{
  SplitRules rules{ true };
  rules.periodic = closing;
  Cliques cliques(kept.vertexGaps, adjacency);
  kept.cells.split(kept.cellGaps, kept.vertexOfPoint, rules, cliques, monitor);
  return cliques.finish(kept.cells.pointCount(), order);
}

}
