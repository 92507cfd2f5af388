#include "core/system/process.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <utility>
#include <vector>

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/system/keeper.h"

namespace clockhand {
namespace {

using Clock = std::chrono::steady_clock;
using Ending = ProgramRun::Ending;

template <class Result>
Result checked(Result result) {
  if (result < 0) throw Error(fmt::format("Cannot run a program: {}.", std::strerror(errno)));
  return result;
}

struct Descriptor {
  explicit Descriptor(int opened = -1) : number(opened) {}
  ~Descriptor() { close(); }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  void close() {
    if (number >= 0) ::close(std::exchange(number, -1));
  }

  int number;
};

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    checked(pipe2(ends.data(), O_CLOEXEC));
    reading.number = ends[0];
    writing.number = ends[1];
    fcntl(reading.number, F_SETFL, O_NONBLOCK);
  }

  // Takes some of what is waiting, and keeps what fits in `most` bytes. False if nothing was.
  bool readInto(std::string& text, std::size_t most) {
    std::array<char, 16 * 1024> bytes{};
    const ssize_t size = read(reading.number, bytes.data(), bytes.size());
    if (size == 0) reading.close();
    if (size > 0) text.append(bytes.data(), std::min<std::size_t>(size, most - text.size()));
    return size > 0;
  }

  Descriptor reading;
  Descriptor writing;
};

// Going out of scope ends the keeper, and waits until it has ended all the rest.
struct Keeper {
  explicit Keeper(pid_t started) : id(checked(started)) {}
  ~Keeper() {
    kill(id, SIGTERM);
    while (waitpid(id, nullptr, 0) < 0 && errno == EINTR) {
    }
  }
  Keeper(const Keeper&) = delete;
  Keeper& operator=(const Keeper&) = delete;

  pid_t id;
};

[[noreturn]] void failToStart(const std::string& program, int error) {
  std::error_code ignored;
  const bool isFile = std::filesystem::is_regular_file(program, ignored);
  std::string hint;
  if (error == ENOENT && isFile && program.find('/') == std::string::npos) {
    hint = fmt::format(" For the file in this folder, write ./{}.", program);
  } else if (isFile) {
    hint = " Compile it first, or put its interpreter in front of it.";
  } else if (program.find(' ') != std::string::npos) {
    hint = " No shell is used: give the program and each argument as a word of its own.";
  }
  throw Error(fmt::format("Cannot run '{}': {}.{}", program, std::strerror(error), hint));
}

// Collects the output until the keeper has a report or a limit is crossed.
Ending watch(Pipe& out, Pipe& err, const Pipe& report, const ProgramLimits& limits,
             ProgramRun& run) {
  const Clock::time_point start = Clock::now();
  for (bool reported = false;;) {
    const bool moreOut = out.readInto(run.out, limits.outputBytes + 1);
    const bool moreErr = err.readInto(run.err, limits.outputBytes);
    run.time = Clock::now() - start;
    if (run.out.size() > limits.outputBytes) return Ending::tooMuchOutput;
    if (reported && !moreOut && !moreErr) return Ending::exited;

    std::array<pollfd, 3> waits{{{report.reading.number, POLLIN},
                                 {out.reading.number, POLLIN},
                                 {err.reading.number, POLLIN}}};
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(limits.time - run.time).count();
    poll(waits.data(), waits.size(), static_cast<int>(std::clamp<long>(left, 0, 60'000)));
    reported = waits[0].revents != 0;
    if (left <= 0 && !reported) return Ending::outOfTime;
  }
}

}  // namespace

ProgramRun runProgram(std::span<const std::string> command, std::string_view input,
                      const ProgramLimits& limits) {
  const Descriptor in(checked(memfd_create("input", MFD_CLOEXEC)));
  while (!input.empty()) input.remove_prefix(checked(write(in.number, input.data(), input.size())));
  lseek(in.number, 0, SEEK_SET);

  std::vector<std::string> words(command.begin(), command.end());
  std::vector<char*> argv(words.size() + 1);
  std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });

  Pipe out;
  Pipe err;
  Pipe reports;
  ProgramRun run;
  {
    const Keeper keeper(startKeeper(
        argv.data(), {in.number, out.writing.number, err.writing.number}, reports.writing.number));
    for (Pipe* pipe : {&out, &err, &reports}) pipe->writing.close();
    run.ending = watch(out, err, reports, limits, run);
  }
  run.advancedInput = lseek(in.number, 0, SEEK_CUR) > 0;
  if (run.ending != Ending::exited) return run;

  KeeperReport report;
  if (read(reports.reading.number, &report, sizeof report) <= 0) {
    throw Error(fmt::format("The process that watched '{}' was killed.", command.front()));
  }
  if (report.startError != 0) failToStart(command.front(), report.startError);
  if (WIFSIGNALED(report.waitStatus)) run.ending = Ending::signalled;
  run.code =
      WIFEXITED(report.waitStatus) ? WEXITSTATUS(report.waitStatus) : WTERMSIG(report.waitStatus);
  return run;
}

std::string signalText(int signal) {
  const char* name = sigabbrev_np(signal);
  if (!name) return fmt::format("signal {}", signal);
  return fmt::format("SIG{}, {}", name, lowercase(sigdescr_np(signal)));
}

}  // namespace clockhand
