// The allocator, and the lifetime and bounds of what views point at.
#include "RecordWindow.h"
#include "Series.h"

#include "Base/HugePages.h"

#include <fstream>
#include <future>

using namespace fixtures;

// Null unless the program runs under AddressSanitizer.
// NOLINTNEXTLINE(clang-diagnostic-reserved-identifier): the name is the sanitizer's.
extern "C" [[gnu::weak]] int __asan_address_is_poisoned(const volatile void* address);

namespace
{

/// On both sides of each size at which the allocator changes its method.
constexpr std::array<std::size_t, 11> Sizes = { 0, 1, 16384, 16385, 100000, 1048512, 1048576,
  1048577, 2097024, 2097152, 5000000 };

struct Block
{
  unsigned char* bytes;
  std::size_t size;
  unsigned char mark;
};

void release(const Block& block)
{
  EXPECT_TRUE(block.size == 0 ||
    (block.bytes[0] == block.mark &&
      std::memcmp(block.bytes, block.bytes + 1, block.size - 1) == 0));
  freeBytes(block.bytes);
}

/// Allocates and frees at random, and returns the blocks that are left.
std::vector<Block> churn(int seed)
{
  Random random(seed);
  std::vector<Block> blocks;
  for (int round = 0; round < 200; ++round)
  {
    const std::size_t size = Sizes[uniform(random, 0, countOf(Sizes) - 1)];
    const Block block{ static_cast<unsigned char*>(allocateBytes(size)), size,
      static_cast<unsigned char>(random()) };
    EXPECT_EQ(reinterpret_cast<std::uintptr_t>(block.bytes) % alignof(std::max_align_t), 0);
    std::memset(block.bytes, block.mark, size);
    if (blocks.size() < 10)
    {
      blocks.push_back(block);
      continue;
    }
    release(std::exchange(blocks[uniform(random, 0, 9)], block));
  }
  return blocks;
}

double residentPages()
{
  double size = 0;
  double resident = 0;
  std::ifstream("/proc/self/statm") >> size >> resident;
  return resident;
}

TEST(Memory, BlocksAreAlignedAndDoNotOverlapOnSeveralThreads)
{
  const PageReuse reuse;
  std::vector<std::future<std::vector<Block>>> threads(4);
  for (int seed = 0; seed < countOf(threads); ++seed)
  {
    threads[seed] = std::async(std::launch::async, churn, seed);
  }
  for (auto& thread : threads)
  {
    const std::vector<Block> left = thread.get();
    std::for_each(left.begin(), left.end(), release);
  }
  freeBytes(nullptr);
}

TEST(Memory, FreedBlocksGoBackToTheSystem)
{
#ifdef ISOTOPO_SANITIZED
  GTEST_SKIP() << "The allocator is off under sanitizers.";
#endif
  for (const std::size_t size : { 100000, 8000000 })
  {
    const double before = residentPages();
    std::vector<Array<char>> blocks(64000000 / size, Array<char>(size, 1));
    const double held = residentPages() - before;
    blocks.clear();
    EXPECT_LT(residentPages() - before, held / 8);
  }
  EXPECT_THROW(allocateBytes(std::numeric_limits<std::size_t>::max() - 8), std::bad_alloc);
  EXPECT_THROW(allocateBytes(std::size_t{ 1 } << 62), std::bad_alloc);
}

TEST(Memory, PagesAreReusedOnlyWithinTheScope)
{
#ifdef ISOTOPO_SANITIZED
  GTEST_SKIP() << "The allocator is off under sanitizers.";
#endif
  const double before = residentPages();
  double held = 0;
  {
    const PageReuse reuse;
    Array<char> block(64000000, 1);
    held = residentPages() - before;
    discard(block);
    EXPECT_GT(residentPages() - before, held * 0.9);
    const std::vector<Array<char>> others(5, Array<char>(10000000, 2));
    EXPECT_LT(residentPages() - before, held * 1.1);
  }
  EXPECT_LT(residentPages() - before, held / 8);
}

TEST(Memory, TheSanitizerSeesBothEndsOfEachBlock)
{
  if (!__asan_address_is_poisoned)
  {
    GTEST_SKIP() << "This is no build with AddressSanitizer.";
  }
  for (const std::size_t size : { 1, 100000, 5000000 })
  {
    const Array<char> block(size);
    EXPECT_TRUE(__asan_address_is_poisoned(block.data() - 1));
    EXPECT_TRUE(__asan_address_is_poisoned(block.data() + size));
  }
}

TEST(Memory, AFieldThatIsTooShortIsRefused)
{
  for (const Method method : { Method::MonotonePaths, Method::Sweep, Method::LevelSetSweep })
  {
    EXPECT_EQ(errorOf([&] {
      graphOf(gridOf({ 3, 3 }), Values(8), { TreeType::Contour, method });
    }),
      "The field has 8 values, but the domain has 9 points.");
  }
}

TEST(Memory, CopiedMatchesOutliveTheOriginal)
{
  Random random(1);
  const Series series(random, 2, 9);
  Monitor monitor;
  TimeIndex index(series.stepCount, series.connectivity, {}, {});
  series.feed(index);
  const RecordWindow window(index.settings(), index.load(0, 1, monitor), 0, monitor);
  const auto arcsIn = [](const Matches& matches) {
    Array<Index> arcs;
    for (const Match& match : matches.list)
    {
      append(arcs, match.arcs);
    }
    return arcs;
  };
  Matches original = window.find({});
  const Array<Index> expected = arcsIn(original);
  ASSERT_GT(expected.size(), 1);
  const Matches copied = original;
  Matches assigned;
  assigned = original;
  std::fill(original.paths.items.begin(), original.paths.items.end(), None);
  original = {};
  EXPECT_EQ(arcsIn(copied), expected);
  EXPECT_EQ(arcsIn(assigned), expected);
}

}
