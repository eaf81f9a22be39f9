// A libFuzzer target for the index reader. docs/architecture.md says how to run it.
#include "Evolution/IndexFormat.h"
#include "Evolution/Tracks.h"

using namespace isotopo;

// The payload is fed directly, since a fuzzer could never guess the checksum.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
  const IndexSettings settings{ { 6, 5 }, Connectivity::Simplicial, 1, {} };
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  try
  {
    decodeRecord(bytes, {}, settings);
  }
  catch (const Error&)
  {
  }
  try
  {
    const StepRecord record = readColumns(bytes, settings);
    Monitor monitor;
    const Window window(settings, std::vector(2 + size / 2 % 2, record), size % 2, monitor);
    const Matches matches =
      window.find({ { { 1, 0, 3 } }, false, size % 3 == 0, size % 5 == 0 ? 2 : 0 });
    if (!matches.list.empty())
    {
      followMatch(window, matches.list[0], 0.5);
    }
  }
  catch (const Error&)
  {
  }
  return 0;
}
