#include "core/system/files.h"

#include <cerrno>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/error.h"

namespace clockhand {
namespace {

namespace fs = std::filesystem;

// A file on its way to `path`. Where the system allows, it has no name until it is complete, so
// not even Ctrl-C leaves a part behind. A device or a pipe is written directly.
class Draft {
 public:
  explicit Draft(fs::path path) : path_(std::move(path)) {}
  ~Draft() {
    if (descriptor_ >= 0) close(descriptor_);
    if (named_) unlink(name_.c_str());
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  void start() {
    struct stat old{};
    const bool exists = stat(path_.c_str(), &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
      descriptor_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC);
      check(descriptor_ >= 0);
      return;
    }
    std::error_code problem;
    target_ =
        exists ? fs::canonical(path_, problem) : fs::absolute(path_, problem);  // Keeps links.
    if (problem) fail(problem);
    check(!exists || access(target_.c_str(), W_OK) == 0);

    name_ = target_.parent_path() / fmt::format(".clockhand-{}.part", gettid());
    if (access("/proc/self/fd", X_OK) == 0) {
      descriptor_ = open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    }
    if (descriptor_ < 0) {
      descriptor_ = open(name_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
      named_ = descriptor_ >= 0;
    }
    check(descriptor_ >= 0);
    if (exists) fchmod(descriptor_, old.st_mode & 0777);  // Some file systems have no modes.
  }

  void add(std::string_view piece) {
    while (!piece.empty()) {
      const ssize_t written = write(descriptor_, piece.data(), piece.size());
      check(written >= 0 || errno == EINTR);
      if (written > 0) piece.remove_prefix(written);
    }
  }

  void finish() {
    if (target_.empty()) return;
    check(fsync(descriptor_) == 0 || errno == EINVAL);
    if (!named_) {
      const std::string self = fmt::format("/proc/self/fd/{}", descriptor_);
      check(linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name_.c_str(), AT_SYMLINK_FOLLOW) == 0);
      named_ = true;
    }
    check(close(std::exchange(descriptor_, -1)) == 0);
    check(rename(name_.c_str(), target_.c_str()) == 0);
    named_ = false;
  }

 private:
  void check(bool succeeded) const {
    if (!succeeded) fail({errno, std::generic_category()});
  }
  [[noreturn]] void fail(std::error_code problem) const {
    throw Error(fmt::format("Cannot write {}: {}.", path_.string(), problem.message()));
  }

  fs::path path_;
  fs::path target_;  // Empty when writing directly.
  fs::path name_;
  bool named_ = false;
  int descriptor_ = -1;
};

}  // namespace

void writeFile(const fs::path& path, std::string_view content) {
  streamToFile(path, [content](const auto& add) { add(content); });
}

void streamToFile(
    const fs::path& path,
    const std::function<void(const std::function<void(std::string_view)>&)>& produce) {
  Draft draft(path);
  draft.start();
  produce([&](std::string_view piece) { draft.add(piece); });
  draft.finish();
}

}  // namespace clockhand
