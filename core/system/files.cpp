#include "core/system/files.h"

#include <algorithm>
#include <mutex>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/system/atomic_file.h"
#include "core/system/platform.h"

namespace clockhand {
namespace {

struct Inputs {
  std::mutex mutex;  // Files are written on other threads too.
  std::vector<ProtectedInputs::weak_type> lists;
};

Inputs& inputs() {
  static Inputs all;
  return all;
}

}  // namespace

std::string shownPath(const std::filesystem::path& path) {
  return (onDesktop ? path : path.filename()).string();
}

ProtectedInputs protectInputs(std::vector<std::filesystem::path> files) {
  auto list = std::make_shared<const std::vector<std::filesystem::path>>(std::move(files));
  const std::scoped_lock lock(inputs().mutex);
  std::erase_if(inputs().lists, [](const auto& each) { return each.expired(); });
  inputs().lists.emplace_back(list);
  return list;
}

void refuseIfInput(const std::filesystem::path& path) {
  std::error_code ignored;
  // A terminal may be both the input and the output.
  if (!std::filesystem::is_regular_file(path, ignored)) return;
  const auto isThePath = [&](const std::filesystem::path& file) {
    return std::filesystem::equivalent(file, path, ignored);
  };
  const std::scoped_lock lock(inputs().mutex);
  for (const auto& each : inputs().lists) {
    if (const ProtectedInputs list = each.lock(); list && std::ranges::any_of(*list, isThePath)) {
      throw UsageError(path.string() + " is the input, so it is not replaced. Name another file.");
    }
  }
}

void writeFile(const std::filesystem::path& path, std::string_view content) {
  streamToFile(path, [content](const auto& add) { add(content); });
}

void streamToFile(
    const std::filesystem::path& path,
    const std::function<void(const std::function<void(std::string_view)>&)>& produce) {
  refuseIfInput(path);
  const std::unique_ptr<AtomicFile> draft = AtomicFile::towards(path);
  produce([&](std::string_view piece) { draft->add(piece); });
  draft->finish();
}

void writeFolder(const std::filesystem::path& path, std::span<const NamedBytes> files) {
  if (lowercase(path.extension().string()) == ".zip") return writeFile(path, zipOf(files));
  for (const NamedBytes& file : files) refuseIfInput(path / file.name);
  std::error_code problem;
  std::filesystem::create_directories(path, problem);
  if (problem)
    throw Error(fmt::format("Cannot make the folder {}: {}.", shownPath(path), problem.message()));
  for (const NamedBytes& file : files) writeFile(path / file.name, file.bytes);
}

}  // namespace clockhand
