#include "Decimation/Hierarchy.h"

#include "Base/Parallel.h"
#include "Decimation/CollapseChecks.h"

namespace isotopo
{
namespace
{

/// The real numbers of a vertex: its three coordinates, its value and its collapse's error.
constexpr int NumberCount = 5;
constexpr Index VerticesInSum = 64;

/// Covers the six digits with which VTK's legacy writer prints a float.
constexpr double Rounding = 6e-6;

/// SplitMix64's finalizer.
std::uint64_t scramble(std::uint64_t x)
{
  x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9U;
  x = (x ^ x >> 27) * 0x94d049bb133111ebU;
  return x ^ x >> 31;
}

std::uint64_t chain(std::uint64_t hash, std::uint64_t next)
{
  return scramble(hash + next + 1);
}

/// A sum, so that neither the order of the simplices nor that of their corners matters.
std::uint32_t digestCells(const Mesh& mesh, const Hierarchy& hierarchy)
{
  std::uint64_t digest = 0;
  for (Index s = 0; s < mesh.simplexCount(); ++s)
  {
    const Span<const Index> corners = mesh.simplex(s);
    std::uint64_t sum = 0;
    for (const Index& corner : corners)
    {
      sum += std::find(corners.begin(), &corner, corner) == &corner ? chain(0, corner) : 0;
    }
    digest += scramble(sum);
  }
  for (Index v = 0; v < mesh.vertexCount(); ++v)
  {
    digest = chain(chain(digest, hierarchy.orders[v]), hierarchy.targets[v]);
  }
  return digest >> 33;
}

struct Fingerprint
{
  std::uint32_t digest;
  Array<double> sums;
  /// The same sums of the numbers' magnitudes, which bound the effect of rounding.
  Array<double> magnitudes;
};

Fingerprint fingerprintOf(
  const Mesh& mesh, const Field& field, const Geometry& geometry, const Array<double>& errors)
{
  const std::size_t size = (mesh.vertexCount() + VerticesInSum - 1) / VerticesInSum * NumberCount;
  Fingerprint print{ 0, Array<double>(size, 0), Array<double>(size, 0) };
  std::uint64_t digest = 0;
  for (Index v = 0; v < mesh.vertexCount(); ++v)
  {
    if (!mesh.contains(v))
    {
      continue;
    }
    const Point point = geometry.position(v);
    // The weights of one sum add up to less than 1, so it does not overflow.
    const double weight = static_cast<double>(1024 + chain(0, v) % 1024) / (2048 * VerticesInSum);
    std::size_t place = static_cast<std::size_t>(v / VerticesInSum) * NumberCount;
    for (const double number : { point.x, point.y, point.z, field.value(v), errors[v] })
    {
      digest = chain(digest, keyOf(number));
      const double term = std::isfinite(number) ? weight * number : 0;
      print.sums[place] += term;
      print.magnitudes[place++] += std::abs(term);
    }
  }
  print.digest = digest >> 33;
  return print;
}

void compareSums(const Fingerprint& found, const Array<double>& stored)
{
  for (std::size_t i = 0; i < found.sums.size(); ++i)
  {
    if (stored.size() != found.sums.size() ||
      !(std::abs(found.sums[i] - stored[i]) <= Rounding * found.magnitudes[i]))
    {
      refuseHierarchy(i % NumberCount < 3 ? "does not fit the mesh, whose points have moved"
          : i % NumberCount == 3          ? "does not fit the field, which has other values"
                                          : "is damaged: CollapseError has changed");
    }
  }
}

/// The vertices that move, in their order.
Array<Index> listMoving(const Hierarchy& hierarchy)
{
  const Index count = countOf(hierarchy.orders);
  Array<Index> moving(
    count - std::count(hierarchy.orders.begin(), hierarchy.orders.end(), None), None);
  for (Index v = 0; v < count; ++v)
  {
    const Index order = hierarchy.orders[v];
    if (order == None)
    {
      continue;
    }
    const Index to = hierarchy.targets[v];
    if (order < 0 || order >= countOf(moving) || moving[order] != None || to < 0 || to >= count ||
      to == v)
    {
      refuseHierarchy("is damaged: CollapseOrder or CollapseTarget is out of range");
    }
    moving[order] = v;
  }
  return moving;
}

bool canCollapse(const EditableMesh& mesh, Index from, Index to)
{
  const EditableMesh::Star& star = mesh.star(from);
  return std::max(star.size(), mesh.star(to).size()) <= EditableMesh::LargestTidyStar &&
    std::any_of(star.begin(), star.end(), [&](Index s) { return mesh.has(s, to); });
}

bool passes(CollapseChecks& checks, Index from, Index to)
{
  if (checks.load(from))
  {
    return false;
  }
  const Span<const Index> all = checks.neighbors();
  return !checks.check(static_cast<int>(std::find(all.begin(), all.end(), to) - all.begin()));
}

}

Hierarchy makeHierarchy(const Mesh& mesh, const Field& field, const Geometry& geometry,
  const CollapseSequence& sequence, const DecimationOptions& options)
{
  const auto count = static_cast<std::size_t>(mesh.vertexCount());
  Hierarchy hierarchy{ Array<Index>(count, None), Array<Index>(count, None),
    Array<double>(count, -1), options, 0, 0, {} };
  forEachIndex(sequence.lastLevel(), [&](Index order) {
    const Collapse& collapse = sequence.totalsAt(order + 1);
    hierarchy.orders[collapse.from] = order;
    hierarchy.targets[collapse.from] = collapse.to;
    hierarchy.errors[collapse.from] = collapse.largestError;
  });
  Fingerprint print = fingerprintOf(mesh, field, geometry, hierarchy.errors);
  hierarchy.cellDigest = digestCells(mesh, hierarchy);
  hierarchy.numberDigest = print.digest;
  hierarchy.sums = std::move(print.sums);
  return hierarchy;
}

CollapseSequence restoreSequence(const Hierarchy& hierarchy, const Domain& domain,
  const Field& field, const Geometry& geometry, Monitor& monitor)
{
  const Mesh& mesh = meshToDecimate(domain);
  const auto count = static_cast<std::size_t>(mesh.vertexCount());
  if (hierarchy.orders.size() != count || hierarchy.targets.size() != count ||
    hierarchy.errors.size() != count || hierarchy.cellDigest != digestCells(mesh, hierarchy))
  {
    refuseHierarchy(
      "does not fit the mesh: the cells, CollapseOrder or CollapseTarget have changed");
  }
  const Fingerprint print = fingerprintOf(mesh, field, geometry, hierarchy.errors);
  EditableMesh editable(mesh);
  VertexFacts facts;
  std::optional<CollapseChecks> checks;
  if (print.digest != hierarchy.numberDigest)
  {
    compareSums(print, hierarchy.sums);
    facts = gatherFacts(domain, field, geometry, hierarchy.options, {}, monitor);
    checks.emplace(editable, facts, hierarchy.options);
  }
  CollapseSequence sequence(mesh);
  Collapse totals = sequence.totalsAt(0);
  for (const Index from : listMoving(hierarchy))
  {
    totals.from = from;
    totals.to = hierarchy.targets[from];
    if (!canCollapse(editable, from, totals.to))
    {
      refuseHierarchy("is damaged: a point's CollapseTarget is not its neighbour");
    }
    if (checks && !passes(*checks, from, totals.to))
    {
      refuseHierarchy("no longer fits, since the field or the points were rounded, as a text file "
                      "may do. A binary file keeps them exact");
    }
    totals.simplicesLeft -= editable.collapse(from, totals.to);
    totals.largestError = std::max(totals.largestError, hierarchy.errors[from]);
    sequence.append(totals);
    monitor.pollAt(sequence.lastLevel());
  }
  return sequence;
}

void refuseHierarchy(const std::string& cause)
{
  throw Error("The input's hierarchy " + cause + ". Turn UseHierarchy off to decimate anew.");
}

}
