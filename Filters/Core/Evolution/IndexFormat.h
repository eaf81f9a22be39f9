// The name, the header and the checksum of a stored record. docs/index-format.md specifies them.
#pragma once

#include "Evolution/RecordCodec.h"

namespace isotopo
{

constexpr std::uint32_t IndexVersion = 1;

/// A 128-bit hash, in its canonical byte order.
using Digest = std::array<unsigned char, 16>;

Digest digestOfValues(const Field& field, VertexId count);

/// A record's name: a hash of the settings, of its step's values, and of those of the step before.
Digest nameOfRecord(
  const IndexSettings& settings, const std::optional<Digest>& previous, const Digest& current);

std::string encodeRecord(
  const Digest& name, const StepRecord& record, const IndexSettings& settings);

/// Throws DamagedRecord, or an Error if the bytes are whole but of a later version.
StepRecord decodeRecord(std::string_view bytes, const Digest& name, const IndexSettings& settings);

}
