#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/trace/program/program.h"

namespace clockhand::c {

inline constexpr std::uint64_t mostIdleStatements = 100'000'000;

struct Access {
  std::uint64_t address = 0;
  std::uint32_t site = 0;
};

// The result of one of the instructions from `copy` on. A divisor must not be 0.
std::int64_t compute(Instruction::Op op, IntegerType type, std::int64_t left, std::int64_t right);

// The state of a running program. A copy runs on independently.
class Machine {
 public:
  // `program` must outlive it.
  explicit Machine(const Program& program) : program_(&program), registers_(program.registers) {}

  // Runs until it has filled `accesses`, and stops just after the last. It gives fewer at the end,
  // and after a long stretch without any, so that the caller can cancel. Throws a CodeError.
  std::span<const Access> run(std::span<Access> accesses);
  bool finished() const { return program_->code[next_].op == Instruction::Op::halt; }
  std::int64_t value(Register which) const { return registers_[which]; }

 private:
  [[noreturn]] void fail(const Instruction& instruction, const std::string& message) const;
  [[noreturn]] void failAtIndex(const Site& site, const Site::Index& index) const;

  const Program* program_;
  std::vector<std::int64_t> registers_;
  std::uint32_t next_ = 0;
  std::uint64_t idle_ = 0;  // Statements since the last access.
};

// A program that has been run, with checkpoints at even intervals, so that any part can be rerun.
struct Recording {
  // Calls `see(position, access)` for those from `begin` up to `end`. Gives the state after the
  // last.
  Machine replay(std::uint64_t begin, std::uint64_t end, const auto& see) const {
    Machine machine = states[static_cast<std::size_t>(begin / spacing)];
    std::array<Access, 1024> batch;
    for (std::uint64_t at = begin / spacing * spacing; at < end;) {
      const auto wanted = static_cast<std::size_t>(std::min<std::uint64_t>(batch.size(), end - at));
      for (const Access& access : machine.run(std::span(batch).first(wanted))) {
        if (at++ >= begin) see(at - 1, access);
      }
    }
    return machine;
  }

  Program program;
  std::uint64_t spacing = 0;
  std::vector<Machine> states;  // State i is after i × spacing accesses.
};

}  // namespace clockhand::c
