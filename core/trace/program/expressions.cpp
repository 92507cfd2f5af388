#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/input/input.h"
#include "core/trace/program/compiler.h"
#include "core/trace/program/machine.h"
#include "core/trace/syntax/characters.h"

namespace clockhand::c {
namespace {

struct Operator {
  std::string_view sign;
  int precedence;
  Instruction::Op op;
  bool swaps = false;  // Whether the operands are swapped.
};

const Operator& operatorOf(std::string_view sign) {
  using enum Instruction::Op;
  static constexpr auto all = std::to_array<Operator>({{"||", 1, jumpUnlessZero},
                                                       {"&&", 2, jumpIfZero},
                                                       {"|", 3, bitOr},
                                                       {"^", 4, bitXor},
                                                       {"&", 5, bitAnd},
                                                       {"==", 6, equal},
                                                       {"!=", 6, unequal},
                                                       {"<", 7, less},
                                                       {">", 7, less, true},
                                                       {"<=", 7, lessOrEqual},
                                                       {">=", 7, lessOrEqual, true},
                                                       {"<<", 8, shiftLeft},
                                                       {">>", 8, shiftRight},
                                                       {"+", 9, add},
                                                       {"-", 9, subtract},
                                                       {"*", 10, multiply},
                                                       {"/", 10, divide},
                                                       {"%", 10, remainder}});
  return *findBy(all, sign, &Operator::sign);
}

bool isIndex(const Syntax& part) {
  return part.kind == Syntax::Kind::index;
}

}  // namespace

class Compiler::Descent {
 public:
  Descent(Compiler& compiler, const Syntax& at) : depth_(compiler.depth_) {
    constexpr std::size_t mostDescents = 200'000;
    constexpr int nodesPerNesting = 6;
    if (++depth_ > nodesPerNesting * deepestNesting || ++compiler.descents_ > mostDescents) {
      at.fail("The names that #define gives stand for each other without end, or for too much.");
    }
  }
  Descent(const Descent&) = delete;
  Descent& operator=(const Descent&) = delete;
  ~Descent() { --depth_; }

