#include "Input/Diagonals.h"

namespace isotopo
{

std::vector<bool> findJoined(const Numbering& numbering)
{
  std::vector<bool> joined(numbering.vertexOfPoint.size());
  for (Index point = 0; point < countOf(joined); ++point)
  {
    const VertexId v = numbering.vertexOf(point);
    joined[v] = joined[v] || numbering.pointOf(v) != point;
  }
  return joined;
}

Array<Square> listJoinedSquares(
  const CellList& cells, const Numbering& numbering, const std::vector<bool>& joined)
{
  Array<Square> squares;
  const auto addSquares = [&](VertexId /*cell*/, Span<const Index> points) {
    const int count = countOf(points);
    for (const auto& [a, b] : { std::pair(1, 2), std::pair(1, 4), std::pair(2, 4) })
    {
      for (int base = 0; base < count && b < count; ++base)
      {
        const auto at = [&](int corner) { return numbering.vertexOf(points[base | corner]); };
        const auto id = [&](int corner) { return numbering.idOf(at(corner)); };
        if ((base & (a | b)) == 0 && joined[at(0)] && joined[at(a)] && joined[at(b)] &&
          joined[at(a | b)])
        {
          Square square = { id(0), id(a), id(b), id(a | b),
            a == 1 ? std::min(id(a), id(b)) : std::min(id(0), id(a | b)) };
          std::sort(square.begin(), square.begin() + 4);
          squares.push_back(square);
        }
      }
    }
  };
  if (!joined.empty())
  {
    cells.forEach(addSquares);
  }
  return squares;
}

bool diagonalsAgree(Array<Square> squares, bool allGrids)
{
  sortUnique(squares);
  const auto sameCorners = [](const Square& a, const Square& b) {
    return std::equal(a.begin(), a.begin() + 4, b.begin());
  };
  return squares.empty() ||
    (allGrids && std::adjacent_find(squares.begin(), squares.end(), sameCorners) == squares.end());
}

}
