#include "Evolution/IndexStore.h"

#include <cerrno>
#include <fstream>
#include <random>
#include <thread>

namespace isotopo
{
namespace
{

namespace fs = std::filesystem;

[[noreturn]] void refuse(
  const std::string& action, const fs::path& path, const std::error_code& cause)
{
  throw Error("Cannot " + action + " '" + path.string() + "': " + cause.message() +
    ". Free some space, or choose another IndexDirectory.");
}

std::error_code lastError()
{
  return { errno, std::generic_category() };
}

std::string readFile(const fs::path& path)
{
  std::error_code cause;
  const std::uintmax_t size = fs::file_size(path, cause);
  std::string bytes(cause ? 0 : size, '\0');
  std::ifstream file(path, std::ios::binary);
  // Windows opens no file while another builder is renaming it.
  for (int tries = 0; tries < 5 && !cause && !file.is_open(); ++tries)
  {
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
    file.open(path, std::ios::binary);
  }
  if (cause || !file.read(bytes.data(), static_cast<std::streamsize>(size)))
  {
    throw DamagedRecord("it cannot be read");
  }
  return bytes;
}

std::error_code writeNewFile(const fs::path& path, const std::string& bytes)
{
  errno = EIO;
  std::ofstream file(path, std::ios::binary);
  file.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  file.close();
  return file ? std::error_code() : lastError();
}

}

IndexStore::IndexStore(fs::path folder)
  : Folder(std::move(folder))
{
  if (std::error_code cause;
      !this->Folder.empty() && !fs::create_directories(this->Folder, cause) && cause)
  {
    refuse("make the index folder", this->Folder, cause);
  }
}

fs::path IndexStore::pathOf(const Digest& name) const
{
  std::string text;
  for (const unsigned byte : name)
  {
    text += { "0123456789abcdef"[byte / 16], "0123456789abcdef"[byte % 16] };
  }
  return this->Folder / (text + ".isoindex");
}

std::optional<StepRecord> IndexStore::load(const Digest& name, const IndexSettings& settings) const
{
  std::optional<StepRecord> record;
  this->read(name, [&](std::string_view bytes) { record = decodeRecord(bytes, name, settings); });
  return record;
}

bool IndexStore::read(const Digest& name, const std::function<void(std::string_view)>& decode) const
{
  if (this->Folder.empty())
  {
    const auto entry = this->InMemory.find(name);
    if (entry == this->InMemory.end())
    {
      return false;
    }
    decode(entry->second);
    return true;
  }
  const fs::path path = this->pathOf(name);
  if (std::error_code ignored; !fs::exists(path, ignored))
  {
    return false;
  }
  try
  {
    decode(readFile(path));
    return true;
  }
  catch (const DamagedRecord& fault)
  {
    throw DamagedRecord(
      "The index file '" + path.string() + "' is damaged (" + fault.what() + "), and is rebuilt.");
  }
  catch (const Error& fault)
  {
    throw Error("The index file '" + path.string() + "' is too new: " + fault.what());
  }
}

void IndexStore::save(const Digest& name, std::string bytes)
{
  if (this->Folder.empty())
  {
    this->InMemory[name] = std::move(bytes);
    return;
  }
  const fs::path path = this->pathOf(name);
  std::random_device random;
  fs::path partial = path;
  partial += "." + std::to_string(std::uint64_t{ random() } << 32 | random()) + ".partial";
  std::error_code cause;
  fs::create_directories(this->Folder, cause); // It may have been deleted meanwhile.
  cause = writeNewFile(partial, bytes);
  const bool isWritten = !cause;
  if (isWritten)
  {
    fs::rename(partial, path, cause);
  }
  if (std::error_code ignored; cause)
  {
    fs::remove(partial, ignored);
    // Windows replaces no file that is open, as it is if another builder has just made this record.
    if (!isWritten || fs::file_size(path, ignored) != bytes.size())
    {
      refuse("write to the index folder", this->Folder, cause);
    }
  }
}

}
