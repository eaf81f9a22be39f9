#include "Features/InBlocks/Pruning.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

/// A forest with its own file, so that the disk holds only those that wait to be joined.
struct OwnForest
{
  ScratchFile file{ false };
  Forest forest{ Stream<Hill>(this->file), Stream<Pass>(this->file) };
};

/// Calls `visit(input, item)` with the items of one or two sorted streams, in their common order.
template <typename T, typename Order, typename Visitor>
void forEachMerged(
  const std::vector<const Stream<T>*>& streams, const Order& precedes, const Visitor& visit)
{
  if (streams.size() == 1)
  {
    streams[0]->forEach([&](const T& item) { visit(0, item); });
    return;
  }
  using Reader = typename Stream<T>::Reader;
  BySide<Reader> readers = { Reader(*streams[0]), Reader(*streams[1]) };
  while (readers[0].item() || readers[1].item())
  {
    const T* const second = readers[1].item();
    const int input =
      !readers[0].item() || (second && precedes(*second, *readers[0].item())) ? 1 : 0;
    visit(input, *readers[input].item());
    readers[input].advance();
  }
}

/// Tells whether a vertex is on a seam of a group.
class SeamTest
{
public:
  SeamTest(const Tiling& tiling, const Box& group)
    : Extents(tiling.extents())
    , Seams(tiling.seamsOf(group))
  {
  }

  bool operator()(VertexId id) const
  {
    bool isOnSeam = false;
    for (std::size_t a = 0; a < this->Seams.size(); ++a)
    {
      const VertexId layer = id < this->Extents[a]
        ? std::exchange(id, 0)
        : std::exchange(id, id / this->Extents[a]) % this->Extents[a];
      isOnSeam |= layer == this->Seams[a][Lower] || layer == this->Seams[a][Upper];
    }
    return isOnSeam;
  }

private:
  const std::vector<VertexId>& Extents;
  std::vector<BySide<VertexId>> Seams;
};

/// Makes one forest of one or two. Only their hills are in memory; the passes stream by.
class Joiner
{
public:
  /// Hills with the same top become one.
  explicit Joiner(const std::vector<const Forest*>& inputs)
    : Places(inputs.size())
  {
    std::vector<const Stream<Hill>*> lists;
    for (const Forest* input : inputs)
    {
      this->Places[lists.size()].reserve(input->hills.size());
      lists.push_back(&input->hills);
      this->Passes.push_back(&input->passes);
    }
    const std::size_t most = lists[0]->size() + (lists.size() > 1 ? lists[1]->size() : 0);
    this->List.reserve(checkedIndex(most, "peaks and points on seams"));
    const auto isHigher = [](const Hill& a, const Hill& b) { return b.top < a.top; };
    forEachMerged(lists, isHigher, [&](int input, const Hill& hill) {
      if (this->List.empty() || isHigher(this->List.back(), hill))
      {
        this->List.push_back(hill);
      }
      this->List.back().bottom = std::min(this->List.back().bottom, hill.bottom);
      this->Places[input].push_back(countOf(this->List) - 1);
    });
  }

  /// The elder rule. Writes the passes that stay, between the hills as they are numbered so far.
  void prune(const SeamTest& isOnSeam, Heights heights, const PeakTest& isWeak, Stream<Pass>& kept,
    Monitor& monitor)
  {
    // A component's root is its highest hill, which has the least number.
    Array<Index> roots = tabulate<Index>(countOf(this->List), [](Index hill) { return hill; });
    Array<std::uint8_t> isOpen = tabulate<std::uint8_t>(roots.size(),
      [&](std::size_t hill) { return isOnSeam(heights(this->List[hill].top).vertex); });
    this->Fates = tabulate<Fate>(countOf(roots), Fate::ofKept);
    const auto find = [&](Index hill) {
      while (roots[hill] != hill)
      {
        hill = roots[hill] = roots[roots[hill]];
      }
      return hill;
    };
    std::int64_t step = 0;
    forEachMerged(this->Passes, comesFirst, [&](int input, Pass pass) {
      monitor.pollAt(++step);
      const Array<Index>& places = this->Places[input];
      pass.hills = { places[pass.hills[Lower]], places[pass.hills[Upper]] };
      const BySide<Index> ends = { find(pass.hills[Lower]), find(pass.hills[Upper]) };
      if (ends[Lower] == ends[Upper])
      {
        return;
      }
      const Side elder = ends[Lower] < ends[Upper] ? Lower : Upper;
      const Index younger = ends[opposite(elder)];
      roots[younger] = ends[elder];
      isOpen[ends[elder]] |= isOpen[younger];
      const SortKey& saddle = pass.ends[Lower];
      if (isOpen[younger] == 0 &&
        (this->List[younger].top == saddle || isWeak(this->List[younger].top.key, saddle.key)))
      {
        this->Fates[younger] = { saddle, pass.hills[elder] };
      }
      else
      {
        kept.add(pass);
      }
    });
    kept.close();
  }

  /// Writes the hills that stay, and makes each fate lead to one of those, by its new number.
  void finish(const Stream<Pass>& kept, Forest& output)
  {
    Array<Index> path;
    Array<Index> numbers(this->List.size());
    Index next = 0;
    for (Index hill = 0; hill < countOf(numbers); ++hill)
    {
      numbers[hill] = this->Fates[hill].hill == hill ? next++ : None;
      SortKey& bottom = this->List[this->follow(hill, path)].bottom;
      bottom = std::min(bottom, this->List[hill].bottom);
    }
    for (Index hill = 0; hill < countOf(numbers); ++hill)
    {
      if (numbers[hill] != None)
      {
        output.hills.add(this->List[hill]);
      }
      this->Fates[hill].hill = numbers[this->Fates[hill].hill];
    }
    output.hills.close();
    kept.forEach([&](Pass pass) {
      pass.hills = { this->Fates[pass.hills[Lower]].hill, this->Fates[pass.hills[Upper]].hill };
      output.passes.add(pass);
    });
    output.passes.close();
  }

