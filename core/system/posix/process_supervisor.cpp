// The supervisor is forked from a process that has threads, so it keeps to system calls and the
// stack.

#include "core/system/posix/process_supervisor.h"

#include <csignal>
#include <cstdio>

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/system/posix/linux.h"
#include "core/system/posix/process_list.h"

#ifdef CLOCKHAND_LINUX
#include <sys/prctl.h>
#else
extern char** environ;
#endif

namespace clockhand {
namespace {

volatile std::sig_atomic_t askedToEnd = 0;

void noteSignal(int signal) {
  if (signal == SIGTERM) askedToEnd = 1;
}

// Blocks the signals, so that they arrive only within awaitEnd() and none is missed.
void holdSignals() {
  struct sigaction action{};
  action.sa_handler = noteSignal;
  sigemptyset(&action.sa_mask);
  sigaddset(&action.sa_mask, SIGCHLD);
  sigaddset(&action.sa_mask, SIGTERM);
  sigprocmask(SIG_BLOCK, &action.sa_mask, nullptr);
  sigaction(SIGCHLD, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

// Returns whether there was any.
bool killChildren() {
  bool killed = false;
  forEachProcess([&killed](pid_t process) {
    const auto status = statusOfProcess(process);
    if (status && status->parent == getpid()) killed = kill(process, SIGKILL) == 0 || killed;
  });
  return killed;
}

// Leaves the program unreaped, so that its id cannot pass to another process group.
void awaitEnd(pid_t program, int lifeline) {
  sigset_t none;
  sigemptyset(&none);
  for (siginfo_t ended{}; ended.si_pid == 0 && askedToEnd == 0;) {
    fd_set watched;
    FD_ZERO(&watched);
    FD_SET(lifeline, &watched);
    if (pselect(lifeline + 1, &watched, nullptr, nullptr, nullptr, &none) > 0) return;
    waitid(P_PID, program, &ended, WEXITED | WNOHANG | WNOWAIT);
  }
}

int endAll(pid_t program) {
  kill(-program, SIGKILL);
  kill(program, SIGKILL);
  int status = 0;
  waitpid(program, &status, 0);
  // Killing a child may reparent its own children to this process.
  for (pid_t reaped = 0; (reaped = waitpid(-1, nullptr, WNOHANG)) >= 0;) {
    if (reaped > 0) continue;
    if (!killChildren()) break;
    waitpid(-1, nullptr, 0);
  }
  return status;
}

// In a process group of its own, with every signal at its default. Returns an errno.
int spawn(pid_t& program, const Supervision& supervision) {
  if (supervision.dataLimit > 0) {
    const rlimit data{supervision.dataLimit, supervision.dataLimit};
    setrlimit(RLIMIT_DATA, &data);
  }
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
  return posix_spawnp(&program, supervision.argv[0], nullptr, &attributes, supervision.argv,
                      environ);
}

[[noreturn]] void supervise(const Supervision& supervision) {
  holdSignals();
  setsid();  // Out of reach of Ctrl+C, which it must outlive.
  close(supervision.lifeline[1]);
#ifdef CLOCKHAND_LINUX
  prctl(PR_SET_CHILD_SUBREAPER, 1);  // It adopts the program's orphans.
#endif

  const rlimit noCoreFiles{0, 0};
  setrlimit(RLIMIT_CORE, &noCoreFiles);
  for (int stream = 0; stream < 3; ++stream) {
    dup2(supervision.streams[stream], stream);
    fcntl(stream, F_SETFD, 0);
  }

  pid_t program = 0;
  SupervisorReport report{.startError = spawn(program, supervision)};
  if (report.startError == 0) {
    // pselect() takes only low numbers, and the supervisor has no more use for this one.
    dup2(supervision.lifeline[0], STDIN_FILENO);
    awaitEnd(program, STDIN_FILENO);
    report.waitStatus = endAll(program);
  }
  removeInput(supervision.inputFile, supervision.setAside);
  _exit(write(supervision.reportTo, &report, sizeof report) < 0 ? 1 : 0);
}

}  // namespace

void removeInput(const char* inputFile, const char* setAside) {
  if (*setAside == '\0') {
    unlink(inputFile);
  } else {
    std::rename(setAside, inputFile);
  }
}

pid_t startSupervisor(const Supervision& supervision) {
  const pid_t supervisor = fork();
  if (supervisor == 0) supervise(supervision);
  return supervisor;
}

}  // namespace clockhand
