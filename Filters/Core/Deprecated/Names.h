// The names that release 1.0 had, so that programs written against it keep compiling. The other
// headers in this folder forward from its include paths.
//
// The project's own code defines ISOTOPO_NO_DEPRECATED, and sees none of this. Three macros mark
// the places in other headers that have a former name:
//
//   ISOTOPO_DEPRECATED_ALIAS(name)     adds the former name of a type or a function. It stands in
//                                      the header that had the name, since a program that does not
//                                      include that header may use the name for itself.
//   ISOTOPO_DEPRECATED_MEMBERS(Class)  adds the former member functions of a class.
//   ISOTOPO_RENAMED(member)            declares a data member. C++ has no alias for one, so old
//                                      programs see the former name instead. The layout is the
//                                      same, but inline code in a header must not name the member.
#pragma once

#ifdef ISOTOPO_NO_DEPRECATED

#define ISOTOPO_DEPRECATED_ALIAS(name)
#define ISOTOPO_DEPRECATED_MEMBERS(Class)
#define ISOTOPO_RENAMED(member) member

#else

#define ISOTOPO_DEPRECATED_ALIAS(name) ISOTOPO_ALIAS_OF_##name
#define ISOTOPO_DEPRECATED_MEMBERS(Class) ISOTOPO_FORMER_MEMBERS_OF_##Class
#define ISOTOPO_RENAMED(member) ISOTOPO_FORMER_NAME_OF_##member

#define ISOTOPO_FORMER_NAME_OF_sortKey rank
#define ISOTOPO_FORMER_NAME_OF_sortKeys ranks
#define ISOTOPO_FORMER_NAME_OF_subdomainComponents subdomainPieces
#define ISOTOPO_FORMER_NAME_OF_regions bulks
#define ISOTOPO_FORMER_NAME_OF_thickSlice slab
#define ISOTOPO_FORMER_NAME_OF_contours pieces
#define ISOTOPO_FORMER_NAME_OF_contoursAtFirst piecesAtFirst
#define ISOTOPO_FORMER_NAME_OF_contoursAtLast piecesAtLast
#define ISOTOPO_FORMER_NAME_OF_rankRange reach
#define ISOTOPO_FORMER_NAME_OF_rankRanges reaches
#define ISOTOPO_FORMER_NAME_OF_segmented own
#define ISOTOPO_FORMER_NAME_OF_interior twigs
#define ISOTOPO_FORMER_NAME_OF_seamTree skeleton
#define ISOTOPO_FORMER_NAME_OF_ofSubtrees ofTwigs
#define ISOTOPO_FORMER_NAME_OF_siblingSizes rooms

#define ISOTOPO_USE(name) [[deprecated("Use " #name ".")]]

// clang-format off
#define ISOTOPO_ALIAS_OF_SortKey \
  using Rank ISOTOPO_USE(SortKey) = SortKey;
#define ISOTOPO_ALIAS_OF_RegionSummary \
  using Bulk ISOTOPO_USE(RegionSummary) = RegionSummary;
#define ISOTOPO_ALIAS_OF_ThickSlice \
  using Slab ISOTOPO_USE(ThickSlice) = ThickSlice;
#define ISOTOPO_ALIAS_OF_StepContour \
  using Piece ISOTOPO_USE(StepContour) = StepContour;
#define ISOTOPO_ALIAS_OF_ContourCountConstraint \
  using PieceConstraint ISOTOPO_USE(ContourCountConstraint) = ContourCountConstraint;
#define ISOTOPO_ALIAS_OF_FieldPiece \
  using Portion ISOTOPO_USE(FieldPiece) = FieldPiece;
#define ISOTOPO_ALIAS_OF_RankRange \
  using Reach ISOTOPO_USE(RankRange) = RankRange;
#define ISOTOPO_ALIAS_OF_SeamExtremum \
  using Stitch ISOTOPO_USE(SeamExtremum) = SeamExtremum;
#define ISOTOPO_ALIAS_OF_SeamTree \
  using Skeleton ISOTOPO_USE(SeamTree) = SeamTree;
#define ISOTOPO_ALIAS_OF_SeamTreePart \
  using SkeletonPart ISOTOPO_USE(SeamTreePart) = SeamTreePart;
#define ISOTOPO_ALIAS_OF_LocalTree \
  using OwnTree ISOTOPO_USE(LocalTree) = LocalTree;
#define ISOTOPO_ALIAS_OF_InteriorForest \
  using Twigs ISOTOPO_USE(InteriorForest) = InteriorForest;
#define ISOTOPO_ALIAS_OF_SubtreeSum \
  using TwigSum ISOTOPO_USE(SubtreeSum) = SubtreeSum;

#define ISOTOPO_ALIAS_OF_findSortKey \
  ISOTOPO_USE(findSortKey) inline Index findRank( \
    const Array<SortKey>& ranks, const SortKey& rank) \
  { return findSortKey(ranks, rank); }

#define ISOTOPO_ALIAS_OF_sortKeysOf \
  ISOTOPO_USE(sortKeysOf) inline Array<SortKey> ranksOf( \
    const Array<CountChange>& changes) \
  { return sortKeysOf(changes); }

#define ISOTOPO_ALIAS_OF_countComponents \
  ISOTOPO_USE(countComponents) inline Index countPieces( \
    const Graph& graph) \
  { return countComponents(graph); }

