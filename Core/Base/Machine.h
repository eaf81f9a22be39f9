// What the inner loops ask of the processor and the compiler, by name. Each has a form in standard
// C++, which other compilers than GCC and Clang get, and which ISOTOPO_STANDARD_ONLY chooses.
#pragma once

#include <atomic>
#include <bitset>
#include <cstdint>

#if defined(__GNUC__) && !defined(ISOTOPO_STANDARD_ONLY)
#define ISOTOPO_BUILTINS 1
/// Inlines all that a function calls.
#define ISOTOPO_FLATTEN __attribute__((flatten))
/// Keeps a function out of its callers' loops.
#define ISOTOPO_NOINLINE __attribute__((noinline))
#else
#define ISOTOPO_FLATTEN
#define ISOTOPO_NOINLINE
#endif

// GCC does not align the stack for wide vectors on Windows.
#if defined(ISOTOPO_BUILTINS) && defined(__x86_64__) && !defined(_WIN32)
/// Compiles a function, and all that it calls, for processors that hasWideVectors() holds for.
#define ISOTOPO_WIDE_VECTORS __attribute__((target("avx2"), flatten))
#define ISOTOPO_MAY_BE_WIDE 1
#else
#define ISOTOPO_WIDE_VECTORS
#endif

namespace isotopo
{

inline bool hasWideVectors()
{
#ifdef ISOTOPO_MAY_BE_WIDE
  return __builtin_cpu_supports("avx2");
#else
  return false;
#endif
}

inline int bitCount(std::uint64_t bits)
{
  return static_cast<int>(std::bitset<64>(bits).count());
}

/// The place of the lowest bit that is set. Precondition: there is one.
inline int lowestBit(std::uint64_t bits)
{
#ifdef ISOTOPO_BUILTINS
  return __builtin_ctzll(bits);
#else
  return bitCount(~bits & (bits - 1));
#endif
}

/// The same for the highest.
inline int highestBit(std::uint64_t bits)
{
#ifdef ISOTOPO_BUILTINS
  return 63 - __builtin_clzll(bits);
#else
  for (int shift = 1; shift < 64; shift *= 2)
  {
    bits |= bits >> shift;
  }
  return bitCount(bits) - 1;
#endif
}

/// `condition ? ifTrue : ifFalse`, for a condition that the processor cannot predict.
inline std::int32_t chooseWithoutBranch(bool condition, std::int32_t ifTrue, std::int32_t ifFalse)
{
  return ifFalse ^ ((ifFalse ^ ifTrue) & -static_cast<std::int32_t>(condition));
}

/// Two words that compare as one number, with no branch to mispredict.
#if defined(ISOTOPO_BUILTINS) && defined(__SIZEOF_INT128__)
__extension__ using WordPair = unsigned __int128;

inline WordPair wordPair(std::uint64_t high, std::uint64_t low)
{
  return WordPair{ high } << 64 | low;
}
#else
struct WordPair
{
  std::uint64_t high, low;

  explicit operator std::int32_t() const { return static_cast<std::int32_t>(this->low); }
  friend WordPair operator^(const WordPair& a, const WordPair& b)
  {
    return { a.high ^ b.high, a.low ^ b.low };
  }
  friend bool operator<(const WordPair& a, const WordPair& b)
  {
    return (a.high < b.high) | ((a.high == b.high) & (a.low < b.low));
  }
};

inline WordPair wordPair(std::uint64_t high, std::uint64_t low)
{
  return { high, low };
}
#endif

/// Starts to load memory into the cache. Any address is harmless.
template <bool ToWrite = false>
inline void fetchSoon([[maybe_unused]] const void* address)
{
#ifdef ISOTOPO_BUILTINS
  __builtin_prefetch(address, ToWrite ? 1 : 0);
  // Without this, GCC drops the calls of a function that does nothing but fetch.
  __asm__ volatile("");
#endif
}

inline void fetchSoonToWrite(const void* address)
{
  fetchSoon<true>(address);
}

/// These two reach an entry that other threads may write meanwhile. They order nothing else.
inline std::int32_t loadShared(const std::int32_t& entry)
{
#ifdef ISOTOPO_BUILTINS
  return __atomic_load_n(&entry, __ATOMIC_RELAXED);
#else
  return reinterpret_cast<const std::atomic<std::int32_t>&>(entry).load(std::memory_order_relaxed);
#endif
}

inline void storeShared(std::int32_t& entry, std::int32_t value)
{
#ifdef ISOTOPO_BUILTINS
  __atomic_store_n(&entry, value, __ATOMIC_RELAXED);
#else
  reinterpret_cast<std::atomic<std::int32_t>&>(entry).store(value, std::memory_order_relaxed);
#endif
}

}
