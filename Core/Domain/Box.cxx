#include "Domain/Box.h"

#include <numeric>

namespace isotopo
{

Box Box::whole(const std::vector<VertexId>& extents)
{
  Box box{ std::vector<VertexId>(extents.size(), 0), extents };
  std::for_each(box.last.begin(), box.last.end(), [](VertexId& last) { --last; });
  return box;
}

std::vector<VertexId> Box::extents() const
{
  std::vector<VertexId> extents(this->first.size());
  std::transform(this->first.begin(), this->first.end(), this->last.begin(), extents.begin(),
    [](VertexId from, VertexId to) { return std::max<VertexId>(to - from + 1, 0); });
  return extents;
}

VertexId Box::vertexCount() const
{
  const std::vector<VertexId> all = this->extents();
  return std::accumulate(all.begin(), all.end(), VertexId{ 1 }, std::multiplies<>());
}

Box Box::intersect(const Box& other) const
{
  Box common = *this;
  for (std::size_t axis = 0; axis < this->first.size(); ++axis)
  {
    common.first[axis] = std::max(this->first[axis], other.first[axis]);
    common.last[axis] = std::min(this->last[axis], other.last[axis]);
  }
  return common;
}

VertexId Box::vertexIn(const Box& outer, VertexId v) const
{
  return outer.vertexFrom(*this, v);
}

VertexId Box::vertexFrom(const Box& outer, VertexId v) const
{
  VertexId own = 0;
  VertexId stride = 1;
  for (std::size_t axis = 0; axis < this->first.size(); ++axis)
  {
    const VertexId extent = outer.last[axis] - outer.first[axis] + 1;
    const VertexId place = outer.first[axis] + v % extent;
    if (place < this->first[axis] || place > this->last[axis])
    {
      return None;
    }
    own += (place - this->first[axis]) * stride;
    stride *= this->last[axis] - this->first[axis] + 1;
    v /= extent;
  }
  return own;
}

void Box::forEachRow(
  const Box& outer, const std::function<void(VertexId, VertexId, VertexId)>& visit) const
{
  const VertexId length = this->extents()[0];
  for (VertexId own = 0, count = this->vertexCount(); own < count; own += length)
  {
    visit(own, this->vertexIn(outer, own), length);
  }
}

Grid Box::gridIn(const Box& outer, Connectivity connectivity) const
{
  const std::vector<VertexId> all = outer.extents();
  const auto mirroredAxis =
    std::find_if(all.begin(), all.end(), [](VertexId extent) { return extent > 1; }) - all.begin();
  return Grid(this->extents(), connectivity, this->extents()[mirroredAxis] > 1);
}

Array<std::byte> Box::cut(const Box& outer, const std::byte* items, std::size_t size) const
{
  Array<std::byte> part(this->vertexCount() * size);
  this->forEachRow(outer, [&](VertexId own, VertexId inOuter, VertexId length) {
    std::memcpy(&part[own * size], items + inOuter * size, length * size);
  });
  return part;
}

void Box::paste(const Box& outer, const std::byte* part, std::byte* items, std::size_t size) const
{
  this->forEachRow(outer, [&](VertexId own, VertexId inOuter, VertexId length) {
    std::memcpy(items + inOuter * size, part + own * size, length * size);
  });
}

}
