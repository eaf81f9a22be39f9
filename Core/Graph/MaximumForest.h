#pragma once

#include "Base/Array.h"

namespace isotopo
{

/// Connectivity under insertion and expiry of links whose time of expiry is known when they are
/// inserted. As in Parsa's method, only the longest-lived links matter, so a link that expires
/// never needs a replacement.
///
/// It is union-find whose pointers expire, as a triplet merge tree is (Smirnov and Morozov): a
/// vertex points to one of greater priority, until the last time at which it is connected to such a
/// one. The priorities are hashes, which keeps the paths short.
class MaximumForest
{
public:
  explicit MaximumForest(Index vertexCount = 0)
    : Pointers(vertexCount, Pointer{ None, None })
  {
  }

  Index addVertex();

  /// Precondition: all links at `vertex` have expired.
  void removeVertex(Index vertex) { this->Unused.push_back(vertex); }

  /// Ends the links whose expiry is `time` or less. Times are not negative, and must not go back.
  void expire(Index time) { this->Now = time; }

  /// Links two vertices until time `expiry`. If that closes a cycle, returns the soonest expiry on
  /// it, and otherwise None.
  Index link(Index a, Index b, Index expiry);

  /// The vertex of greatest priority in the component of `vertex`.
  Index component(Index vertex) { return this->rootUntil(vertex, this->Now + 1); }

  /// No two vertices have the same.
  static std::uint32_t priorityOf(Index vertex)
  {
    constexpr auto Odd = static_cast<std::uint32_t>(GoldenRatio);
    const std::uint32_t mixed = static_cast<std::uint32_t>(vertex) * Odd;
    return (mixed ^ mixed >> 16) * Odd;
  }

  /// A bound on the numbers of vertices and components.
  Index capacity() const { return countOf(this->Pointers); }

private:
  struct Pointer
  {
    Index target, expiry;
  };

  /// The same as component(), by the links that last at least until `expiry`.
  Index rootUntil(Index vertex, Index expiry)
  {
    Pointer* const pointers = this->Pointers.data();
    while (pointers[vertex].expiry >= expiry)
    {
      Pointer& own = pointers[vertex];
      while (pointers[own.target].expiry >= own.expiry)
      {
        own.target = pointers[own.target].target;
      }
      vertex = own.target;
    }
    return vertex;
  }

  Array<Pointer> Pointers;
  Array<Index> Unused;
  Index Now = None;
};

}
