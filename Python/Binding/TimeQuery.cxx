#include "Binding/Results.h"
#include "Jobs/TimeQueries.h"

namespace isotopo::binding
{
namespace
{

/// Reads the steps from Python, and keeps the arrays of the last one alive.
class StepReader
{
public:
  StepReader(py::function gridAt, const Settings& settings, Connectivity connectivity)
    : GridAt(std::move(gridAt))
    , Given(settings)
    , Rule(connectivity)
  {
  }

  /// It may be called without the interpreter's lock.
  ArrayInput read(Index step, InputNeeds needs, Monitor& monitor)
  {
    Described given = this->describe(step);
    if (auto* grid = std::get_if<api::Grid>(&given.domain))
    {
      grid->connectivity = this->Rule;
    }
    return { std::move(given.domain), given.values, needs, monitor };
  }

private:
  Described describe(Index step)
  {
    const py::gil_scoped_acquire lock;
    this->Last = this->GridAt(step);
    return { this->Last, this->Given };
  }

  py::function GridAt;
  const Settings& Given;
  Connectivity Rule;
  py::object Last;
};

void describeMatch(const Window& window, const Match& match, double position, Index firstStep,
  const Geometry& geometry, Results& results)
{
  const Tracks tracks = followMatch(window, match, position);
  NumpyColumns& columns = results.columns["tracks"];
  describeTracks(tracks, firstStep, columns);
  columns.addPoints("Position", tracks.contours.size(),
    [&](std::size_t p) { return centerOf(tracks.contours[p], window.settings(), geometry); });
  auto* const ends = results.columns["links"].reserve<Index>("ends", tracks.links.size(), 2);
  for (std::size_t i = 0; i < 2 * tracks.links.size(); ++i)
  {
    ends[i] = tracks.links[i / 2].end(i % 2 == 0 ? Lower : Upper);
  }
  results.columns["numbers"].addValue<double>("Isovalue", match.isovalueAt(position));
}

py::dict queryTime(const py::function& gridAt, Index stepCount, const py::dict& keywords)
{
  using Range = std::array<Index, 2>;
  const Settings settings(keywords);
  const StepCounts counts{ settings.integer(option::FirstStep), settings.integer(option::LastStep),
    settings.get<Range>("PiecesAtFirst"), settings.get<Range>("PiecesAtLast"),
    settings.get<std::vector<Index>>("StepConstraints") };
  counts.check(stepCount);
  const auto box = settings.get<std::optional<BoxBounds>>("Box");
  Query query{ {}, settings.flag(option::AvoidBoundary), box.has_value(),
    settings.integer(option::MinimumLifeSpan) };
  const Connectivity rule = settings.choice<bool>(option::SeriesConnectivity)
    ? Connectivity::ConvexHull
    : Connectivity::Simplicial;
  const auto follow = settings.choice<api::Follow>(option::Follow);
  const auto folder = settings.get<std::string>("IndexDirectory");
  const double threshold = settings.number(option::MinimumPersistence);
  const bool simplifies = settings.flag(option::SimplifySteps);
  const auto rank = settings.choice<RankBy>(option::RankBy);
  const Index shown = settings.integer(option::Match);
  const double position = settings.number(option::Position);
  StepReader reader(gridAt, settings, rule);
  return run(settings, [&](Results& results, Monitor& monitor) {
    EvolutionJob job(stepCount, follow, rule, folder,
      [&](const std::string& text) { results.warnings.push_back(text); });
    job.setScope({ counts.firstStep, counts.lastOf(stepCount), box });
    const auto read = [&](
                        Index step, InputNeeds needs) { return reader.read(step, needs, monitor); };
    feedSteps(job, read, threshold, simplifies, monitor);
    query.constraints = counts.within(job.window());
    const Matches found = job.findRanked(query, rank);
    describeMatches(found.list, results.columns["matches"]);
    if (shown < countOf(found.list))
    {
      describeMatch(job.window(), found.list[shown], position, counts.firstStep,
        read(counts.firstStep, { job.followsRegions() }).geometry(), results);
    }
    else if (shown > 0)
    {
      results.warnings.push_back(noteOnMissingMatch(shown, found.list.size()));
    }
  });
}

}

void defineTimeQuery(py::module_& module)
{
  module.def("query_time", queryTime);
}

}
