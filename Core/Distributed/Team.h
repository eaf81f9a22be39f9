// All communication between ranks goes through a Team. The filters implement it with DIY.
#pragma once

#include "Base/Array.h"

#include <cassert>
#include <cstring>
#include <functional>

namespace isotopo
{

using Message = Array<std::byte>;
using Messages = std::vector<Message>;

/// Thrown by all ranks at once if the distributed algorithm cannot handle the input, which must
/// then be gathered on one rank. The message says why.
class NeedsWholeInput : public Error
{
public:
  using Error::Error;
};

/// The ranks that compute together. Every call is collective: all ranks make the same calls in the
/// same order. If a rank fails before a call, that call throws on all others.
class Team
{
public:
  using Merge = std::function<Message(Messages)>;
  using Split = std::function<Messages(Message, int count)>;

  virtual ~Team() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;

  /// Takes a message for each rank, and returns the one from each. Empty ones cost nothing.
  virtual Messages exchange(Messages outgoing) = 0;

  /// A tree reduction. Merges the messages of ever longer runs of consecutive ranks, each time on
  /// the run's first rank, and returns the last result on rank 0.
  virtual Message reduce(Message own, const Merge& merge) = 0;

  /// The reverse of reduce(): passes rank 0's message down the same tree, with one split for each
  /// merge.
  virtual Message spread(Message top, const Split& split) = 0;

  bool isRoot() const { return this->rank() == 0; }

  /// Every rank's message on rank 0, and none on the others.
  Messages gather(Message own);
  Message broadcast(Message top);
  Messages allGather(Message own);
  bool any(bool own);
};

namespace detail
{

template <typename T>
void put(Message& message, const T& value)
{
  static_assert(std::is_trivially_copyable_v<T>);
  append(message, Span<const std::byte>(reinterpret_cast<const std::byte*>(&value), sizeof value));
}

template <typename T, typename Allocator>
void put(Message& message, const std::vector<T, Allocator>& values)
{
  put(message, values.size());
  if constexpr (std::is_trivially_copyable_v<T>)
  {
    append(message,
      Span<const std::byte>(
        reinterpret_cast<const std::byte*>(values.data()), values.size() * sizeof(T)));
  }
  else
  {
    std::for_each(values.begin(), values.end(), [&](const T& value) { put(message, value); });
  }
}

template <typename T>
void get(const std::byte*& at, T& value)
{
  std::memcpy(&value, std::exchange(at, at + sizeof value), sizeof value);
}

template <typename T, typename Allocator>
void get(const std::byte*& at, std::vector<T, Allocator>& values)
{
  std::size_t size = 0;
  get(at, size);
  values.resize(size);
  if constexpr (std::is_trivially_copyable_v<T>)
  {
    std::copy_n(std::exchange(at, at + size * sizeof(T)), size * sizeof(T),
      reinterpret_cast<std::byte*>(values.data()));
  }
  else
  {
    std::for_each(values.begin(), values.end(), [&](T& value) { get(at, value); });
  }
}

}

/// Plain values, and vectors of them or of vectors, as one message.
template <typename... Values>
Message pack(const Values&... values)
{
  Message message;
  (detail::put(message, values), ...);
  return message;
}

/// An empty message leaves the values as they are.
template <typename... Values>
void unpack(const Message& message, Values&... values)
{
  if (const std::byte* at = message.data(); !message.empty())
  {
    (detail::get(at, values), ...);
    assert(at == message.data() + message.size());
  }
}

template <typename T>
T unpacked(const Message& message)
{
  T value{};
  unpack(message, value);
  return value;
}

template <typename T>
std::vector<T> unpackEach(const Messages& messages)
{
  std::vector<T> values;
  std::transform(messages.begin(), messages.end(), std::back_inserter(values), unpacked<T>);
  return values;
}

/// The arrays in some messages, one after the other.
template <typename T>
Array<T> concatenate(const Messages& messages)
{
  Array<T> all;
  for (const Message& message : messages)
  {
    append(all, unpacked<Array<T>>(message));
  }
  return all;
}

template <typename T>
std::vector<T> allGatherValues(Team& team, const T& own)
{
  return unpackEach<T>(team.allGather(pack(own)));
}

/// Takes an array for each rank, and returns the one from each.
template <typename T>
std::vector<Array<T>> exchangeArrays(Team& team, std::vector<Array<T>> outgoing)
{
  assert(countOf(outgoing) == team.size());
  Messages messages;
  for (Array<T>& array : outgoing)
  {
    messages.push_back(array.empty() ? Message() : pack(std::exchange(array, {})));
  }
  return unpackEach<Array<T>>(team.exchange(std::move(messages)));
}

/// The sums of arrays of one length, on all ranks.
Array<double> sumOverRanks(Team& team, const Array<double>& own);

/// A rank chosen by hashing, so that all ranks that know a key send to the same one.
inline int meetingPlace(const Team& team, std::uint64_t key)
{
  return static_cast<int>((key * GoldenRatio >> 32) % team.size());
}

}
