#include <algorithm>
#include <utility>

#include "core/base/lists.h"
#include "core/trace/program/compiler.h"

namespace clockhand::c {

Compiler::Compiler(Program& program)
    : program_(program), unknown_(constant(unknownValue)), zero_(constant(0)) {}

void Compiler::compileWhole(const Syntax& block) {
  for (const Syntax& statement : block.children) compileStatement(statement);
  for (const std::size_t jump : returns_) land(jump);
  emit({Op::halt}, block);
  checkComments();
  for (const auto& [held, name] : unassigned_) program_.unassigned.push_back(name);
}

void Compiler::compileStatement(const Syntax& statement) {
  const std::vector<Syntax>& parts = statement.children;
  if (!loops_.empty() && statement.kind != Kind::block) ++loops_.back().statements;
  switch (statement.kind) {
    case Kind::declaration:
      return declare(statement);
    case Kind::definition:
      scopes_.front().insert_or_assign(std::string(parts.front().text),
                                       Macro{parts.size() > 1 ? &parts.back() : nullptr});
      return;
    case Kind::block:
      scopes_.emplace_back();
      for (const Syntax& part : parts) compileStatement(part);
      return scopes_.pop_back();
    case Kind::forLoop: {
      const auto clause = [](const Syntax& block) {
        return block.children.empty() ? nullptr : block.children.data();
      };
      scopes_.emplace_back();
      compileStatement(parts[0]);
      compileLoop(clause(parts[1]), clause(parts[2]), parts[3], statement);
      return scopes_.pop_back();
    }
    case Kind::whileLoop:
      return compileLoop(parts.data(), nullptr, parts.back(), statement);
    case Kind::doLoop:
      return compileLoop(&parts.back(), nullptr, parts.front(), statement);
    case Kind::branch: {
      std::size_t pending = emitJump(Op::jumpIfZero, valueOf(parts[0]), statement);
      compileStatement(parts[1]);
      if (parts.size() > 2) {
        land(std::exchange(pending, emitJump(statement)));
        compileStatement(parts[2]);
      }
      return land(pending);
    }
    case Kind::jump:
      if (statement.text.starts_with("return")) return returns_.push_back(emitJump(statement));
      if (loops_.empty()) statement.fail("'break' and 'continue' can stand only in a loop.");
      return (statement.text.starts_with("break") ? loops_.back().breaks : loops_.back().continues)
          .push_back(emitJump(statement));
    case Kind::ellipsis:
      if (loops_.empty() && program_.sites.empty()) return;
      statement.fail("The dots may stand for references. Write those out, or remove the dots.");
    default:
      valueOf(statement, false);
  }
}

// The condition is emitted after the body, so that an iteration takes one jump.
void Compiler::compileLoop(const Syntax* condition, const Syntax* step, const Syntax& body,
                           const Syntax& loop) {
  Loop started;
  if (step || condition) addLoopVariables(step ? *step : *condition, started);
  loops_.push_back(std::move(started));
  const std::size_t entry = emitJump(loop);
  const auto top = static_cast<std::uint32_t>(program_.code.size());
  if (loop.kind == Kind::doLoop) land(entry);
  compileStatement(body);
  for (const std::size_t jump : loops_.back().continues) land(jump);
  if (step) valueOf(*step, false);
  if (loop.kind != Kind::doLoop) land(entry);
  const Value goesOn = condition ? valueOf(*condition) : constant(1);
  emit({.op = Op::jumpUnlessZero,
        .target = top,
        .left = goesOn.held,
        .right = loops_.back().statements},
       condition ? *condition : loop);
  for (const std::size_t jump : loops_.back().breaks) land(jump);
  loops_.pop_back();
}

void Compiler::addLoopVariables(const Syntax& expression, Loop& loop) {
  constexpr std::size_t mostShown = 3;
  if (expression.kind != Kind::member) {
    for (const Syntax& part : expression.children) addLoopVariables(part, loop);
  }
  if (expression.kind != Kind::name || loop.variables.size() == mostShown) return;
  const auto* scalar = std::get_if<Scalar>(lookUp(expression.text));
  const auto has = [&](const Loop& other) {
    return contains(other.variables, scalar->value.held, &Site::Variable::value);
  };
  if (scalar && !scalar->isConst && !scalar->isFloat && !has(loop) &&
      std::ranges::none_of(loops_, has))
    loop.variables.push_back({std::string(expression.text), scalar->value.held});
}

// Its body runs where it stands, and its parameters are declarations.
void Compiler::compileFunction(const Syntax& function) {
  if (std::exchange(hasFunction_, true) || scopes_.size() > 1)
    function.fail(
        "There can be only one function, since calls cannot be followed. Run each function as a "
        "program of its own.");
  scopes_.emplace_back();
  for (const Syntax& parameter : function.find(Kind::parameters)->children)
    declare(parameter, true);
  compileStatement(function.children.back());
  scopes_.pop_back();
  for (const std::size_t jump : std::exchange(returns_, {})) land(jump);
}

Compiler::Value Compiler::newValue(IntegerType type, std::int64_t start, bool isConstant) {
  program_.registers.push_back(start);
  return {static_cast<Register>(program_.registers.size() - 1), type, isConstant};
}

std::size_t Compiler::emit(Instruction instruction, const Syntax& at) {
  instruction.place = static_cast<std::uint32_t>(at.text.data() - program_.text.data());
  program_.code.push_back(instruction);
  return program_.code.size() - 1;
}

void compile(Program& program) {
  const Syntax whole = parse(program.text);
  Compiler(program).compileWhole(whole);
}

}  // namespace clockhand::c
