#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/trace/program/program.h"
#include "core/trace/program/syntax.h"

namespace clockhand::c {

// Turns the syntax tree into instructions, in one pass. Its three parts are in declarations.cpp,
// expressions.cpp and statements.cpp.
class Compiler {
 public:
  explicit Compiler(Program& program);

  void compileWhole(const Syntax& block);

 private:
  using Kind = Syntax::Kind;
  using Op = Instruction::Op;

  struct Value {
    Register held = 0;
    IntegerType type;
    bool isConstant = false;  // Its register has it from the start.
  };
  struct Scalar {
    Value value;
    bool isFloat = false;
    bool isConst = false;
  };
  struct ArrayNumber {
    std::size_t number = 0;
  };
  struct Macro {
    const Syntax* value = nullptr;
  };
  using Symbol = std::variant<Scalar, ArrayNumber, DataType, Macro>;
  // What can be assigned to. The site's indices have been computed.
  using Target = std::variant<Scalar, Site>;
  struct Loop {
    std::vector<Site::Variable> variables;
    std::vector<std::size_t> breaks;  // Jumps to backpatch, like `continues`.
    std::vector<std::size_t> continues;
    std::uint32_t statements = 1;
  };
  // Counts how deep the compiler is, since macros can nest further than the text does.
  class Descent;

  void declare(const Syntax& declaration, bool isParameter = false);
  void declareScalar(const Syntax& declarator, const DataType& type, bool isConst,
                     bool isParameter);
  void declareArray(const Syntax& declarator, const DataType& type, bool isParameter);
  void checkComments() const;
  void define(const Syntax& name, Symbol symbol);
  DataType typeOf(const Syntax& type);
  DataType structureOf(const Syntax& structure);
  DataType withExtents(DataType type, const Syntax& declarator);
  std::int64_t constantOf(const Syntax& expression, std::string_view what);
  const Symbol* lookUp(std::string_view name) const;
  const Symbol& symbolOf(const Syntax& name);

  Value valueOf(const Syntax& expression, bool isUsed = true);
  Value numberOf(const Syntax& number);
  Value sizeOf(const Syntax& operand);
  Value choiceOf(const Syntax& choice);
  Value prefixOf(const Syntax& prefix);
  Value postfixOf(const Syntax& postfix, bool isUsed);
  void flatten(const Syntax& operation, std::vector<const Syntax*>& items);
  Value operationOf(std::span<const Syntax* const>& items, int leastPrecedence);
  Value shortCircuit(const Syntax& sign, Value left, std::span<const Syntax* const>& items);
  Value combined(std::string_view sign, Value left, Value right, const Syntax& at);
  Value converted(Value value, IntegerType type, const Syntax& at);
  Target targetOf(const Syntax& expression, std::size_t suffixesLeftOut = 0);
  Site siteOf(std::size_t array, std::span<const Syntax> suffixes, const Syntax& whole);
  Value read(const Target& target);
  Value write(const Target& target, Value value, const Syntax& at);
  void requireWhole(const Syntax& operand) const;
  const Syntax* macroOf(const Syntax& operand) const;

  void compileStatement(const Syntax& statement);
  void compileLoop(const Syntax* condition, const Syntax* step, const Syntax& body,
                   const Syntax& loop);
  void compileFunction(const Syntax& function);
  void addLoopVariables(const Syntax& expression, Loop& loop);

  Value newValue(IntegerType type, std::int64_t start = 0, bool isConstant = false);
  Value constant(std::int64_t value, IntegerType type = {}) { return newValue(type, value, true); }
  std::size_t emit(Instruction instruction, const Syntax& at);
  std::size_t emitJump(Op op, Value condition, const Syntax& at) {
    return emit({.op = op, .left = condition.held}, at);
  }
  std::size_t emitJump(const Syntax& at) { return emitJump(Op::jumpIfZero, zero_, at); }
  void land(std::size_t jump) {
    program_.code[jump].target = static_cast<std::uint32_t>(program_.code.size());
  }

  Program& program_;
  Value unknown_;
  Value zero_;
  std::vector<std::map<std::string, Symbol, std::less<>>> scopes_{1};
  std::vector<Loop> loops_;
  std::vector<std::size_t> returns_;
  std::map<Register, std::string> unassigned_;
  // The scalars that still have their first value, which can size an array.
  std::map<Register, Value> untouched_;
  bool needsConstant_ = false;
  bool hasFunction_ = false;
  std::vector<const char*> declaredAt_;  // For each array, in the text.
  std::size_t placed_ = 0;               // Arrays with an @.
  int depth_ = 0;
  std::size_t descents_ = 0;
};

}  // namespace clockhand::c
