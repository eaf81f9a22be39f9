#include "isotopo/Persistence.h"

#include "Api/Calls.h"
#include "Jobs/HomologyJob.h"

namespace isotopo::api
{
namespace
{

class TableColumns final : public Columns
{
public:
  Table table;

private:
  template <typename T>
  void* addOf(const std::string& name, int width)
  {
    std::vector<T> values(this->table.rowCount * width);
    T* const first = values.data();
    this->table.columns.push_back({ name, width, std::move(values) });
    return first;
  }

  void* allocate(const std::string& name, Type type, std::size_t rowCount, int width) override
  {
    this->table.rowCount = rowCount;
    return type == Type::Double ? this->addOf<double>(name, width)
      : type == Type::Id        ? this->addOf<VertexId>(name, width)
      : type == Type::Index     ? this->addOf<Index>(name, width)
                                : this->addOf<std::uint8_t>(name, width);
  }
};

}

struct Diagram::Work
{
  Work(const Domain& domain, const Numbers& values, const PersistenceOptions& options,
    Monitor&& monitor)
    : input(domain, values, { true }, monitor)
    , job(this->input.domain(), this->input.loneVertices(), this->input.field(),
        homologyOptionsOf(options), monitor)
    , count(this->job.countAtLeast(options.minimumPersistence))
  {
    this->input.requireSimplicial("The grid of persistent homology");
  }

  ArrayInput input;
  HomologyJob job;
  Index count;
};

Diagram::Diagram(const Domain& domain, Numbers values, const PersistenceOptions& options)
  : Kept(std::make_unique<Work>(domain, values, options, callersMonitor()))
{
}

Diagram::Diagram(Diagram&&) noexcept = default;
Diagram& Diagram::operator=(Diagram&&) noexcept = default;
Diagram::~Diagram() = default;

Table Diagram::pairs() const
{
  const auto& [input, job, count] = *this->Kept;
  TableColumns columns;
  job.describeValues(count, columns);
  job.describePlaces(count, input.geometry(), input.numbering(), columns);
  return std::move(columns.table);
}

Table Diagram::betti() const
{
  TableColumns columns;
  this->Kept->job.describeBetti(this->Kept->count, columns);
  return std::move(columns.table);
}

Cycle Diagram::cycle(Index pairId) const
{
  const auto& [input, job, count] = *this->Kept;
  Monitor monitor = callersMonitor();
  const CycleShape shape = job.cyclesOf({ pairId }, count, input.geometry(), monitor).front();
  Cycle cycle{ {}, { shape.corners.begin(), shape.corners.end() } };
  for (const Point& point : shape.points)
  {
    cycle.points.push_back({ point.x, point.y, point.z });
  }
  return cycle;
}

}
