#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/input/input.h"
#include "core/trace/program/compiler.h"
#include "core/trace/syntax/characters.h"

namespace clockhand::c {
namespace {

// So that no address overflows.
constexpr std::uint64_t mostBytes = std::uint64_t{1} << 56;
constexpr std::size_t mostArrays = 64;
constexpr std::size_t mostDimensions = 32;

bool hasWord(const Syntax& type, std::string_view word) {
  return std::ranges::any_of(type.children, [&](const Syntax& part) {
    return part.kind == Syntax::Kind::sign && part.text == word;
  });
}

DataType basicType(const Syntax& type) {
  constexpr auto sizes =
      std::to_array<std::pair<std::string_view, std::uint8_t>>({{"char", 1},
                                                                {"short", 2},
                                                                {"float", 4},
                                                                {"double", 8},
                                                                {"long", 8},
                                                                {"size_t", 8},
                                                                {"int8_t", 1},
                                                                {"int16_t", 2},
                                                                {"int64_t", 8},
                                                                {"uint8_t", 1},
                                                                {"uint16_t", 2},
                                                                {"uint64_t", 8}});
  if (hasWord(type, "long") && hasWord(type, "double"))
    type.fail("The size of a long double differs between computers. Use double.");
  const auto* const sized =
      std::ranges::find_if(sizes, [&](const auto& each) { return hasWord(type, each.first); });
  const std::uint8_t bytes = sized == sizes.end() ? 4 : sized->second;
  const bool isUnsigned =
      hasWord(type, "size_t") || std::ranges::any_of(type.children, [](const Syntax& word) {
        return word.kind == Syntax::Kind::sign && word.text.starts_with('u');
      });
  return {bytes,
          bytes,
          {static_cast<std::uint8_t>(8 * bytes), isUnsigned},
          hasWord(type, "float") || hasWord(type, "double")};
}

// "320", "0x1000" or "0080 00C0H"
std::optional<std::uint64_t> addressIn(std::string_view text) {
  std::string digits = lowercase(text);
  const bool isHexadecimal = digits.find_first_of("xh") != std::string::npos;
  std::erase_if(digits, [](char letter) { return contains(std::string_view("xh _"), letter); });
  return parseInBase(digits, isHexadecimal ? 16 : 10);
}

}  // namespace

void Compiler::declare(const Syntax& declaration, bool isParameter) {
  if (declaration.find(Kind::parameters)) return compileFunction(declaration);
  const Syntax& words = declaration.children.front();
  const DataType element = typeOf(words);
  for (const Syntax& declarator : std::span(declaration.children).subspan(1)) {
    const DataType type = withExtents(element, declarator);
    if (hasWord(words, "typedef")) {
      define(declarator.children.front(), type);
    } else if (!type.extents.empty()) {
      declareArray(declarator, type, isParameter);
    } else if (hasWord(words, "static") && !loops_.empty()) {
      declarator.fail("Declare a static variable above the loops.");
    } else {
      declareScalar(declarator, type, hasWord(words, "const") || hasWord(words, "constexpr"),
                    isParameter);
    }
  }
}

void Compiler::declareScalar(const Syntax& declarator, const DataType& type, bool isConst,
                             bool isParameter) {
  const Syntax& name = declarator.children.front();
  if (declarator.find(Kind::place) || !type.members.empty()) {
    name.fail(fmt::format("Only arrays lie in memory. To put {} there, declare it with [1].",
                          inQuotes(name.text)));
  }
  // A constant above the function gives its parameter a value.
  if (isParameter && lookUp(name.text)) return;
  const Syntax* initial = declarator.find(Kind::initial);
  if (initial && initial->children.empty()) initial->fail("Write the value without braces.");
  Value value = initial ? valueOf(initial->children.front()) : isParameter ? unknown_ : zero_;
  if (type.isFloat) value = unknown_;
  if (isConst && value.isConstant)
    return define(name, Scalar{converted(value, type.integer, name), type.isFloat, true});
  Scalar scalar{newValue(type.integer), type.isFloat};
  write(scalar, value, name);
  if (value.isConstant) untouched_[scalar.value.held] = converted(value, type.integer, name);
  scalar.isConst = isConst;
  define(name, scalar);
}

void Compiler::declareArray(const Syntax& declarator, const DataType& type, bool isParameter) {
  const Syntax& name = declarator.children.front();
  std::vector<Member>& arrays = program_.arrays;
  // An array above the function is the one that its parameter of the same name gets.
  if (const auto* above = std::get_if<ArrayNumber>(lookUp(name.text)); above && isParameter) {
    const DataType& given = arrays[above->number].type;
    if (given.extents == type.extents && given.elementBytes == type.elementBytes) return;
    name.fail(fmt::format("{} is declared above with another size or type.", inQuotes(name.text)));
  }
  Member array{std::string(name.text),
               arrays.empty()
                   ? 0
                   : alignedUp(arrays.back().offset + arrays.back().type.bytes(), type.alignment),
               type};
  if (const Syntax* place = declarator.find(Kind::place)) {
    array.offset =
        static_cast<std::uint64_t>(constantOf(place->children.front(), "The address of an array"));
    ++placed_;
    program_.hexadecimal =
        program_.hexadecimal || place->text.find_first_of("xXhH") != std::string_view::npos;
  }
  if (array.offset > mostBytes) name.fail("The address of an array must be from 0 to 2^56.");
  if (arrays.size() == mostArrays)
    name.fail(fmt::format("A program can have at most {} arrays.", mostArrays));
  for (const Member& other : arrays) {
    if (other.holds(array.offset) || array.holds(other.offset)) {
      name.fail(fmt::format(
          "The arrays {} and {} overlap in memory. Give one of them another address with @.",
          other.name, array.name));
    }
  }
  define(name, ArrayNumber{arrays.size()});
  arrays.push_back(std::move(array));
  declaredAt_.push_back(name.text.data());
}

// A question that gives an address in a comment would get the answer for another address. Such an
// address belongs to the array that its line has named last, or else to any.
void Compiler::checkComments() const {
  const std::vector<Member>& arrays = program_.arrays;
  if (placed_ == arrays.size()) return;
  std::map<const char*, const Member*> mentions;
  for (std::size_t at = 0; at < arrays.size(); ++at) mentions[declaredAt_[at]] = &arrays[at];
  for (const Syntax& word : commentWords(program_.text)) {
    const char* place = word.text.data();
    if (word.kind == Kind::name) {
      if (const Member* array = findBy(arrays, word.text, &Member::name)) mentions[place] = array;
      continue;
    }
    const auto after = mentions.lower_bound(place);
    const bool isNamed =
        after != mentions.begin() && countLineBreaks({std::prev(after)->first, place}) == 0;
    if (!isNamed && word.kind == Kind::place) continue;
    const std::string_view text = word.kind == Kind::place ? word.children.front().text : word.text;
    const std::optional<std::uint64_t> address = addressIn(text);
    if (isNamed ? std::prev(after)->second->offset == address
                : address && contains(arrays, *address, &Member::offset))
      continue;
    word.fail(fmt::format(
        "A comment has the address {}, but comments do not place arrays. If an array starts there, "
        "write @ and the address after its size, as in int a[64] @ 0x1000; If none does, remove "
        "the comment.",
        text));
  }
}

void Compiler::define(const Syntax& name, Symbol symbol) {
  if (!scopes_.back().emplace(name.text, std::move(symbol)).second) {
    name.fail(fmt::format("{} is declared twice, or is used before it is declared.",
                          inQuotes(name.text)));
  }
}

DataType Compiler::typeOf(const Syntax& type) {
  if (const Syntax* structure = type.find(Kind::structure)) return structureOf(*structure);
  const Syntax* name = type.find(Kind::name);
  if (!name) return withExtents(basicType(type), type);
  const Symbol* symbol = lookUp(name->text);
  if (!symbol) symbol = lookUp(fmt::format("struct {}", name->text));
  if (const auto* named = std::get_if<DataType>(symbol)) return *named;
  name->fail(fmt::format(
      "{} is not a type. The types are char, short, int, long, float, double and structs of those.",
      inQuotes(name->text)));
}

DataType Compiler::structureOf(const Syntax& structure) {
  const Syntax* name = structure.find(Kind::name);
  const std::string key = fmt::format("struct {}", name ? name->text : "");
  const Syntax* block = structure.find(Kind::block);
  if (!block) {
    if (const auto* known = std::get_if<DataType>(lookUp(key))) return *known;
    structure.fail(
        fmt::format("{} is not declared. List its members above, as in struct p {{ int x, y; }};",
                    inQuotes(key)));
  }
  DataType type;
  for (const Syntax& declaration : block->children) {
    if (declaration.kind != Kind::declaration || declaration.find(Kind::parameters))
      declaration.fail("A struct can hold only members.");
    const DataType element = typeOf(declaration.children.front());
    for (const Syntax& declarator : std::span(declaration.children).subspan(1)) {
      type.add(std::string(declarator.children.front().text), withExtents(element, declarator));
      if (type.bytes() > mostBytes) declarator.fail("The struct is too large.");
    }
  }
  if (type.members.empty()) structure.fail("A struct needs at least one member.");
  if (name) scopes_.back().insert_or_assign(key, type);
  return type;
}

DataType Compiler::withExtents(DataType type, const Syntax& declarator) {
  std::ptrdiff_t outer = 0;  // These extents go before those of a typedef.
  for (const Syntax& index : declarator.children) {
    if (index.kind != Kind::index) continue;
    const std::int64_t extent = constantOf(index.children.front(), "The size of an array");
    if (extent < 1 || static_cast<std::uint64_t>(extent) > mostBytes / type.bytes() ||
        type.extents.size() == mostDimensions) {
      index.fail(
          fmt::format("The size of an array must be at least 1, and all of it must fit in 2^56 "
                      "bytes and {} dimensions.",
                      mostDimensions));
    }
    type.extents.insert(type.extents.begin() + outer++, static_cast<std::uint64_t>(extent));
  }
  return type;
}

std::int64_t Compiler::constantOf(const Syntax& expression, std::string_view what) {
  const bool outer = std::exchange(needsConstant_, loops_.empty());
  const Value value = valueOf(expression);
  needsConstant_ = outer;
  if (value.isConstant && value.held != unknown_.held) return program_.registers[value.held];
  expression.fail(
      fmt::format("{} must be a constant, and {} is none. Give its value above, as in #define N 8 "
                  "or const int n = 8;",
                  what, inQuotes(trimmed(expression.text))));
}

const Compiler::Symbol* Compiler::lookUp(std::string_view name) const {
  for (std::size_t depth = scopes_.size(); depth-- > 0;) {
    if (const auto found = scopes_[depth].find(name); found != scopes_[depth].end())
      return &found->second;
  }
  return nullptr;
}

// A name that was not declared is an int, as exams leave it.
const Compiler::Symbol& Compiler::symbolOf(const Syntax& name) {
  if (const Symbol* known = lookUp(name.text)) return *known;
  const Value value = newValue({});
  unassigned_[value.held] = name.text;
  return scopes_.front().emplace(name.text, Scalar{value}).first->second;
}

}  // namespace clockhand::c
