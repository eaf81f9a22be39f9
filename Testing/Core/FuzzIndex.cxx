// A libFuzzer target for the index reader. docs/architecture.md says how to run it.
#include "Evolution/IndexFormat.h"
#include "Evolution/Tracks.h"
#include "RecordWindow.h"

using namespace isotopo;

namespace
{

/// Errors are what bad bytes should give.
template <typename Action>
void attempt(const Action& action)
{
  try
  {
    action();
  }
  catch (const Error&)
  {
  }
}

/// `choice` varies the query.
void query(const IndexSettings& settings, const StepRecord& record, std::size_t choice)
{
  Monitor monitor;
  const RecordWindow window(settings, std::vector(2 + choice / 2 % 2, record), choice % 2, monitor);
  const Matches matches =
    window.find({ { { 1, 0, 3 } }, false, choice % 3 == 0, choice % 5 == 0 ? 2 : 0 });
  if (!matches.list.empty())
  {
    seedContours(followMatch(window, matches.list[0], 0.5), window, 0, record.slice.tree);
  }
}

void simplifyAndQuery(const IndexSettings& settings, const PairRecord& pair, std::size_t choice)
{
  StepRecord record{ simplifySlice(pair.record.slice, settings, 1 + choice % 7), {} };
  const Array<SortKey>* const kept = &record.slice.tree.nodes;
  record.thickSlice = simplifyThickSlice(pair, { kept, kept }, settings);
  query(settings, record, choice);
}

}

// The payload is fed directly, since a fuzzer could never guess the checksum.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
  const IndexSettings settings{ { 6, 5 }, Connectivity::Simplicial, 1, {} };
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  attempt([&] { decodeRecord(bytes, {}, settings); });
  attempt([&] { readSummary(bytes, settings, 4); });
  attempt([&] { query(settings, readColumns(bytes, settings), size); });
  attempt([&] {
    const StepRecord record = readColumns(bytes, settings);
    encodeSummary({}, summarizeRecord(record.slice, record, settings), settings);
    simplifyAndQuery(settings, { record.slice.tree.nodes, record }, size);
  });
  attempt([&] {
    const IndexSettings ofGraphs{ { 30 }, Connectivity::Simplicial, 1, {} };
    Monitor monitor;
    mergeRecords(ofGraphs, std::vector(2 + size % 2, readColumns(bytes, ofGraphs)), monitor);
  });
  attempt([&] { simplifyAndQuery(settings, readSimplified(bytes, settings), size); });
  return 0;
}
