#include "Graph/Course.h"

#include "Base/IndexMap.h"

#include <deque>

namespace isotopo
{

std::vector<Index> CourseFinder::find(const Arc& ends) const
{
  IndexMap<Index> reachedBy;
  std::deque<std::pair<Index, Index>> queue{ { ends.down, None } };
  while (!queue.empty() && reachedBy.count(ends.up) == 0)
  {
    const auto [node, arc] = queue.front();
    queue.pop_front();
    if (reachedBy.emplace(node, arc).second)
    {
      for (const Index a : this->ArcsAt[node])
      {
        const bool rises = this->Full.arcs[a].down == node && this->Full.arcs[a].up <= ends.up;
        queue.emplace(rises ? queue.begin() : queue.end(), this->Full.arcs[a].otherEnd(node), a);
      }
    }
  }
  std::vector<Index> course;
  for (Index node = ends.up, lowest = node; lowest > ends.down && reachedBy.count(node) > 0;)
  {
    const Index a = reachedBy.at(node);
    node = this->Full.arcs[a].otherEnd(node);
    if (node < lowest)
    {
      lowest = node;
      course.push_back(a);
    }
  }
  return { course.rbegin(), course.rend() };
}

}
