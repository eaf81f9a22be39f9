#include "Blocks/MemoryBudget.h"

#include <cmath>
#include <fstream>

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
#else
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace isotopo
{

#ifdef _WIN32

double availableBytes()
{
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  return GlobalMemoryStatusEx(&status) != 0 ? static_cast<double>(status.ullAvailPhys) : HUGE_VAL;
}

#else

namespace
{

/// The number after a word in one of the kernel's files, or with no word its first.
double numberInFile(const std::string& path, const std::string& word, double absent)
{
  std::ifstream file(path);
  for (std::string read; read != word && file >> read;)
  {
  }
  double number = 0;
  return file >> number ? number : absent;
}

/// Under the limits of a control group, as containers and batch systems set them, and of those
/// above it. The cache of files counts as used there, but is given back when it is needed.
double roomInControlGroups()
{
  double room = HUGE_VAL;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);)
  {
    const bool isUnified = line.rfind("0::", 0) == 0;
    if (!isUnified && line.find(":memory:") == std::string::npos)
    {
      continue;
    }
    for (std::string path = line.substr(line.find(':', line.find(':') + 1) + 1) + "/";
         path.find('/') != std::string::npos;)
    {
      path.erase(path.rfind('/'));
      const std::string files = (isUnified ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory") + path;
      room = std::min(room,
        numberInFile(files + (isUnified ? "/memory.max" : "/memory.limit_in_bytes"), "", HUGE_VAL) -
          numberInFile(files + "/memory.stat", isUnified ? "anon" : "total_rss", 0));
    }
  }
  return room;
}

double roomUnderLimit(int resource, const std::string& usage)
{
  rlimit limit{};
  return getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY
    ? HUGE_VAL
    : static_cast<double>(limit.rlim_cur) - 1024 * numberInFile("/proc/self/status", usage, 0);
}

}

// Where the system does not tell what is available, half of its memory is taken to be.
double availableBytes()
{
  const double installed =
    static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  const double room =
    std::min({ 1024 * numberInFile("/proc/meminfo", "MemAvailable:", installed / 2048),
      roomInControlGroups(), roomUnderLimit(RLIMIT_AS, "VmSize:"),
      roomUnderLimit(RLIMIT_DATA, "VmData:") });
  return std::max(room, 0.0);
}

#endif

}
