#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/base/error.h"

namespace clockhand::c {

inline constexpr std::size_t mostProgramBytes = 64 * 1024;
inline constexpr int deepestNesting = 200;

// A mistake in a program, or something that it may not do.
class CodeError : public Error {
 public:
  CodeError(const char* place, const std::string& message) : Error(message), place_(place) {}

  const char* place() const { return place_; }  // In the program's text.

 private:
  const char* place_;
};

// A node of the syntax tree. The comment on each kind gives its children.
struct Syntax {
  enum class Kind : std::uint8_t {
    name,
    number,
    sign,        // An operator, or a word of a type.
    sequence,    // Expressions with commas between them.
    assignment,  // Target, sign, value.
    choice,      // Condition, value, other value.
    operation,   // Operands with signs between them, whatever their precedence.
    prefix,      // Sign, operand.
    cast,        // Type, operand.
    size,        // A type or an operand.
    postfix,     // An operand, then any indices, members and signs.
    group,       // An expression in brackets.
    index,       // An expression. In a declarator, it is an extent.
    member,      // A name.

    type,         // Signs, and perhaps a structure, a name or extents.
    structure,    // Perhaps a name, perhaps a block of declarations.
    declarator,   // A name, its extents, perhaps a place, perhaps an initial value.
    place,        // The expression after @.
    initial,      // An expression; nothing for a list in braces.
    declaration,  // A type, declarators, and for a function its parameters and its block.
    parameters,   // Declarations.
    definition,   // A name, and the expression that #define gives it, if any.

    block,      // Statements.
    forLoop,    // A statement, two blocks that may hold an expression, and the body.
    whileLoop,  // Condition, body.
    doLoop,     // Body, condition.
    branch,     // Condition, statement, perhaps another.
    jump,       // Its text starts with break, continue or return.
    ellipsis,   // Dots, for code that was left out.
  };

  const Syntax* find(Kind wanted) const;  // The first such child, or null.
  [[noreturn]] void fail(const std::string& message) const {
    throw CodeError(text.data(), message);
  }

  Kind kind = Kind::block;
  std::string_view text;
  std::vector<Syntax> children;
};

// Replaces the typographic characters in code that was copied from a PDF or a web page by ASCII.
std::string plainCode(std::string_view text);

// The block of the whole text, which must outlive it. Throws a CodeError.
Syntax parse(std::string_view text);

// From its comments, in order: each name; each number that is hexadecimal or follows "address";
// and as a place, each other number that follows "at".
std::vector<Syntax> commentWords(std::string_view text);

// Whether the text has an index or an extent, and declares an array or has a loop.
bool looksLikeProgram(std::string_view text);

}  // namespace clockhand::c