  /// Of each hill of an input, in the output.
  Stream<Fate> writeFates(int input, ScratchFile& file) const
  {
    Stream<Fate> fates(file);
    for (const Index place : this->Places[input])
    {
      fates.add(this->Fates[place]);
    }
    fates.close();
    return fates;
  }

private:
  /// Shortens a chain of fates, and returns the hill at its end.
  Index follow(Index hill, Array<Index>& path)
  {
    for (; this->Fates[hill].hill != hill; hill = this->Fates[hill].hill)
    {
      path.push_back(hill);
    }
    for (SortKey gate = Fate::ofKept(hill).gate; !path.empty(); path.pop_back())
    {
      gate = std::min(gate, this->Fates[path.back()].gate);
      this->Fates[path.back()] = { gate, hill };
    }
    return hill;
  }

  Array<Hill> List;
  std::vector<const Stream<Pass>*> Passes;
  /// For each input, the place of each of its hills in the list.
  std::vector<Array<Index>> Places;
  Array<Fate> Fates;
};

/// Goes up the halvings of a tiling, and can come down again with the fates.
class Joinery
{
public:
  Joinery(const Tiling& tiling, const BlockHills& blocks, Heights heights, const PeakTest& isWeak,
    bool keepsFates, Monitor& monitor)
    : Tiles(tiling)
    , Blocks(blocks)
    , Height(heights)
    , IsWeak(isWeak)
    , Watch(monitor)
  {
    if (keepsFates)
    {
      this->FateFile.emplace();
    }
  }

  Hills joinAll()
  {
    const std::unique_ptr<OwnForest> all = this->join(this->Tiles.all());
    return { all->forest.hills.readAll(), all->forest.passes.readAll(), {} };
  }

  /// `later` has the fates of the hills that stayed of the group. It takes the joinings in the
  /// reverse of their order.
  void spreadFates(
    const Box& group, Array<Fate> later, ScratchFile& file, std::vector<Stream<Fate>>& ofTiles)
  {
    this->Watch.poll();
    std::vector<Stream<Fate>> inputs = std::move(this->Joinings.back());
    this->Joinings.pop_back();
    const bool isTile = inputs.size() == 1;
    std::optional<ScratchFile> own;
    for (Stream<Fate>& input : inputs)
    {
      Stream<Fate> composed(isTile ? file : own ? *own : own.emplace(false));
      input.forEach([&](const Fate& fate) {
        composed.add({ std::min(fate.gate, later[fate.hill].gate), later[fate.hill].hill });
      });
      composed.close();
      input = std::move(composed);
    }
    discard(later);
    if (isTile)
    {
      ofTiles[this->Tiles.firstTileOf(group)] = std::move(inputs[0]);
      return;
    }
    for (const Side side : { Upper, Lower })
    {
      this->spreadFates(this->Tiles.halve(group)[side], inputs[side].readAll(), file, ofTiles);
    }
  }

private:
  std::unique_ptr<OwnForest> join(const Box& group)
  {
    if (group.vertexCount() == 1)
    {
      this->Watch.reach(1.0 * this->TilesDone++ / this->Tiles.count());
      return this->join(group, { &this->Blocks.forestOf(this->Tiles.firstTileOf(group)) });
    }
    const BySide<Box> halves = this->Tiles.halve(group);
    const std::unique_ptr<OwnForest> first = this->join(halves[Lower]);
    const std::unique_ptr<OwnForest> second = this->join(halves[Upper]);
    return this->join(group, { &first->forest, &second->forest });
  }

  std::unique_ptr<OwnForest> join(const Box& group, const std::vector<const Forest*>& inputs)
  {
    auto output = std::make_unique<OwnForest>();
    Joiner joiner(inputs);
    Stream<Pass> kept(output->file);
    joiner.prune(SeamTest(this->Tiles, group), this->Height, this->IsWeak, kept, this->Watch);
    joiner.finish(kept, output->forest);
    if (this->FateFile)
    {
      std::vector<Stream<Fate>>& fates = this->Joinings.emplace_back();
      while (fates.size() < inputs.size())
      {
        fates.push_back(joiner.writeFates(countOf(fates), *this->FateFile));
      }
    }
    return output;
  }

  const Tiling& Tiles;
  const BlockHills& Blocks;
  Heights Height;
  const PeakTest& IsWeak;
  Monitor& Watch;
  Index TilesDone = 0;
  std::optional<ScratchFile> FateFile;
  /// For each joining so far, the fates of each of its inputs.
  std::vector<std::vector<Stream<Fate>>> Joinings;
};

}

Hills pruneHills(const Tiling& tiling, const BlockHills& blocks, Heights heights,
  const PeakTest& isWeak, Monitor& monitor)
{
  return Joinery(tiling, blocks, heights, isWeak, false, monitor).joinAll();
}

PrunedHills::PrunedHills(const Tiling& tiling, const BlockHills& blocks, Heights heights,
  const PeakTest& isWeak, Monitor& monitor)
  : OfTiles(tiling.count(), Stream<Fate>(this->File))
{
  Joinery joinery(tiling, blocks, heights, isWeak, true, monitor);
  this->Kept = joinery.joinAll();
  joinery.spreadFates(tiling.all(), tabulate<Fate>(countOf(this->Kept.list), Fate::ofKept),
    this->File, this->OfTiles);
}

}
