#include "Distributed/IndexScheduler.h"

namespace isotopo
{
namespace
{

struct Job
{
  Digest name{};
  IndexSettings settings;
  Array<std::byte> previous, current;
};

/// The name and the bytes of the job's record.
Message compute(const Message& message, Monitor& monitor)
{
  Job job;
  Box box;
  unpack(message, job.name, job.settings.extents, job.settings.connectivity, job.settings.valueType,
    box.first, box.last, job.previous, job.current);
  job.settings.box = box.first.empty() ? std::nullopt : std::optional(box);
  const Field current = Field::ofType(job.settings.valueType).over(job.current);
  const Field previous = current.over(job.previous);
  const std::string bytes = encodeRecord(job.name,
    indexStep(job.settings, job.previous.empty() ? nullptr : &previous, nullptr, current, monitor),
    job.settings);
  return pack(job.name, std::vector<char>(bytes.begin(), bytes.end()));
}

}

TimeIndex::Delegate IndexScheduler::delegate()
{
  return [this](const Digest& name, const IndexSettings& settings, const Field* previous,
           const Field& current) {
    const auto bytesOf = [&](const Field* field) {
      return field
        ? Message(field->bytes(), field->bytes() + settings.vertexCount() * field->valueSize())
        : Message();
    };
    const Box box = settings.box.value_or(Box{});
    this->Unassigned.push_back(pack(name, settings.extents, settings.connectivity,
      settings.valueType, box.first, box.last, bytesOf(previous), bytesOf(&current)));
  };
}

void IndexScheduler::work(Team& team, TimeIndex* index, Monitor& monitor)
{
  std::vector<Messages> jobsByRank(team.size());
  for (Message& job : std::exchange(this->Unassigned, {}))
  {
    jobsByRank[++this->AssignedCount % team.size()].push_back(std::move(job));
  }
  Messages outgoing;
  std::transform(jobsByRank.begin(), jobsByRank.end(), std::back_inserter(outgoing),
    [](Messages& jobs) { return jobs.empty() ? Message() : pack(std::exchange(jobs, {})); });
  for (Message& job : unpacked<Messages>(team.exchange(std::move(outgoing))[0]))
  {
    this->Held.push_back(std::move(job));
  }
  if (!team.any(index && (this->AssignedCount >= team.size() || index->nextStep() == None)))
  {
    return;
  }
  this->AssignedCount = 0;
  Monitor quiet = monitor.withoutProgress();
  Messages records;
  for (const Message& job : std::exchange(this->Held, {}))
  {
    records.push_back(compute(job, quiet));
  }
  for (const Message& record : concatenate<Message>(team.gather(pack(records))))
  {
    Digest name{};
    std::vector<char> bytes;
    unpack(record, name, bytes);
    index->save(name, { bytes.begin(), bytes.end() });
  }
}

}
