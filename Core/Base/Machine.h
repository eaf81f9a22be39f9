// What the inner loops ask of the processor and the compiler, by name.
#pragma once

#include <cstdint>

/// Inlines all that a function calls.
#define ISOTOPO_FLATTEN __attribute__((flatten))

/// Keeps a function out of its callers' loops.
#define ISOTOPO_NOINLINE __attribute__((noinline))

namespace isotopo
{

/// The place of the lowest bit that is set. Precondition: there is one.
inline int lowestBit(std::uint64_t bits)
{
  return __builtin_ctzll(bits);
}

/// The same for the highest.
inline int highestBit(std::uint64_t bits)
{
  return 63 - __builtin_clzll(bits);
}

inline int bitCount(std::uint64_t bits)
{
  return __builtin_popcountll(bits);
}

/// `condition ? ifTrue : ifFalse`, for a condition that the processor cannot predict.
inline std::int32_t chooseWithoutBranch(bool condition, std::int32_t ifTrue, std::int32_t ifFalse)
{
  return ifFalse ^ ((ifFalse ^ ifTrue) & -static_cast<std::int32_t>(condition));
}

/// Starts to load memory into the cache. Any address is harmless.
template <bool ToWrite = false>
inline void fetchSoon(const void* address)
{
  __builtin_prefetch(address, ToWrite ? 1 : 0);
  // Without this, GCC drops the calls of a function that does nothing but fetch.
  __asm__ volatile("");
}

inline void fetchSoonToWrite(const void* address)
{
  fetchSoon<true>(address);
}

/// These two reach an entry that other threads may write meanwhile. They order nothing else.
inline std::int32_t loadShared(const std::int32_t& entry)
{
  return __atomic_load_n(&entry, __ATOMIC_RELAXED);
}

inline void storeShared(std::int32_t& entry, std::int32_t value)
{
  __atomic_store_n(&entry, value, __ATOMIC_RELAXED);
}

}
