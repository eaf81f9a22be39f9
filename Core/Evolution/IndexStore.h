#pragma once

#include "Evolution/IndexFormat.h"

#include <filesystem>
#include <map>

namespace isotopo
{

/// Records by name: one file each in a folder, or in memory if there is no folder.
///
/// A name follows from the record's content, and a file appears whole or not at all. So processes
/// can share a folder without locks, and a build that was killed has lost only one step.
class IndexStore
{
public:
  /// Makes the folder if it is missing. Throws an Error if it cannot.
  explicit IndexStore(std::filesystem::path folder = {});

  /// Nothing if there is no such record. Throws DamagedRecord, or an Error for a later version.
  std::optional<StepRecord> load(const Digest& name, const IndexSettings& settings) const;

  /// Passes the bytes of that name to `decode`, and adds the file's path to what that throws.
  /// Returns false if there are none.
  bool read(const Digest& name, const std::function<void(std::string_view)>& decode) const;

  /// Takes the result of encodeRecord() or encodeSummary(). Throws an Error if the disk refuses it.
  void save(const Digest& name, std::string bytes);

private:
  std::filesystem::path pathOf(const Digest& name) const;

  std::filesystem::path Folder;
  std::map<Digest, std::string> InMemory;
};

}
