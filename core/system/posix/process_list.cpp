#include "core/system/posix/process_list.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <string_view>

#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

#include "core/system/posix/descriptor.h"
#include "core/system/posix/linux.h"

namespace clockhand {

#ifdef CLOCKHAND_LINUX

namespace {

// 0 if the text starts with none.
template <class Number>
Number numberAtStart(std::string_view text) {
  Number number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

std::string_view afterSpaces(std::string_view text, int spaces) {
  for (; spaces > 0; --spaces) text.remove_prefix(std::min(text.find(' '), text.size() - 1) + 1);
  return text;
}

}  // namespace

void forEachProcess(const std::function<void(pid_t)>& visit) {
  const Descriptor folder(open("/proc", O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  alignas(dirent64) std::array<char, 4096> entries{};
  for (ssize_t size = 0; (size = getdents64(folder.number, entries.data(), entries.size())) > 0;) {
    for (ssize_t at = 0; at < size;) {
      const auto* entry = reinterpret_cast<const dirent64*>(entries.data() + at);
      if (const auto process = numberAtStart<pid_t>(entry->d_name); process > 0) visit(process);
      at += entry->d_reclen;
    }
  }
}

std::optional<ProcessStatus> statusOfProcess(pid_t process) {
  std::array<char, 32> path{"/proc/"};
  std::ranges::copy("/stat", std::to_chars(path.data() + 6, path.data() + 20, process).ptr);
  const Descriptor file(open(path.data(), O_RDONLY | O_CLOEXEC));
  std::array<char, 1024> bytes{};
  const ssize_t size = read(file.number, bytes.data(), bytes.size());
  // "pid (name) state parent ...", where the name may hold anything.
  std::string_view line(bytes.data(), size > 0 ? size : 0);
  const std::size_t nameEnd = line.rfind(')');
  if (nameEnd == std::string_view::npos) return std::nullopt;
  line.remove_prefix(nameEnd);
  return ProcessStatus{numberAtStart<pid_t>(afterSpaces(line, 2)),
                       numberAtStart<std::uint64_t>(afterSpaces(line, 22))};
}

#else

void forEachProcess(const std::function<void(pid_t)>& /*visit*/) {}

std::optional<ProcessStatus> statusOfProcess(pid_t /*process*/) {
  return std::nullopt;
}

#endif

bool MemoryMeter::works() {
  const auto own = statusOfProcess(getpid());
  return own && own->residentPages > 0;
}

std::uint64_t MemoryMeter::bytes() {
  std::uint64_t pages = 0;
  forEachProcess([&](pid_t process) {
    const auto status = strangers_.contains(process) ? std::nullopt : statusOfProcess(process);
    if (!status) return;
    if (status->parent == ancestor_ || descendants_.contains(status->parent)) {
      descendants_.insert(process);
      pages += status->residentPages;
    } else if (strangers_.contains(status->parent)) {
      strangers_.insert(process);
    }
  });
  return pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace clockhand
