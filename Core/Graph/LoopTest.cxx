#include "Graph/LoopTest.h"

namespace isotopo
{

LoopTest::LoopTest(const Graph& graph, PrunedGraph& pruned)
  : Full(graph)
  , Pruned(pruned)
  , OnLoop(arcsOnLoops(graph))
{
}

bool LoopTest::hasDetour(Index e, const Arc& range)
{
  if (this->Marks.empty())
  {
    this->Marks.assign(this->Full.nodes.size(), 0);
    this->ArcsAtNodes = arcsAtNodes(this->Full.nodeCount(), this->Full.arcs);
  }
  const std::int64_t mark = 2 * ++this->SearchCount;
  for (const Side side : { Lower, Upper })
  {
    this->Queues[side].assign(1, this->Pruned.ends(e).end(side));
    this->Marks[this->Queues[side][0]] = mark + side;
  }
  for (std::size_t i = 0; i / 2 < this->Queues[i % 2].size(); ++i)
  {
    const auto side = static_cast<Side>(i % 2);
    const Index node = this->Queues[side][i / 2];
    for (const Index arc : this->ArcsAtNodes[node])
    {
      const Index other = this->Pruned.edgeOf(arc);
      const Arc& ends = this->Pruned.ends(other);
      const Index next = ends.otherEnd(node);
      if (other == e || !this->OnLoop[arc] || !this->Pruned.isEdge(other) || next < range.down ||
        next > range.up)
      {
        continue;
      }
      const std::int64_t before = std::exchange(this->Marks[next], mark + side);
      if (before == mark + opposite(side))
      {
        return true;
      }
      if (before < mark)
      {
        this->Queues[side].push_back(next);
      }
    }
  }
  return false;
}

}
