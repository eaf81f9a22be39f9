#pragma once

namespace isotopo
{

/// The component of a set of bits that has the lowest bit of `starts`. `adjacent(bit)` gives the
/// bits that are joined to one, and is called once for each bit of the component.
template <typename Bits, typename Adjacent>
Bits floodFromFirst(Bits starts, Bits set, const Adjacent& adjacent)
{
  Bits component = starts & (0 - starts);
  for (Bits frontier = component; frontier != 0;)
  {
    const Bits reached = adjacent(lowestBit(frontier)) & set & ~component;
    component |= reached;
    frontier = (frontier & (frontier - 1)) | reached;
  }
  return component;
}

}
