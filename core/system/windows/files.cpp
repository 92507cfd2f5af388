#include "core/system/files.h"

#include <atomic>
#include <utility>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/system/atomic_file.h"
#include "core/system/windows/win32.h"

namespace clockhand {
namespace {

namespace fs = std::filesystem;

// Empty for a pipe or a console, and on drives that cannot tell it.
fs::path pathOf(HANDLE file) {
  std::wstring name(32'768, 0);
  name.resize(GetFinalPathNameByHandleW(file, name.data(), static_cast<DWORD>(name.size()), 0));
  return name;
}

// The file is marked for deletion until it is complete, so not even Ctrl-C leaves a part behind. A
// device or a pipe is written directly.
class WindowsDraft final : public AtomicFile {
 public:
  explicit WindowsDraft(fs::path path) : path_(std::move(path)) {}

  void start() {
    constexpr DWORD shared = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    // Only a dangling link has attributes but no file to open. OPEN_ALWAYS creates its target.
    const bool named = GetFileAttributesW(path_.c_str()) != INVALID_FILE_ATTRIBUTES;
    for (const DWORD way : {OPEN_EXISTING, OPEN_ALWAYS}) {
      file_.reset(CreateFileW(path_.c_str(), GENERIC_WRITE, shared, nullptr, way, 0, nullptr));
      if (file_.isOpen() || !named) break;
    }
    check(file_.isOpen() || GetLastError() == ERROR_FILE_NOT_FOUND);
    if (file_.isOpen() && GetFileType(file_.get()) != FILE_TYPE_DISK) return;

    static std::atomic<unsigned> drafts = 0;
    target_ = file_.isOpen() ? endOfLinks() : path_;
    name_ = target_;
    name_.replace_filename(fmt::format(".clockhand-{}-{}.part", GetCurrentProcessId(), ++drafts));
    file_.reset();
    file_.reset(CreateFileW(name_.c_str(), GENERIC_WRITE | DELETE, 0, nullptr, CREATE_NEW,
                            FILE_ATTRIBUTE_NORMAL, nullptr));
    check(file_.isOpen());
    check(markForDeletion(true));
  }

  void add(std::string_view piece) override { check(writeAll(file_.get(), piece)); }

  void finish() override {
    if (target_.empty()) return;
    check(FlushFileBuffers(file_.get()) && markForDeletion(false));
    file_.reset();
    if (MoveFileExW(name_.c_str(), target_.c_str(), MOVEFILE_REPLACE_EXISTING)) return;
    const DWORD error = GetLastError();
    DeleteFileW(name_.c_str());
    fail(error);
  }

 private:
  // The final path. Some drives cannot report one, but they have no links either.
  fs::path endOfLinks() const {
    const fs::path name = pathOf(file_.get());
    return name.empty() ? path_ : name;
  }

  bool markForDeletion(bool marked) {
    FILE_DISPOSITION_INFO mark{marked};
    return SetFileInformationByHandle(file_.get(), FileDispositionInfo, &mark, sizeof mark);
  }

  void check(bool succeeded) const {
    if (!succeeded) fail(GetLastError());
  }
  [[noreturn]] void fail(DWORD error) const {
    throw Error(fmt::format("Cannot write {}: {}.", utf8Of(path_.native()), win32ErrorText(error)));
  }

  fs::path path_;
  fs::path target_;  // Empty when writing directly.
  fs::path name_;
  Handle file_;
};

}  // namespace

std::FILE* openForReading(const std::string& path) {
  return _wfopen(utf16Of(path).c_str(), L"rb");
}

fs::path standardInputPath() {
  HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
  return GetFileType(input) == FILE_TYPE_DISK ? pathOf(input) : fs::path();
}

std::unique_ptr<AtomicFile> AtomicFile::towards(const fs::path& path) {
  auto draft = std::make_unique<WindowsDraft>(path);
  draft->start();
  return draft;
}

}  // namespace clockhand
