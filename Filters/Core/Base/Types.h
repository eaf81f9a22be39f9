#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <stdexcept>

namespace isotopo
{

/// A vertex of a domain. Grids may have more than 2^32 of them.
using VertexId = std::int64_t;

/// A node, an arc or a branch of a graph, or a stored element of a mesh.
using Index = std::int32_t;

constexpr Index None = -1;
constexpr Index MaximumIndex = std::numeric_limits<Index>::max() - 1;

/// The top bits of a product with it make a good hash.
constexpr std::uint64_t GoldenRatio = 0x9e3779b97f4a7c15;

/// Toward lower or toward higher values. Indexes a BySide.
enum Side : std::uint8_t
{
  Lower,
  Upper
};

template <typename T>
using BySide = std::array<T, 2>;

constexpr Side opposite(Side side)
{
  return side == Lower ? Upper : Lower;
}

/// A fault in the input or the settings. The message is written for the user.
class Error : public std::runtime_error
{
public:
  using std::runtime_error::runtime_error;
};

/// Narrows a count of `what` to an Index, or throws an Error that names the limit.
Index checkedIndex(std::size_t count, const char* what);

/// A view of consecutive elements.
template <typename T>
class Span
{
public:
  Span() = default;
  Span(T* first, std::size_t size)
    : First(first)
    , Size(size)
  {
  }
  template <typename Container>
  Span(Container& container)
    : Span(container.data(), container.size())
  {
  }

  T* begin() const { return this->First; }
  T* end() const { return this->First + this->Size; }
  T* data() const { return this->First; }
  T& operator[](std::size_t i) const { return this->First[i]; }
  std::size_t size() const { return this->Size; }
  bool empty() const { return this->Size == 0; }

private:
  T* First = nullptr;
  std::size_t Size = 0;
};

/// The size of a container whose size is known to fit an Index.
template <typename Container>
Index countOf(const Container& container)
{
  return static_cast<Index>(container.size());
}

}