 private:
  int& depth_;
};

Compiler::Value Compiler::valueOf(const Syntax& expression, bool isUsed) {
  const Descent descent(*this, expression);
  const std::vector<Syntax>& parts = expression.children;
  switch (expression.kind) {
    case Kind::number:
      return numberOf(expression);
    case Kind::name:
      return macroOf(expression) ? valueOf(*macroOf(expression)) : read(targetOf(expression));
    case Kind::sequence:
      for (const Syntax& part : std::span(parts).first(parts.size() - 1)) valueOf(part, false);
      return valueOf(parts.back(), isUsed);
    case Kind::assignment: {
      const std::string_view sign = parts[1].text.substr(0, parts[1].text.size() - 1);
      if (sign.empty()) {
        const Value value = valueOf(parts[2]);
        return write(targetOf(parts[0]), value, expression);
      }
      const Target target = targetOf(parts[0]);
      const Value old = read(target);
      return write(target, combined(sign, old, valueOf(parts[2]), parts[1]), expression);
    }
    case Kind::choice:
      return choiceOf(expression);
    case Kind::operation: {
      std::vector<const Syntax*> items;
      flatten(expression, items);
      std::span<const Syntax* const> rest(items);
      return operationOf(rest, 0);
    }
    case Kind::prefix:
      return prefixOf(expression);
    case Kind::cast: {
      requireWhole(parts[1]);
      const DataType type = typeOf(parts[0]);
      const Value value = valueOf(parts[1]);
      return type.isFloat ? unknown_ : converted(value, type.integer, expression);
    }
    case Kind::size:
      return sizeOf(parts[0]);
    case Kind::postfix:
      return postfixOf(expression, isUsed);
    default:
      return valueOf(parts[0], isUsed);
  }
}

// 0x10, 010 and 0b10 as in C, and 10H as books print addresses.
Compiler::Value Compiler::numberOf(const Syntax& number) {
  if (number.text.front() == '\'') return constant(number.text[1]);
  const std::string text = lowercase(number.text);
  std::string_view digits = std::string_view(text).substr(0, text.find_last_not_of("ul") + 1);
  const std::string_view suffix = std::string_view(text).substr(digits.size());
  int base = digits.starts_with('0') ? 8 : 10;
  if (digits.ends_with('h')) {
    base = 16;
    digits.remove_suffix(1);
  } else if (digits.starts_with("0x") || digits.starts_with("0b")) {
    base = digits[1] == 'x' ? 16 : 2;
    digits.remove_prefix(2);
  } else if (text.find_first_not_of("0123456789.e+-fl") == std::string::npos &&
             text.find_first_of(".e") != std::string::npos) {
    return unknown_;
  }
  const auto value = parseInBase(digits, base);
  if (!value || *value > INT64_MAX)
    number.fail(
        fmt::format("{} is not a number that C knows, or is too large.", inQuotes(number.text)));
  const bool isUnsigned = contains(suffix, 'u');
  const bool isLong = contains(suffix, 'l') ||
                      *value > (isUnsigned || base != 10 ? UINT32_MAX : std::uint64_t{INT32_MAX});
  return constant(
      static_cast<std::int64_t>(*value),
      {static_cast<std::uint8_t>(isLong ? 64 : 32), isUnsigned || (!isLong && *value > INT32_MAX)});
}

// Of a type, or of an array or one of its rows.
Compiler::Value Compiler::sizeOf(const Syntax& operand) {
  if (operand.kind == Kind::group) return sizeOf(operand.children.front());
  const auto size = [this](std::uint64_t bytes) {
    return constant(static_cast<std::int64_t>(bytes), {64, true});
  };
  if (operand.kind == Kind::type) return size(typeOf(operand).bytes());
  const std::size_t indices = countIf(operand.children, isIndex);
  const bool isRow = operand.kind == Kind::postfix && indices + 1 == operand.children.size();
  const Symbol* symbol = lookUp(isRow ? operand.children.front().text : operand.text);
  if (const auto* type = std::get_if<DataType>(symbol)) return size(type->bytes());
  const auto* array = std::get_if<ArrayNumber>(symbol);
  if (!array) operand.fail("sizeof needs a type, an array or a part of one.");
  const DataType& type = program_.arrays[array->number].type;
  return size(indices == 0 ? type.bytes() : type.stride(indices - 1));
}

Compiler::Value Compiler::choiceOf(const Syntax& choice) {
  Value result = newValue({});
  const auto take = [&](const Syntax& part) {
    const Value value = valueOf(part);
    return std::pair(
        value.type,
        emit({.op = Op::copy, .target = result.held, .left = value.held, .right = zero_.held},
             part));
  };
  const std::size_t toOther = emitJump(Op::jumpIfZero, valueOf(choice.children[0]), choice);
  const auto [oneType, oneCopy] = take(choice.children[1]);
  const std::size_t toEnd = emitJump(choice);
  land(toOther);
  const auto [otherType, otherCopy] = take(choice.children[2]);
  land(toEnd);
  result.type = program_.code[oneCopy].type = program_.code[otherCopy].type =
      oneType.with(otherType);
  return result;
}

Compiler::Value Compiler::prefixOf(const Syntax& prefix) {
  const std::string_view sign = prefix.children[0].text;
  if (sign.size() == 2) {
    const Target target = targetOf(prefix.children[1]);
    return write(target, combined(sign.substr(1), read(target), constant(1), prefix), prefix);
  }
  requireWhole(prefix.children[1]);
  const Value value = valueOf(prefix.children[1]);
  if (sign == "~") return combined("^", value, constant(-1), prefix);
  return combined(sign == "!" ? "==" : sign, zero_, value, prefix);
}

Compiler::Value Compiler::postfixOf(const Syntax& postfix, bool isUsed) {
  const Syntax& last = postfix.children.back();
  if (last.kind != Kind::sign) return read(targetOf(postfix));
  const Target target = targetOf(postfix, 1);
  const Value now = read(target);
  const Value old = isUsed ? combined("+", now, zero_, postfix) : now;
  write(target, combined(last.text.substr(1), now, constant(1), postfix), postfix);
  return old;
}

// The value of a macro takes its place without brackets, as in C.
void Compiler::flatten(const Syntax& operation, std::vector<const Syntax*>& items) {
  const Descent descent(*this, operation);
  if (const Syntax* value = macroOf(operation)) return flatten(*value, items);
  if (operation.kind != Kind::operation) return items.push_back(&operation);
  for (const Syntax& part : operation.children) flatten(part, items);
}

Compiler::Value Compiler::operationOf(std::span<const Syntax* const>& items, int leastPrecedence) {
  Value left = valueOf(*items.front());
  for (items = items.subspan(1);
       !items.empty() && operatorOf(items.front()->text).precedence >= leastPrecedence;) {
    const Syntax& sign = *items.front();
    const Operator& chosen = operatorOf(sign.text);
    items = items.subspan(1);
    left = chosen.op < Op::copy
               ? shortCircuit(sign, left, items)
               : combined(sign.text, left, operationOf(items, chosen.precedence + 1), sign);
  }
  return left;
}

Compiler::Value Compiler::shortCircuit(const Syntax& sign, Value left,
                                       std::span<const Syntax* const>& items) {
  const Value result = newValue({});
  const auto take = [&](Value value) {
    emit({Op::unequal, value.type, result.held, value.held, zero_.held}, sign);
  };
  take(left);
  const std::size_t toEnd = emitJump(operatorOf(sign.text).op, result, sign);
  take(operationOf(items, operatorOf(sign.text).precedence + 1));
  land(toEnd);
  return result;
}

Compiler::Value Compiler::combined(std::string_view sign, Value left, Value right,
                                   const Syntax& at) {
  const Operator& chosen = operatorOf(sign);
  if (chosen.swaps) std::swap(left, right);
  const bool divides = chosen.op == Op::divide || chosen.op == Op::remainder;
  if (right.held == unknown_.held || (left.held == unknown_.held && !divides)) return unknown_;
  const bool shifts = chosen.op == Op::shiftLeft || chosen.op == Op::shiftRight;
  const IntegerType type = shifts ? left.type.promoted() : left.type.with(right.type);
  const IntegerType resultType = chosen.op >= Op::less ? IntegerType() : type;
  const std::vector<std::int64_t>& values = program_.registers;
  if (left.isConstant && right.isConstant && (!divides || values[right.held] != 0)) {
    return constant(compute(chosen.op, type, values[left.held], values[right.held]), resultType);
  }
  const Value result = newValue(resultType);
  emit({chosen.op, type, result.held, left.held, right.held}, at);
  return result;
}

Compiler::Value Compiler::converted(Value value, IntegerType type, const Syntax& at) {
  if (value.held == unknown_.held) return value;
  if (value.isConstant)
    return constant(compute(Op::copy, type, program_.registers[value.held], 0), type);
  const Value result = newValue(type);
  emit({Op::copy, type, result.held, value.held, zero_.held}, at);
  return result;
}

Compiler::Target Compiler::targetOf(const Syntax& expression, std::size_t suffixesLeftOut) {
  const Descent descent(*this, expression);
  const bool isPostfix = expression.kind == Kind::postfix;
  const Syntax& first = isPostfix ? expression.children.front() : expression;
  const auto suffixes = isPostfix
                            ? std::span(expression.children)
                                  .subspan(1, expression.children.size() - 1 - suffixesLeftOut)
                            : std::span<const Syntax>();
  if (suffixes.empty() && first.kind == Kind::group) return targetOf(first.children.front());
  const Symbol* symbol = first.kind != Kind::name ? nullptr
                         : suffixes.empty()       ? &symbolOf(first)
                                                  : lookUp(first.text);
  if (const auto* array = std::get_if<ArrayNumber>(symbol))
    return siteOf(array->number, suffixes, expression);
  if (const auto* scalar = std::get_if<Scalar>(symbol); scalar && suffixes.empty()) return *scalar;
  if (first.kind == Kind::name && !suffixes.empty()) {
    const std::vector<std::string_view> extents(countIf(suffixes, isIndex), "[100]");
    first.fail(fmt::format(
        "{} is not declared as an array. Declare it above, with its type and size: int {}{};",
        inQuotes(first.text), first.text, fmt::join(extents, "")));
  }
  expression.fail(fmt::format("{} is not a variable or an element of an array.",
                              inQuotes(trimmed(expression.text))));
}

Site Compiler::siteOf(std::size_t array, std::span<const Syntax> suffixes, const Syntax& whole) {
  const DataType* type = &program_.arrays[array].type;
  Site site{.array = array, .base = program_.arrays[array].offset, .text = whole.text};
  std::size_t dimension = 0;
  for (const Syntax& suffix : suffixes) {
    if (suffix.kind == Kind::index && dimension < type->extents.size()) {
      site.indices.push_back({valueOf(suffix.children.front()).held, type->extents[dimension],
                              type->stride(dimension)});
      ++dimension;
      continue;
    }
    const auto isNamed = [&](const auto& member) {
      return suffix.kind == Kind::member && member->name == suffix.children.front().text;
    };
    const auto member = std::ranges::find_if(type->members, isNamed);
    if (member == type->members.end() || dimension < type->extents.size()) {
      suffix.fail(fmt::format("In {}, {} does not fit the array's declaration.",
                              inQuotes(trimmed(whole.text)), inQuotes(trimmed(suffix.text))));
    }
    site.base += (*member)->offset;
    type = &(*member)->type;
    dimension = 0;
  }
  if (dimension < type->extents.size() || !type->members.empty()) {
    whole.fail(fmt::format("{} is not one number. Give {}.", inQuotes(trimmed(whole.text)),
                           dimension < type->extents.size() ? "an index for each dimension"
                                                            : "one member of the struct"));
  }
  // Up to its last bracket or name, without a comment or a ++ that follows.
  const Syntax& last = suffixes.back();
  const std::string_view inner = last.children.front().text;
  const auto end = static_cast<std::size_t>(inner.data() + inner.size() - whole.text.data());
  site.text = whole.text.substr(0, last.kind == Kind::index ? whole.text.find(']', end) + 1 : end);
  for (const Loop& loop : loops_)
    site.loopVariables.insert(site.loopVariables.end(), loop.variables.begin(),
                              loop.variables.end());
  return site;
}

Compiler::Value Compiler::read(const Target& target) {
  if (const auto* scalar = std::get_if<Scalar>(&target)) {
    if (needsConstant_ && untouched_.contains(scalar->value.held))
      return untouched_[scalar->value.held];
    return scalar->isFloat ? unknown_ : scalar->value;
  }
  program_.code.push_back(
      {.op = Op::access, .target = static_cast<std::uint32_t>(program_.sites.size())});
  program_.sites.push_back(std::get<Site>(target));
  return unknown_;
}

Compiler::Value Compiler::write(const Target& target, Value value, const Syntax& at) {
  const auto* scalar = std::get_if<Scalar>(&target);
  if (!scalar) {
    read(target);
    program_.sites.back().isWrite = true;
    return unknown_;
  }
  if (scalar->isConst) at.fail("A constant cannot be changed.");
  unassigned_.erase(scalar->value.held);
  untouched_.erase(scalar->value.held);
  if (!scalar->isFloat)
    emit({Op::copy, scalar->value.type, scalar->value.held, value.held, zero_.held}, at);
  return read(target);
}

// In C, a sign or a cast would take only the first part of such a macro.
void Compiler::requireWhole(const Syntax& operand) const {
  if (const Syntax* value = macroOf(operand); value && value->kind == Kind::operation) {
    operand.fail(fmt::format("Put brackets round the value in the #define of {}.", operand.text));
  }
}

const Syntax* Compiler::macroOf(const Syntax& operand) const {
  const auto* macro =
      operand.kind == Kind::name ? std::get_if<Macro>(lookUp(operand.text)) : nullptr;
  return macro ? macro->value : nullptr;
}

}  // namespace clockhand::c
