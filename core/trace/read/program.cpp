#include <algorithm>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/program/machine.h"
#include "core/trace/program/syntax.h"
#include "core/trace/read/readers.h"
#include "core/trace/syntax/characters.h"

namespace clockhand {
namespace {

constexpr std::size_t accessesAtOnce = 1024;
// A longer run is counted first, so that one without end is refused before it fills the memory.
constexpr std::uint64_t mostUncountedAccesses = 100 << 20;

std::string zerosText(const c::Program& program) {
  return fmt::format(
      "The program gives no value to {}, so that is 0. To give one, write #define {} 8 above the "
      "code.",
      listed(program.unassigned, "or"), program.unassigned.front());
}

void noteLayout(Input& input, const c::Program& program) {
  const auto placeOf = [&](const c::Member& array) {
    return fmt::format(
        "{} from {} to {}", array.name, pageText({.magnitude = array.offset}, program.hexadecimal),
        pageText({.magnitude = array.offset + array.type.bytes() - 1}, program.hexadecimal));
  };
  input.note(
      fmt::format("The addresses are: {}. To move one, write @ and an address after its size.",
                  listed(transformed(program.arrays, placeOf))),
      Note::Kind::layout);
  if (!program.unassigned.empty()) input.note(zerosText(program));
}

void requireRoom(ReadJob& job, std::uint64_t count, const c::Program& program,
                 const c::Access& last) {
  if (count <= job.builder.referencesLeft()) return;
  throw c::CodeError(program.sites[last.site].text.data(),
                     "The program goes " + job.builder.limitText());
}

void countRest(ReadJob& job, c::Machine machine, const c::Program& program) {
  std::array<c::Access, accessesAtOnce> batch;
  for (std::uint64_t count = 0; !machine.finished(); job.input.stopIfCancelled()) {
    const auto made = machine.run(batch);
    if (!made.empty()) requireRoom(job, count += made.size(), program, made.back());
  }
}

void record(ReadJob& job, c::Recording& recording) {
  const c::Program& program = recording.program;
  // The states then take less than a sixteenth of a byte for each reference.
  recording.spacing = std::max<std::size_t>(16, program.registers.size() / 4) * accessesAtOnce;
  c::Machine machine(program);
  recording.states = {machine};
  std::array<c::Access, accessesAtOnce> batch;
  std::array<std::uint64_t, accessesAtOnce> addresses;
  std::array<Op, accessesAtOnce> ops;
  for (; !machine.finished(); job.input.stopIfCancelled()) {
    const auto made = machine.run(std::span(batch).subspan(job.builder.length() % accessesAtOnce));
    if (made.empty()) continue;
    requireRoom(job, made.size(), program, made.back());
    for (std::size_t at = 0; at < made.size(); ++at) {
      addresses[at] = made[at].address;
      ops[at] = program.sites[made[at].site].isWrite ? Op::write : Op::read;
    }
    job.addNumbers(std::span(addresses).first(made.size()), std::span(ops).first(made.size()));
    if (job.builder.length() % recording.spacing == 0) recording.states.push_back(machine);
    if (job.builder.length() == mostUncountedAccesses) countRest(job, machine, program);
  }
}

}  // namespace

void readLayout(ReadJob& job, const ProgramPlan& /*plan*/) {
  const auto recording = std::make_shared<c::Recording>();
  c::Program& program = recording->program;
  program.text =
      job.input.buffer().peek(c::mostProgramBytes + 1).substr(0, c::mostProgramBytes + 1);
  if (program.text.size() > c::mostProgramBytes) {
    job.input.fail(
        fmt::format("This looks like a program in C, but one may have at most {} bytes. To count "
                    "its words, choose the format 'words'.",
                    grouped(c::mostProgramBytes)));
  }
  program.text = c::plainCode(program.text);
  try {
    c::compile(program);
    record(job, *recording);
    if (job.builder.length() == 0) {
      throw c::CodeError(program.text.data(),
                         "The program uses no element of an array, so it makes no reference.");
    }
  } catch (const c::CodeError& problem) {
    const LineNumber above = countLineBreaks({program.text.data(), problem.place()});
    const std::string cause =
        problem.what() + (program.unassigned.empty() ? "" : " " + zerosText(program));
    const std::string message = job.input.located(job.input.firstLine() + above, cause);
    // Typed references have no lines, but typed code has.
    throw BadProgram(message == cause ? fmt::format("Line {}: {}", above + 1, message) : message,
                     above + 1, program.text);
  }
  if (program.hexadecimal) job.builder.showPagesInHexadecimal();
  job.builder.useProgram(recording);
  noteLayout(job.input, program);
}

}  // namespace clockhand
