#include "core/trace/program/machine.h"

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/input/input.h"
#include "core/trace/program/syntax.h"

namespace clockhand::c {
namespace {

using Op = Instruction::Op;

constexpr std::string_view notKnown =
    "depends on a value that is not known: what an array holds, a floating-point number or a "
    "parameter. Give a parameter its value above the function, as in #define n 16";

}  // namespace

std::size_t Program::arrayAt(std::uint64_t address) const {
  return positionWhere(arrays, [&](const Member& array) { return array.holds(address); });
}

std::string Program::elementAt(std::uint64_t address) const {
  const Member& array = arrays.at(arrayAt(address));
  return array.name + array.type.pathTo(address - array.offset);
}

std::int64_t compute(Op op, IntegerType type, std::int64_t left, std::int64_t right) {
  if (left == unknownValue || right == unknownValue) return unknownValue;
  if (type.isUnsigned) {
    left = type.wrap(left);
    right = type.wrap(right);
  }
  const auto x = static_cast<std::uint64_t>(left);
  const auto y = static_cast<std::uint64_t>(right);
  const auto wrapped = [&](std::uint64_t value) {
    return type.wrap(static_cast<std::int64_t>(value));
  };
  switch (op) {
    case Op::add:
      return wrapped(x + y);
    case Op::subtract:
      return wrapped(x - y);
    case Op::multiply:
      return wrapped(x * y);
    case Op::divide:
      return type.isUnsigned ? wrapped(x / y) : type.wrap(left / right);
    case Op::remainder:
      return type.isUnsigned ? wrapped(x % y) : left % right;
    case Op::shiftLeft:
      return wrapped(x << y % 64);
    case Op::shiftRight:
      return type.isUnsigned ? wrapped(x >> y % 64) : left >> y % 64;
    case Op::bitAnd:
      return left & right;
    case Op::bitOr:
      return left | right;
    case Op::bitXor:
      return left ^ right;
    case Op::less:
      return type.isUnsigned ? x < y : left < right;
    case Op::lessOrEqual:
      return type.isUnsigned ? x <= y : left <= right;
    case Op::equal:
      return left == right;
    case Op::unequal:
      return left != right;
    default:
      return type.wrap(left);
  }
}

std::span<const Access> Machine::run(std::span<Access> accesses) {
  constexpr int mostRoundsAtOnce = 1 << 20;
  const Instruction* code = program_->code.data();
  const Site* sites = program_->sites.data();
  std::int64_t* registers = registers_.data();
  std::uint32_t next = next_;
  std::size_t count = 0;
  for (int rounds = 0;
       count < accesses.size() && rounds < mostRoundsAtOnce && code[next].op != Op::halt;) {
    const Instruction& now = code[next++];
    const std::int64_t left = registers[now.left];
    if (now.op == Op::access) {
      const Site& site = sites[now.target];
      std::uint64_t address = site.base;
      for (const Site::Index& index : site.indices) {
        const auto value = static_cast<std::uint64_t>(registers[index.value]);
        if (value >= index.extent) failAtIndex(site, index);
        address += value * index.stride;
      }
      accesses[count++] = {address, now.target};
      idle_ = 0;
    } else if (now.op >= Op::copy) {
      const std::int64_t right = registers[now.right];
      if (right == 0 && (now.op == Op::divide || now.op == Op::remainder))
        fail(now, "The program divides by zero.");
      registers[now.target] = compute(now.op, now.type, left, right);
    } else {
      if (left == unknownValue) fail(now, fmt::format("The condition {}", notKnown));
      if ((left == 0) != (now.op == Op::jumpIfZero)) continue;
      next = now.target;
      ++rounds;
      idle_ += now.right;
      if (idle_ > mostIdleStatements) {
        fail(now, fmt::format(
                      "This loop has run {} statements without using an array. Does it ever end?",
                      grouped(mostIdleStatements)));
      }
    }
  }
  next_ = next;
  return accesses.first(count);
}

void Machine::fail(const Instruction& instruction, const std::string& message) const {
  throw CodeError(&program_->text[instruction.place], message);
}

void Machine::failAtIndex(const Site& site, const Site::Index& index) const {
  const std::int64_t value = registers_[index.value];
  const std::string element = inQuotes(trimmed(site.text));
  throw CodeError(site.text.data(),
                  value == unknownValue
                      ? fmt::format("The index in {} {}", element, notKnown)
                      : fmt::format("In {} an index is {}, but it must be from 0 to {}.", element,
                                    value, index.extent - 1));
}

}  // namespace clockhand::c
