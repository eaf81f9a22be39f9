#include "Graph/MaximumForest.h"

namespace isotopo
{

Index MaximumForest::addNode(Index expiry)
{
  if (this->Unused.empty())
  {
    this->Unused.push_back(checkedIndex(this->Nodes.size(), "edges in one level set"));
    this->Nodes.emplace_back();
  }
  const Index x = this->Unused.back();
  this->Unused.pop_back();
  this->Nodes[x] = { { None, None }, None, expiry, x, None, None, false };
  return x;
}

Index MaximumForest::addVertex()
{
  return this->addNode(std::numeric_limits<Index>::max());
}

bool MaximumForest::isSplayRoot(Index x) const
{
  const Index parent = this->Nodes[x].parent;
  return parent == None ||
    (this->Nodes[parent].children[0] != x && this->Nodes[parent].children[1] != x);
}

void MaximumForest::pushReversal(Index x)
{
  Node& node = this->Nodes[x];
  if (std::exchange(node.reversed, false))
  {
    std::swap(node.children[0], node.children[1]);
    for (const Index child : node.children)
    {
      if (child != None)
      {
        this->Nodes[child].reversed = !this->Nodes[child].reversed;
      }
    }
  }
}

void MaximumForest::updateSoonest(Index x)
{
  Index soonest = x;
  for (const Index child : this->Nodes[x].children)
  {
    if (child != None &&
      this->Nodes[this->Nodes[child].soonest].expiry < this->Nodes[soonest].expiry)
    {
      soonest = this->Nodes[child].soonest;
    }
  }
  this->Nodes[x].soonest = soonest;
}

void MaximumForest::rotate(Index x)
{
  const Index parent = this->Nodes[x].parent;
  const Index grandparent = this->Nodes[parent].parent;
  const int side = this->Nodes[parent].children[1] == x ? 1 : 0;
  if (!this->isSplayRoot(parent))
  {
    auto& slots = this->Nodes[grandparent].children;
    slots[slots[1] == parent ? 1 : 0] = x;
  }
  const Index inner = std::exchange(this->Nodes[x].children[1 - side], parent);
  this->Nodes[parent].children[side] = inner;
  if (inner != None)
  {
    this->Nodes[inner].parent = parent;
  }
  this->Nodes[parent].parent = x;
  this->Nodes[x].parent = grandparent;
  this->Nodes[x].soonest = this->Nodes[parent].soonest;
  this->updateSoonest(parent);
}

void MaximumForest::splay(Index x)
{
  this->Path.assign(1, x);
  while (!this->isSplayRoot(this->Path.back()))
  {
    this->Path.push_back(this->Nodes[this->Path.back()].parent);
  }
  for (auto node = this->Path.rbegin(); node != this->Path.rend(); ++node)
  {
    this->pushReversal(*node);
  }
  for (Index depth = countOf(this->Path) - 1; depth > 0; depth -= 2)
  {
    if (depth > 1)
    {
      const Index parent = this->Nodes[x].parent;
      const Index grandparent = this->Nodes[parent].parent;
      const bool straight =
        (this->Nodes[parent].children[0] == x) == (this->Nodes[grandparent].children[0] == parent);
      this->rotate(straight ? parent : x);
    }
    this->rotate(x);
  }
}

/// Makes the path from the root to `x` one splay tree, with `x` on top.
void MaximumForest::expose(Index x)
{
  for (Index below = None, at = x; at != None; below = at, at = this->Nodes[at].parent)
  {
    this->splay(at);
    this->Nodes[at].children[1] = below;
    this->updateSoonest(at);
  }
  this->splay(x);
}

void MaximumForest::makeRoot(Index x)
{
  this->expose(x);
  this->Nodes[x].reversed = true;
}

Index MaximumForest::component(Index vertex)
{
  this->expose(vertex);
  while (this->Nodes[vertex].children[0] != None)
  {
    vertex = this->Nodes[vertex].children[0];
    this->pushReversal(vertex);
  }
  this->splay(vertex);
  return vertex;
}

void MaximumForest::detachExposedLink(Index link)
{
  this->splay(link);
  for (const Index child : this->Nodes[link].children)
  {
    this->Nodes[child].parent = None;
  }
  this->Nodes[link].other = None;
}

Index MaximumForest::link(Index owner, Index other, Index expiry)
{
  this->makeRoot(owner);
  this->expose(other);
  Index soonest = None;
  if (this->Nodes[owner].parent != None) // Only a path from `other` can have displaced it.
  {
    const Index weakest = this->Nodes[other].soonest;
    soonest = this->Nodes[weakest].expiry;
    if (soonest >= expiry)
    {
      this->splay(weakest);
      return expiry;
    }
    this->detachExposedLink(weakest);
    this->splay(owner);
  }
  const Index link = this->addNode(expiry);
  this->Nodes[link].other = this->Nodes[link].parent = other;
  this->Nodes[link].nextLink = std::exchange(this->Nodes[owner].nextLink, link);
  this->Nodes[owner].parent = link;
  return soonest;
}

void MaximumForest::expireLinksOf(Index vertex)
{
  for (Index link = std::exchange(this->Nodes[vertex].nextLink, None); link != None;
       link = this->Nodes[link].nextLink)
  {
    if (this->Nodes[link].other != None)
    {
      this->makeRoot(vertex);
      this->expose(this->Nodes[link].other);
      this->detachExposedLink(link);
    }
    this->Unused.push_back(link);
  }
}

}