#define ISOTOPO_ALIAS_OF_findSeamExtrema \
  ISOTOPO_USE(findSeamExtrema) inline Array<SeamExtremum> findStitches( \
    const FieldPiece& piece, const std::vector<Array<SeamEdge>>& edges) \
  { return findSeamExtrema(piece, edges); }

#define ISOTOPO_ALIAS_OF_glueSeamTrees \
  ISOTOPO_USE(glueSeamTrees) inline SeamTree glueSkeletons( \
    Team& team, const SeamTreePart& part, TreeType type, Monitor& monitor) \
  { return glueSeamTrees(team, part, type, monitor); }

#define ISOTOPO_ALIAS_OF_computeLocalTree \
  ISOTOPO_USE(computeLocalTree) inline LocalTree computeOwnTree( \
    const FieldPiece& piece, const GraphOptions& options, Monitor& monitor) \
  { return computeLocalTree(piece, options, monitor); }

#define ISOTOPO_ALIAS_OF_sumSubtrees \
  ISOTOPO_USE(sumSubtrees) inline Array<SubtreeSum> sumTwigs( \
    const LocalTree& tree, const Array<double>& values, const Regions& regions) \
  { return sumSubtrees(tree, values, regions); }

#define ISOTOPO_ALIAS_OF_sizeSubtrees \
  ISOTOPO_USE(sizeSubtrees) inline InteriorForest::Sizes sizeTwigs( \
    const LocalTree& tree, const FieldPiece& piece, const Array<SubtreeSum>& sums, const \
    Regions& regions, Measure measure) \
  { return sizeSubtrees(tree, piece, sums, regions, measure); }

#define ISOTOPO_FORMER_MEMBERS_OF_Field \
  template <typename T> \
  [[deprecated("Give the number of values too.")]] explicit Field(const T* values) \
    : Field(values, std::numeric_limits<VertexId>::max()) {} \
  [[deprecated("Give a span.")]] Field over(const std::byte* bytes) const \
  { return this->over({ bytes, std::numeric_limits<VertexId>::max() }); } \
  ISOTOPO_USE(findLowerNeighbors) void markLower( \
    VertexId first, VertexId delta, std::uint16_t bit, Span<std::uint16_t> masks) const \
  { \
    for (std::uint16_t& mask : masks) \
    { \
      mask |= this->sortKey(first + delta) < this->sortKey(first) ? bit : 0; \
      ++first; \
    } \
  } \
  ISOTOPO_USE(sortKey) SortKey rank(VertexId v) const { return this->sortKey(v); }

#define ISOTOPO_FORMER_MEMBERS_OF_GridLink \
  [[deprecated("Use findParts and keepSeeds.")]] void findSeeds( \
    const Field& field, VertexId first, VertexId count, BySide<Run>& seeds, Memo& memo) const \
  { \
    this->findParts(field, first, count, seeds); \
    this->keepSeeds(Span<Mask>(seeds[Lower].data(), count), Lower, memo); \
    this->keepSeeds(Span<Mask>(seeds[Upper].data(), count), Upper, memo); \
  }

#define ISOTOPO_FORMER_MEMBERS_OF_Analysis \
  ISOTOPO_USE(decomposeBy) void rankBy(Measure measure, Monitor& monitor) \
  { this->decomposeBy(measure, monitor); }

#define ISOTOPO_FORMER_MEMBERS_OF_VertexFacts \
  ISOTOPO_USE(sortKey) SortKey rank(Index v) const { return this->sortKey(v); }

#define ISOTOPO_FORMER_MEMBERS_OF_Window \
  ISOTOPO_USE(keptArcsOf) const Array<Arc>& piecesOf(Index step) const \
  { return this->keptArcsOf(step); } \
  ISOTOPO_USE(thickSliceOf) static Index slabOf(Index step) { return thickSliceOf(step); } \
  ISOTOPO_USE(thickSliceNodes) const Array<SortKey>& slabNodes(Index slab) const \
  { return this->thickSliceNodes(slab); } \
  ISOTOPO_USE(thickSliceNodeOf) Index slabNodeOf(Index slab, Index step, Index node) const \
  { return this->thickSliceNodeOf(slab, step, node); }

#define ISOTOPO_FORMER_MEMBERS_OF_Partition \
  template <typename Visitor> ISOTOPO_USE(forEachSortKey) \
  void forEachRank(const Field& field, VertexId first, VertexId last, const Visitor& visit) const \
  { this->forEachSortKey(field, first, last, visit); }

#define ISOTOPO_FORMER_MEMBERS_OF_Relations \
  ISOTOPO_USE(count) std::int64_t rank() const { return this->count(); }

#define ISOTOPO_FORMER_MEMBERS_OF_Cycles \
  ISOTOPO_USE(componentOf) Index pieceOf(VertexId v) const { return this->componentOf(v); }

#define ISOTOPO_FORMER_MEMBERS_OF_InteriorForest \
  ISOTOPO_USE(isInSeamTree) bool isInSkeleton(Index node) const \
  { return this->isInSeamTree(node); } \
  ISOTOPO_USE(attachments) const Array<Index>& buds() const { return this->attachments(); } \
  ISOTOPO_USE(isSureToBePruned) \
  bool mustGo(Index bud, const BySide<double>& branch, double bound) const \
  { return this->isSureToBePruned(bud, branch, bound); }
// clang-format on

#endif
