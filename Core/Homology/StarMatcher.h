#pragma once

#include "Base/Types.h"

#include <vector>

namespace isotopo
{

/// Finds the gradient in one lower star, by the expansions of Robins, Wood and Sheppard (2011).
class StarMatcher
{
public:
  /// A cell in the order of entry. A match is two cells in a row, of which the facet comes first.
  struct Step
  {
    Index cell;
    bool startsMatch, isCritical;
  };

  /// Starts a star, whose cell 0 is the vertex.
  void start();

  /// Adds the next cell, with those of its facets that are in the star. Dimensions must ascend.
  void add(Span<const Index> facets);

  const std::vector<Step>& match();

private:
  struct Cell
  {
    /// How many of its facets have not entered, and the exclusive or of those.
    Index missingCount, missing;
    Index firstCofacet;
    bool hasEntered;
  };

  struct Link
  {
    Index cofacet, next;
  };

  void enter(const Step& step);

  std::vector<Cell> Cells;
  std::vector<Link> Links;
  /// The cells that lack just one facet, or did so.
  std::vector<Index> Ready;
  std::vector<Step> Steps;
};

}
