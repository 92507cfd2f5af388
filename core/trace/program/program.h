#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/trace/program/layout.h"

namespace clockhand::c {

// Each scalar, constant and intermediate value has a register of its own.
using Register = std::uint32_t;

// What an array holds, a floating-point number, and all that is computed from those.
inline constexpr std::int64_t unknownValue = INT64_MIN;

struct Instruction {
  enum class Op : std::uint8_t {
    access,  // Of the site number `target`.
    // Jumps to instruction number `target`, depending on `left`. In a loop's closing jump, `right`
    // is the number of statements in one iteration.
    jumpIfZero,
    jumpUnlessZero,
    halt,
    // These put their result into `target`.
    copy,
    add,
    subtract,
    multiply,
    divide,
    remainder,
    shiftLeft,
    shiftRight,
    bitAnd,
    bitOr,
    bitXor,
    less,
    lessOrEqual,
    equal,
    unequal,
  };

  Op op = Op::halt;
  IntegerType type;
  std::uint32_t target = 0;
  Register left = 0;
  Register right = 0;
  std::uint32_t place = 0;  // In the text.
};

// A site is a place in the source text at which an element is read or written.
struct Site {
  struct Index {
    Register value = 0;
    std::uint64_t extent = 0;
    std::uint64_t stride = 0;
  };
  struct Variable {
    std::string name;
    Register value = 0;
  };

  std::size_t array = 0;
  bool isWrite = false;
  std::uint64_t base = 0;  // The address if all indices are 0.
  std::vector<Index> indices;
  std::string_view text;                // "a[i][j]"
  std::vector<Variable> loopVariables;  // From the outermost loop.
};

// A few lines of C, compiled. It is not copied, since its sites point into its text.
struct Program {
  Program() = default;
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  // These need an address that lies in an array.
  std::size_t arrayAt(std::uint64_t address) const;
  std::string elementAt(std::uint64_t address) const;  // "a[3][7]"

  std::string text;
  std::vector<Member> arrays;  // They do not overlap.
  std::vector<Site> sites;
  std::vector<Instruction> code;
  std::vector<std::int64_t> registers;  // At the start.
  bool hexadecimal = false;             // It places an array at an address that is written so.
  std::vector<std::string> unassigned;  // Names that are read, but neither declared nor assigned.
};

// Fills in all else from the program's text. Throws a CodeError.
void compile(Program& program);

}  // namespace clockhand::c
