#include "Support/ContourCensus.h"

#include "Support/BruteForce.h"

#include <algorithm>

namespace support
{

ContourCensus::ContourCensus(const Complex& complex)
{
  std::vector<Simplex> faces;
  for (Simplex simplex : complex.simplices)
  {
    std::sort(simplex.begin(), simplex.end());
    const std::vector<Simplex> own = facesOf(simplex);
    std::copy_if(own.begin(), own.end(), std::back_inserter(faces),
      [](const Simplex& face) { return face.size() > 1; });
  }
  const auto bySize = [](const Simplex& a, const Simplex& b) {
    return a.size() != b.size() ? a.size() < b.size() : a < b;
  };
  std::sort(faces.begin(), faces.end(), bySize);
  faces.erase(std::unique(faces.begin(), faces.end()), faces.end());
  const std::vector<Simplex> boundary = boundaryOf(complex);
  for (const Simplex& corners : faces)
  {
    this->EdgeCount += corners.size() == 2 ? 1 : 0;
    this->Faces.push_back(
      { corners, {}, std::binary_search(boundary.begin(), boundary.end(), corners) });
    for (const Simplex& part : facesOf(corners))
    {
      if (part.size() == 2)
      {
        this->Faces.back().edges.push_back(static_cast<int>(
          std::lower_bound(faces.begin(), faces.begin() + this->EdgeCount, part) - faces.begin()));
      }
    }
  }
}

Census ContourCensus::at(const std::vector<char>& isBelow) const
{
  std::vector<char> isCut(this->EdgeCount);
  std::transform(this->Faces.begin(), this->Faces.begin() + this->EdgeCount, isCut.begin(),
    [&](const Face& edge) { return isBelow[edge.corners[0]] != isBelow[edge.corners[1]]; });
  Components contours(this->EdgeCount);
  Components loops(this->EdgeCount);
  std::vector<std::pair<const Face*, int>> cut;
  for (const Face& face : this->Faces)
  {
    const auto first = std::find_if(
      face.edges.begin(), face.edges.end(), [&](int edge) { return isCut[edge] != 0; });
    for (auto edge = first; edge != face.edges.end(); ++edge)
    {
      contours.join(isCut[*edge] != 0 ? *edge : *first, *first);
      loops.join(isCut[*edge] != 0 && face.onBoundary ? *edge : *first, *first);
    }
    if (first != face.edges.end())
    {
      cut.emplace_back(&face, *first);
    }
  }
  std::map<int, std::pair<int, std::set<int>>> shapes;
  for (const auto& [face, edge] : cut)
  {
    auto& [euler, rims] = shapes[contours.find(edge)];
    euler += face->corners.size() % 2 == 0 ? 1 : -1;
    if (face->onBoundary)
    {
      rims.insert(loops.find(edge));
    }
  }
  Census census;
  for (const auto& [name, shape] : shapes)
  {
    census.emplace(shape.first, shape.second.size());
  }
  return census;
}

}
