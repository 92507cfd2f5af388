// The keeper is forked from a process that has threads, so it keeps to system calls and the stack.

#include "core/system/keeper.h"

#include <cerrno>
#include <charconv>
#include <csignal>
#include <string_view>

#include <dirent.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace clockhand {
namespace {

pid_t leadingNumber(std::string_view text) {
  pid_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

// From "pid (name) state parent ...", where the name may hold anything. 0 if it is gone.
pid_t parentOf(int processes, const char* process) {
  const int folder = openat(processes, process, O_RDONLY | O_DIRECTORY);
  if (folder < 0) return 0;
  const int file = openat(folder, "stat", O_RDONLY);
  close(folder);
  if (file < 0) return 0;
  std::array<char, 256> bytes{};
  const ssize_t size = read(file, bytes.data(), bytes.size());
  close(file);
  const std::string_view line(bytes.data(), size > 0 ? size : 0);
  const std::size_t nameEnd = line.rfind(')');
  return nameEnd == line.npos || nameEnd + 4 >= line.size()
             ? 0
             : leadingNumber(line.substr(nameEnd + 4));
}

// Returns whether there was any.
bool killChildren() {
  bool killed = false;
  const int processes = open("/proc", O_RDONLY | O_DIRECTORY);
  if (processes < 0) return false;
  alignas(dirent64) std::array<char, 4096> entries{};
  for (ssize_t size = 0; (size = getdents64(processes, entries.data(), entries.size())) > 0;) {
    for (ssize_t at = 0; at < size;) {
      const auto* entry = reinterpret_cast<const dirent64*>(entries.data() + at);
      const pid_t process = leadingNumber(entry->d_name);
      if (process > 0 && parentOf(processes, entry->d_name) == getpid()) {
        killed = kill(process, SIGKILL) == 0 || killed;
      }
      at += entry->d_reclen;
    }
  }
  close(processes);
  return killed;
}

// Leaves the program unreaped, so that its id cannot pass to another process group.
void awaitEnd(pid_t program, const sigset_t& signals) {
  for (siginfo_t ended{}; ended.si_pid == 0;) {
    if (sigwaitinfo(&signals, nullptr) == SIGTERM) return;
    waitid(P_PID, program, &ended, WEXITED | WNOHANG | WNOWAIT);
  }
}

int endAll(pid_t program) {
  kill(-program, SIGKILL);
  kill(program, SIGKILL);
  int status = 0;
  waitpid(program, &status, 0);
  // Each death may hand over more orphans.
  for (pid_t reaped = 0; (reaped = waitpid(-1, nullptr, WNOHANG)) >= 0;) {
    if (reaped > 0) continue;
    if (!killChildren()) break;
    waitpid(-1, nullptr, 0);
  }
  return status;
}

// In a process group of its own, with every signal at its default. Returns an errno.
int spawn(pid_t& program, char* const* argv) {
  sigset_t none;
  sigset_t all;
  sigemptyset(&none);
  sigfillset(&all);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  return posix_spawnp(&program, argv[0], nullptr, &attributes, argv, environ);
}

[[noreturn]] void keep(pid_t parent, char* const* argv, const std::array<int, 3>& streams,
                       int reportTo) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGCHLD);
  sigaddset(&signals, SIGTERM);
  sigprocmask(SIG_BLOCK, &signals, nullptr);
  std::signal(SIGCHLD, SIG_DFL);
  setsid();  // Out of reach of Ctrl+C, which it must outlive.
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  if (getppid() != parent) _exit(1);

  const rlimit noCoreFiles{0, 0};
  setrlimit(RLIMIT_CORE, &noCoreFiles);
  for (int stream = 0; stream < 3; ++stream) {
    dup2(streams[stream], stream);
    fcntl(stream, F_SETFD, 0);
  }

  pid_t program = 0;
  KeeperReport report{.startError = spawn(program, argv)};
  if (report.startError == 0) {
    awaitEnd(program, signals);
    report.waitStatus = endAll(program);
  }
  _exit(write(reportTo, &report, sizeof report) < 0 ? 1 : 0);
}

}  // namespace

pid_t startKeeper(char* const* argv, const std::array<int, 3>& streams, int reportTo) {
  const pid_t parent = getpid();
  const pid_t keeper = fork();
  if (keeper == 0) keep(parent, argv, streams, reportTo);
  return keeper;
}

}  // namespace clockhand
