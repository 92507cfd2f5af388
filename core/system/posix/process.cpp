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
#include <fmt/format.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/system/posix/descriptor.h"
#include "core/system/posix/process_list.h"
#include "core/system/posix/process_supervisor.h"
#include "core/system/process_text.h"

namespace clockhand {
namespace {

using Clock = std::chrono::steady_clock;
using Ending = ProgramRun::Ending;

template <class Result>
Result checked(Result result) {
  if (result < 0) throw Error(fmt::format("Cannot run a program: {}.", std::strerror(errno)));
  return result;
}

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    checked(pipe(ends.data()));
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
    reading.number = ends[0];
    writing.number = ends[1];
    fcntl(reading.number, F_SETFL, O_NONBLOCK);
  }

  // Takes some of what is waiting. False if nothing was.
  bool readInto(std::string& text) {
    std::array<char, 16 * 1024> bytes{};
    const ssize_t size = read(reading.number, bytes.data(), bytes.size());
    if (size == 0) reading.close();
    if (size <= 0) return false;
    bytesRead += size;
    appendOutput(text, std::string_view(bytes.data(), size));
    return true;
  }

  Descriptor reading;
  Descriptor writing;
  std::uint64_t bytesRead = 0;
};

class InputFile {
 public:
  InputFile(std::string_view content, const std::string& name)
      : aside_(name.empty() ? "" : setAside(name)) {
    std::error_code problem;
    const std::filesystem::path folder = std::filesystem::temp_directory_path(problem);
    do {
      path_ = name.empty() ? (problem ? "/tmp" : folder) / randomInputName()
                           : std::filesystem::path(name);
      file_.number = open(path_.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0600);
    } while (!file_.isOpen() && errno == EEXIST && name.empty());
    if (file_.isOpen() && file_.writeAll(content)) {
      lseek(file_.number, 0, SEEK_SET);
      return;
    }
    const std::string cause = std::strerror(errno);
    if (file_.isOpen() || !aside_.empty()) removeInput(path_.c_str(), aside());
    throw Error(fmt::format("Cannot write the program's input to {}: {}.{}", path_.string(), cause,
                            name.empty() ? " TMPDIR chooses the folder." : ""));
  }
  ~InputFile() { removeInput(path_.c_str(), aside()); }
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  const std::filesystem::path& path() const { return path_; }
  const char* aside() const { return aside_.c_str(); }
  int descriptor() const { return file_.number; }

 private:
  std::string aside_;
  std::filesystem::path path_;
  Descriptor file_;
};

// Going out of scope cuts the lifeline, and waits until the supervisor has ended all the rest.
struct Supervisor {
  explicit Supervisor(Supervision supervision) {
    supervision.lifeline = {lifeline.reading.number, lifeline.writing.number};
    id = checked(startSupervisor(supervision));
  }
  ~Supervisor() {
    lifeline.writing.close();
    while (waitpid(id, nullptr, 0) < 0 && errno == EINTR) {
    }
  }
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;

  Pipe lifeline;
  pid_t id = 0;
};

// Collects the output until the supervisor has a report or a limit is crossed.
Ending watch(Pipe& out, Pipe& err, const Pipe& report, MemoryMeter memory,
             const ProgramLimits& limits, ProgramRun& run) {
  constexpr std::chrono::milliseconds meterPeriod{10};
  const Clock::time_point start = Clock::now();
  Seconds metered{0};
  for (bool reported = false;;) {
    const bool moreOut = out.readInto(run.out);
    const bool moreErr = err.readInto(run.err);
    run.time = Clock::now() - start;
    if (out.bytesRead > limits.outputBytes) return Ending::tooMuchOutput;
    if (reported && !moreOut && !moreErr) return Ending::exited;
    if (run.time - metered >= meterPeriod) {
      metered = run.time;
      if (memory.bytes() > limits.memoryBytes) return Ending::tooMuchMemory;
    }

    std::array<pollfd, 3> waits{{{report.reading.number, POLLIN},
                                 {out.reading.number, POLLIN},
                                 {err.reading.number, POLLIN}}};
    poll(waits.data(), waits.size(), static_cast<int>(meterPeriod.count()));
    reported = waits[0].revents != 0;
    if (run.time >= limits.time && !reported) return Ending::outOfTime;
  }
}

}  // namespace

ProgramRun runProgram(std::span<const std::string> command, std::string_view input,
                      const ProgramLimits& limits, const std::string& inputName) {
  const InputFile in(input, inputName);
  std::vector<std::string> words(command.begin(), command.end());
  for (std::string& word : words) replaceAll(word, inputFileMark, in.path().string());
  std::vector<char*> argv(words.size() + 1);
  std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });

  Pipe out;
  Pipe err;
  Pipe reports;
  ProgramRun run;
  {
    const Supervisor supervisor(
        {.argv = argv.data(),
         .streams = {in.descriptor(), out.writing.number, err.writing.number},
         .inputFile = in.path().c_str(),
         .setAside = in.aside(),
         .reportTo = reports.writing.number,
         .dataLimit = MemoryMeter::works() ? 0 : limits.memoryBytes});
    for (Pipe* pipe : {&out, &err, &reports}) pipe->writing.close();
    run.ending = watch(out, err, reports, MemoryMeter(supervisor.id), limits, run);
  }
  // So that the same input gives the same output.
  for (std::string* text : {&run.out, &run.err}) {
    if (inputName.empty()) replaceAll(*text, in.path().string(), inputFileMark);
  }
  run.advancedInput = lseek(in.descriptor(), 0, SEEK_CUR) > 0;
  if (run.ending != Ending::exited) return run;

  SupervisorReport report;
  if (read(reports.reading.number, &report, sizeof report) <= 0) {
    throw Error(fmt::format("The process that watched '{}' was killed.", command.front()));
  }
  if (report.startError != 0) {
    failToStart(command.front(), std::strerror(report.startError), report.startError == ENOENT);
  }
  if (WIFSIGNALED(report.waitStatus)) run.ending = Ending::signalled;
  run.code =
      WIFEXITED(report.waitStatus) ? WEXITSTATUS(report.waitStatus) : WTERMSIG(report.waitStatus);
  return run;
}

std::string signalText(int signal) {
  constexpr std::pair<int, std::string_view> usual[] = {
      {SIGSEGV, "SIGSEGV, segmentation fault"},
      {SIGABRT, "SIGABRT, aborted"},
      {SIGFPE, "SIGFPE, such as a division by zero"},
      {SIGBUS, "SIGBUS, bus error"},
      {SIGILL, "SIGILL, illegal instruction"},
      {SIGTRAP, "SIGTRAP, trap"},
      {SIGKILL, "SIGKILL, killed"},
      {SIGTERM, "SIGTERM, terminated"}};
  for (const auto& [number, text] : usual) {
    if (number == signal) return std::string(text);
  }
  return fmt::format("signal {}", signal);
}

}  // namespace clockhand
