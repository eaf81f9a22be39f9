#pragma once

#include "Graph/Graph.h"

namespace isotopo
{

/// Finds where vertices lie in the order of a graph's nodes. The nodes' range of values is cut into
/// equal buckets, so many that most are empty, and only a vertex's own bucket is searched.
class NodeLevels
{
public:
  /// An answer that holds for one value, at the ids from `first` to `last`.
  struct Hint
  {
    Key key;
    VertexId first, last;
    /// The first node above those vertices.
    Index above;
  };

  /// One thread's recent answers, by key. Integer data comes back to each value at slowly rising
  /// ids, and has many nodes in one bucket.
  struct Hints
  {
    static constexpr int Bits = 10;
    std::array<Hint, 1 << Bits> entries{};
  };

  /// `nodes` ascend, and must outlive this.
  NodeLevels(const Array<SortKey>& nodes, const Field& field);

  static constexpr Index BatchSize = 1024;

  /// For up to BatchSize consecutive vertices, the highest node that is not above each; 0 if all
  /// are.
  void find(VertexId first, Span<Index> levels, Hints& hints) const;

private:
  struct Buckets
  {
    double floor, perUnit, last;

    /// Written so that an infinity or a NaN lands in a bucket.
    Index of(double value) const
    {
      const double place = (value - this->floor) * this->perUnit;
      return static_cast<Index>(std::min(this->last, std::max(0.0, place)));
    }
  };

  template <typename T>
  void findEach(const T* values, VertexId first, Span<Index> levels, Hints& hints) const;
  template <typename T>
  void findOnPlateau(T value, VertexId first, Span<Index> levels, Hints& hints) const;
  Index firstAboveAmongFew(const SortKey& level, Index first, Index last) const;
  template <typename T>
  const Hint& hintFor(T value, VertexId v, Hints& hints, Span<const SortKey> nodes) const;
  void renew(Hint& hint, const SortKey& level, double value) const;
  Index search(const SortKey& level, Index bucket, const Hint& hint) const;

  const Array<SortKey>& Nodes;
  Field Values;
  Buckets Scale{};
  /// For each bucket and one more, the number of nodes in lower buckets.
  Array<Index> Starts;
};

}
