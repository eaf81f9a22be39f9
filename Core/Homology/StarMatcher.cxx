#include "Homology/StarMatcher.h"

namespace isotopo
{

void StarMatcher::start()
{
  this->Cells.assign(1, { 0, 0, None, false });
  this->Links.clear();
  this->Ready.clear();
  this->Steps.clear();
}

void StarMatcher::add(Span<const Index> facets)
{
  const Index own = countOf(this->Cells);
  Index missing = 0;
  for (const Index facet : facets)
  {
    missing ^= facet;
    this->Links.push_back(
      { own, std::exchange(this->Cells[facet].firstCofacet, countOf(this->Links)) });
  }
  this->Cells.push_back({ countOf(facets), missing, None, false });
  if (facets.size() == 1)
  {
    this->Ready.push_back(own);
  }
}

void StarMatcher::enter(const Step& step)
{
  this->Steps.push_back(step);
  this->Cells[step.cell].hasEntered = true;
  for (Index link = this->Cells[step.cell].firstCofacet; link != None;
       link = this->Links[link].next)
  {
    Cell& cofacet = this->Cells[this->Links[link].cofacet];
    cofacet.missing ^= step.cell;
    if (--cofacet.missingCount == 1)
    {
      this->Ready.push_back(this->Links[link].cofacet);
    }
  }
}

const std::vector<StarMatcher::Step>& StarMatcher::match()
{
  std::size_t next = 0;
  for (Index first = 0; first < countOf(this->Cells); ++first)
  {
    while (next < this->Ready.size())
    {
      if (const Index cell = this->Ready[next++]; this->Cells[cell].missingCount == 1)
      {
        this->enter({ this->Cells[cell].missing, true, false });
        this->enter({ cell, false, false });
      }
    }
    if (!this->Cells[first].hasEntered)
    {
      this->enter({ first, false, true });
    }
  }
  return this->Steps;
}

}
