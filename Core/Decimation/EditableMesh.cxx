#include "Decimation/EditableMesh.h"

#include "Base/Parallel.h"

namespace isotopo
{

EditableMesh::EditableMesh(const Mesh& mesh)
  : Width(mesh.dimension() + 1)
  , Corners(mesh.corners())
  , Stars(mesh.vertexCount())
{
  forEachIndex(this->vertexCount(),
    [&](Index v) { this->Stars[v].assign(mesh.star(v).begin(), mesh.star(v).end()); });
}

void EditableMesh::replace(Index s, Index from, Index to)
{
  Index* const corners = &this->Corners[s * this->Width];
  std::replace(corners, corners + this->Width, from, to);
}

Index EditableMesh::collapse(Index from, Index to)
{
  Index vanished = 0;
  for (const Index s : this->Stars[from])
  {
    if (!this->has(s, to))
    {
      this->replace(s, from, to);
      this->Stars[to].push_back(s);
      continue;
    }
    ++vanished;
    for (const Index corner : this->simplex(s))
    {
      if (Star& star = this->Stars[corner]; corner != from && star.size() <= LargestTidyStar)
      {
        *std::find(star.begin(), star.end(), s) = star.back();
        star.pop_back();
      }
    }
  }
  Star().swap(this->Stars[from]);
  return vanished;
}

Index EditableMesh::split(Index near, Index far)
{
  if (this->Stars[near].size() < this->Stars[far].size())
  {
    std::swap(near, far);
  }
  const Index middle = checkedIndex(this->Stars.size(), "points");
  this->Stars.emplace_back();
  for (Index& s : this->Stars[far])
  {
    if (!this->has(s, near))
    {
      continue;
    }
    // The half at `near` keeps the simplex's number.
    const Index outer = checkedIndex(this->Corners.size() / this->Width, "simplices");
    std::vector<Index> corners(this->simplex(s).begin(), this->simplex(s).end());
    append(this->Corners, corners);
    this->replace(s, far, middle);
    this->replace(outer, near, middle);
    this->Stars[middle].insert(this->Stars[middle].end(), { s, outer });
    sortUnique(corners);
    for (const Index corner : corners)
    {
      if (corner != near && corner != far)
      {
        this->Stars[corner].push_back(outer);
      }
    }
    s = outer;
  }
  return middle;
}

}
