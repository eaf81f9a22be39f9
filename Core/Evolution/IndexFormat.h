// The name, the header and the checksum of a stored record. docs/index-format.md specifies them.
#pragma once

#include "Evolution/RecordCodec.h"
#include "Evolution/StepSimplification.h"

namespace isotopo
{

/// The version of the records of a whole grid's contours, and that of the records of regions.
constexpr std::uint32_t IndexVersion = 1;
constexpr std::uint32_t RegionIndexVersion = 2;
/// That of the summary of either kind of record.
constexpr std::uint32_t SummaryVersion = 3;
/// That of the records of contours on any other domain.
constexpr std::uint32_t GraphIndexVersion = 4;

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

Digest nameOfSummary(const Digest& record);

std::string encodeSummary(
  const Digest& name, const Summary& summary, const IndexSettings& settings);

/// The smallest of a summary's records that is simplified by no more than `threshold`, if it has
/// one. Only that one is decoded. Throws as decodeRecord() does.
std::optional<PairRecord> decodeSummary(
  std::string_view bytes, const Digest& name, const IndexSettings& settings, double threshold);

/// The same for what stands between the header and the checksum.
std::optional<PairRecord> readSummary(
  std::string_view content, const IndexSettings& settings, double threshold);

}
