#include "core/system/files.h"

#include <cerrno>
#include <cstdio>
#include <system_error>

#include <fmt/core.h>
#include <unistd.h>

#include "core/base/error.h"

namespace clockhand {
namespace {

namespace fs = std::filesystem;

std::error_code lastError() {
  return {errno, std::generic_category()};
}

std::error_code writeDirectly(const fs::path& path, const char* mode, std::string_view content) {
  std::FILE* file = std::fopen(path.c_str(), mode);
  if (!file) return lastError();
  std::error_code problem;
  if (std::fwrite(content.data(), 1, content.size(), file) != content.size() ||
      std::fflush(file) != 0 || (fsync(fileno(file)) != 0 && errno != EINVAL)) {
    problem = lastError();
  }
  if (std::fclose(file) != 0 && !problem) problem = lastError();
  return problem;
}

std::error_code replace(const fs::path& path, const fs::file_status& old,
                        std::string_view content) {
  std::error_code problem;
  const fs::path target = fs::exists(old) ? fs::canonical(path, problem) : path;  // Keeps links.
  if (problem) return problem;
  if (fs::exists(old) && access(target.c_str(), W_OK) != 0) return lastError();

  const fs::path draft = target.parent_path() / fmt::format(".clockhand-{}.part", gettid());
  problem = writeDirectly(draft, "wbx", content);
  if (!problem && fs::exists(old)) fs::permissions(draft, old.permissions(), problem);
  if (!problem) fs::rename(draft, target, problem);
  std::error_code ignored;
  if (problem) fs::remove(draft, ignored);
  return problem;
}

}  // namespace

void writeFile(const fs::path& path, std::string_view content) {
  std::error_code ignored;
  const fs::file_status old = fs::status(path, ignored);
  const bool deviceOrPipe = fs::exists(old) && !fs::is_regular_file(old);
  if (const auto problem =
          deviceOrPipe ? writeDirectly(path, "wb", content) : replace(path, old, content)) {
    throw Error(fmt::format("Cannot write {}: {}.", path.string(), problem.message()));
  }
}

}  // namespace clockhand
