#include "core/check/program/tested_program.h"

#include <algorithm>
#include <cassert>
#include <filesystem>

#include <fmt/format.h>

namespace clockhand {
namespace {

bool isTiny(const TestCase& input) {
  return input.length() <= 300;
}

// Outside the OS lab, a right program may print its frames after every reference.
std::uint64_t outputAllowedFor(const TestCase& input) {
  const std::uint64_t frames = std::min<std::uint64_t>(input.frames, 4096);
  return (16 << 20) + input.length() * (1024 + 64 * frames);
}

// Java lets garbage pile up to a share of the machine's memory, unless it is told of a limit. It
// needs room beside its heap too. A user's own -Xmx comes later, and so it wins.
std::vector<std::string> withHeapLimit(std::vector<std::string> command, std::uint64_t memory) {
  if (std::filesystem::path(command.front()).stem() != "java") return command;
  const std::uint64_t megabytes = std::max<std::uint64_t>(memory >> 20, 16);
  const std::uint64_t heap = megabytes - std::min<std::uint64_t>(megabytes / 2, 256);
  command.insert(command.begin() + 1, fmt::format("-Xmx{}m", heap));
  return command;
}

bool ranOutOfHeap(const ProgramRun& run) {
  return run.code != 0 && run.err.find("java.lang.OutOfMemoryError") != std::string::npos;
}

}  // namespace

Trial TestedProgram::run(const Assignment& assignment, const TestCase& input,
                         std::optional<Seconds> patience) {
  assert(!input.uses.empty());
  ProgramLimits limits{.time = std::min(timeFor(input), patience.value_or(Seconds::max()))};
  if (!assignment.isOsLab) limits.outputBytes = outputAllowedFor(input);
  if (maxMemory_) limits.memoryBytes = *maxMemory_;
  ProgramRun run = runProgram(withHeapLimit(assignment.layout.command(input), limits.memoryBytes),
                              assignment.layout.input(input), limits, assignment.layout.fileName());
  if (ranOutOfHeap(run)) run.ending = ProgramRun::Ending::tooMuchMemory;
  if (isTiny(input) && run.ending == ProgramRun::Ending::exited)
    startTime_ = std::max(startTime(), run.time);
  return judge(assignment, input, limits, std::move(run));
}

bool TestedProgram::leavesUnchecked(const Trial& trial) const {
  return trial.input.isLong() && (trial.failure == Failure::hang ||
                                  (trial.failure == Failure::tooMuchMemory && !maxMemory_));
}

Seconds TestedProgram::timeFor(const TestCase& input) const {
  if (timeout_) return *timeout_;
  if (!isTiny(input)) return Seconds(input.length() > 1'000'000 ? 30 : 10);
  if (!startTime_) return Seconds(5);
  return std::clamp<Seconds>(std::chrono::ceil<std::chrono::seconds>(10 * *startTime_), Seconds(3),
                             Seconds(10));
}

}  // namespace clockhand
