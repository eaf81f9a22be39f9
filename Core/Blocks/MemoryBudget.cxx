#include "Blocks/MemoryBudget.h"

#include "Base/Checks.h"

#include <cmath>

namespace isotopo
{
namespace
{

constexpr double Megabyte = 1e6;

/// The most that a point takes, in white noise or on a plateau, and that of a further array.
constexpr double BytesPerPoint = 64, BytesPerValue = 9;

/// A point on a seam is the top of a hill, while its block is read and while blocks are joined.
constexpr double BytesPerTop = 200, BytesPerJoinedTop = 100;

/// A feature, from its peak to its row in the table.
constexpr double BytesPerRow = 900, BytesPerRowAndArray = 150;

/// The heap and the threads take about this much, so no smaller limit is kept, or is refused.
constexpr double LeastLimit = 16 * Megabyte;

/// Larger blocks are no quicker.
constexpr double MostPointsInBlock = 1 << 24;

/// No tile is thinner.
constexpr VertexId LeastLayers = 4;

double pointsOnSeams(const Tiling& tiling, const Box& group)
{
  const Box box = tiling.boxOf(group);
  const std::vector<BySide<VertexId>> seams = tiling.seamsOf(group);
  VertexId count = 0;
  for (std::size_t a = 0; a < seams.size(); ++a)
  {
    count += box.vertexCount() / box.extents()[a] *
      (2 - std::count(seams[a].begin(), seams[a].end(), None));
  }
  return static_cast<double>(count);
}

/// The most that one joining of two halves has.
double mostJoinedTops(const Tiling& tiling, const Box& group)
{
  if (group.vertexCount() == 1)
  {
    return 0;
  }
  const auto [a, b] = tiling.halve(group);
  const double own =
    (pointsOnSeams(tiling, a) + pointsOnSeams(tiling, b) + pointsOnSeams(tiling, group)) / 2;
  return std::max({ own, mostJoinedTops(tiling, a), mostJoinedTops(tiling, b) });
}

/// Rounded up to two digits.
double inRoundMegabytes(double bytes)
{
  const double unit = std::pow(10, std::max(0.0, std::floor(std::log10(bytes / Megabyte)) - 1));
  return std::ceil(bytes / Megabyte / unit) * unit;
}

}

MemoryBudget::MemoryBudget(
  double megabytes, std::size_t arrayCount, std::optional<double> available)
  : Bytes(megabytes > 0 ? megabytes * Megabyte : (available ? *available : availableBytes()) / 2)
  , IsChosen(megabytes > 0)
  , ArrayCount(arrayCount)
{
  option::MemoryLimit.check(megabytes);
}

double MemoryBudget::bytesPerPoint() const
{
  return BytesPerPoint + BytesPerValue * static_cast<double>(this->ArrayCount);
}

// Most fields take less than half of the worst. The default leaves that much room for the others.
bool MemoryBudget::holds(VertexId pointCount) const
{
  return static_cast<double>(pointCount) * this->bytesPerPoint() <=
    this->Bytes * (this->IsChosen ? 1 : 2);
}

std::vector<VertexId> MemoryBudget::countTiles(const std::vector<VertexId>& extents) const
{
  std::vector<VertexId> counts(extents.size(), 1);
  while (true)
  {
    double points = 1;
    double seamShare = 0;
    std::size_t longest = 0;
    const auto lengthOf = [&](std::size_t a) { return (extents[a] - 1) / counts[a] + 1; };
    for (std::size_t a = 0; a < extents.size(); ++a)
    {
      const auto length = static_cast<double>(lengthOf(a) + (counts[a] > 1 ? 2 : 0));
      points *= length;
      seamShare += counts[a] > 1 ? 2 / length : 0;
      longest = lengthOf(a) >= lengthOf(longest) ? a : longest;
    }
    const double bytes = points * (this->bytesPerPoint() + seamShare * BytesPerTop);
    if ((bytes <= std::max(this->Bytes - LeastLimit, this->Bytes / 2) &&
          points <= MostPointsInBlock) ||
      extents[longest] / (counts[longest] + 1) < LeastLayers)
    {
      return counts;
    }
    ++counts[longest];
  }
}

Tiling MemoryBudget::tile(
  const std::vector<VertexId>& extents, const std::vector<bool>& periodic) const
{
  // The tiles of a limit that is refused may be too many to list.
  MemoryBudget enough = *this;
  enough.Bytes = std::max(this->Bytes, LeastLimit);
  const auto fits = [&] {
    const Tiling tiling = Tiling::evenly(extents, enough.countTiles(extents), periodic);
    return mostJoinedTops(tiling, tiling.all()) * BytesPerJoinedTop <= enough.Bytes;
  };
  if (fits())
  {
    return Tiling::evenly(extents, this->countTiles(extents), periodic);
  }
  do
  {
    enough.Bytes = inRoundMegabytes(1.05 * enough.Bytes) * Megabyte;
  } while (!fits());
  this->refuse(
    "the seams between the blocks of this grid", enough.Bytes, Box::whole(extents).vertexCount());
}

// A value may be held by its source, converted, and cut up, each in 8 bytes. A chunk is cut only
// if it must be, since its source may then unpack it for each part.
VertexId MemoryBudget::pointsInTransit(const std::vector<VertexId>& chunks) const
{
  const double most = std::max(this->Bytes, LeastLimit) / 8;
  const double usual = std::min(most / 4, MostPointsInBlock);
  const auto chunk = static_cast<double>(Box::whole(chunks).vertexCount());
  return static_cast<VertexId>(std::max(usual, std::min(chunk, most)));
}

// Once the hills are found, a block needs only half of the limit.
void MemoryBudget::checkRows(VertexId rowCount, const std::string& things,
  const std::string& threshold, VertexId pointCount) const
{
  const double needed = 2 * static_cast<double>(rowCount) *
    (BytesPerRow + BytesPerRowAndArray * static_cast<double>(this->ArrayCount));
  if (needed > std::max(this->Bytes, LeastLimit))
  {
    this->refuse("the " + std::to_string(rowCount) + " " + things +
        " that these settings ask for, of which a higher " + threshold + " leaves fewer",
      needed, pointCount);
  }
}

void MemoryBudget::refuse(const std::string& subject, double needed, VertexId pointCount) const
{
  const double whole = static_cast<double>(pointCount) * this->bytesPerPoint();
  const std::string limit = this->IsChosen
    ? "A MemoryLimit of " + toText(this->Bytes / Megabyte) + " MB"
    : "Half of the available memory, " + toText(std::floor(this->Bytes / Megabyte)) + " MB,";
  throw Error(limit + " is too small for " + subject + ". A MemoryLimit of " +
    std::to_string(std::llround(inRoundMegabytes(std::min(needed, whole)))) + " would do.");
}

}
