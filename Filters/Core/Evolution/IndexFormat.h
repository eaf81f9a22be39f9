// The name, the header and the checksum of a stored record. docs/index-format.md specifies them.
#pragma once

#include "Evolution/RecordCodec.h"

namespace isotopo
{

/// The version of the records of a whole grid's contours, and that of the records of regions.
constexpr std::uint32_t IndexVersion = 1;
constexpr std::uint32_t RegionIndexVersion = 2;

/// A 128-bit hash, in its canonical byte order.
using Digest = std::array<unsigned char, 16>;

Digest digestOf(const void* bytes, std::size_t size);

/// Of the bytes of a container's items, which have no padding.
template <typename Container>
Digest digestOfItems(const Container& items)
{
  return digestOf(items.data(), items.size() * sizeof *items.data());
}

Digest digestOfValues(const Field& field, VertexId count);

/// A record's name: a hash of the settings, of its step's values, and of those of the step before.
Digest nameOfRecord(
  const IndexSettings& settings, const std::optional<Digest>& previous, const Digest& current);

std::string encodeRecord(
  const Digest& name, const StepRecord& record, const IndexSettings& settings);

/// Throws DamagedRecord, or an Error if the bytes are whole but of a later version.
StepRecord decodeRecord(std::string_view bytes, const Digest& name, const IndexSettings& settings);

}
