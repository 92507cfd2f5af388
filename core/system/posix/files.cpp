#include "core/system/files.h"

#include <atomic>
#include <cerrno>
#include <climits>
#include <optional>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/system/atomic_file.h"
#include "core/system/posix/descriptor.h"
#include "core/system/posix/linux.h"

namespace clockhand {
namespace {

namespace fs = std::filesystem;

// The number of /dev/fd/1 and its like, which name a stream that some process has open.
std::optional<int> streamNumberOf(const fs::path& path) {
  std::error_code ignored;
  const fs::path folder = fs::canonical(path.parent_path(), ignored);
  const bool listsStreams =
      folder == "/dev/fd" || (folder.string().starts_with("/proc/") && folder.filename() == "fd");
  const auto number = parseUnsigned(path.filename().string());
  if (!listsStreams || !number || *number > INT_MAX) return std::nullopt;
  return static_cast<int>(*number);
}

bool isSameFile(int stream, const struct stat& file) {
  struct stat opened{};
  return fstat(stream, &opened) == 0 && opened.st_dev == file.st_dev &&
         opened.st_ino == file.st_ino;
}

// On Linux the file has no name until it is complete, so not even Ctrl-C leaves a part behind. A
// device, a pipe or an open stream is written directly.
class PosixDraft final : public AtomicFile {
 public:
  explicit PosixDraft(fs::path path) : path_(std::move(path)) {}
  ~PosixDraft() override {
    if (named_) unlink(name_.c_str());
  }
  PosixDraft(const PosixDraft&) = delete;
  PosixDraft& operator=(const PosixDraft&) = delete;

  void start() {
    const fs::path target = endOfLinks();
    const std::optional<int> stream = streamNumberOf(target);
    struct stat old{};
    const bool exists = stat(target.c_str(), &old) == 0;
    if (stream && exists && isSameFile(*stream, old)) {
      // A duplicate descriptor shares the file offset, as `>>` and `{ a; b; } >` need.
      file_.number = fcntl(*stream, F_DUPFD_CLOEXEC, 0);
    } else if (stream || (exists && !S_ISREG(old.st_mode))) {
      file_.number = open(target.c_str(), O_WRONLY | O_CLOEXEC | (stream ? O_APPEND : 0));
    } else {
      check(!exists || access(target.c_str(), W_OK) == 0);
      openBeside(target);
      if (exists) fchmod(file_.number, old.st_mode & 0777);  // Some file systems have no modes.
    }
    check(file_.isOpen());
  }

  void add(std::string_view piece) override { check(file_.writeAll(piece)); }

  void finish() override {
    if (target_.empty()) return;
    check(fsync(file_.number) == 0 || errno == EINVAL);
    if (!named_) {
      const std::string self = fmt::format("/proc/self/fd/{}", file_.number);
      check(linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name_.c_str(), AT_SYMLINK_FOLLOW) == 0);
      named_ = true;
    }
    check(file_.close());
    check(rename(name_.c_str(), target_.c_str()) == 0);
    named_ = false;
  }

 private:
  // What the path leads to, which need not exist. The links themselves stay as they are.
  fs::path endOfLinks() const {
    constexpr int mostLinks = 40;
    std::error_code problem;
    fs::path path = fs::absolute(path_, problem);
    for (int links = 0; !problem; ++links) {
      std::error_code absent;
      if (streamNumberOf(path) || !fs::is_symlink(path, absent)) return path;
      if (links == mostLinks) fail(std::make_error_code(std::errc::too_many_symbolic_link_levels));
      path = path.parent_path() / fs::read_symlink(path, problem);
    }
    fail(problem);
  }

  void openBeside(const fs::path& target) {
    static std::atomic<unsigned> drafts = 0;
    target_ = target;
    name_ = target.parent_path() / fmt::format(".clockhand-{}-{}.part", getpid(), ++drafts);
#ifdef CLOCKHAND_LINUX
    if (access("/proc/self/fd", X_OK) == 0) {
      file_.number = open(target.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
      if (file_.isOpen()) return;
    }
#endif
    file_.number = open(name_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
    named_ = file_.isOpen();
    check(named_);
  }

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
  Descriptor file_;
};

}  // namespace

std::FILE* openForReading(const std::string& path) {
  return std::fopen(path.c_str(), "rb");
}

fs::path standardInputPath() {
  return "/dev/stdin";
}

std::unique_ptr<AtomicFile> AtomicFile::towards(const fs::path& path) {
  auto draft = std::make_unique<PosixDraft>(path);
  draft->start();
  return draft;
}

}  // namespace clockhand
