#include "core/check/program/input_layout.h"

#include <algorithm>
#include <array>
#include <bit>
#include <regex>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/system/process.h"

namespace clockhand {
namespace {

constexpr std::array<std::string_view, 6> sizeNames{"frames", "bytes", "kb",
                                                    "sets",   "ways",  "page-size"};
constexpr std::string_view logarithmMark = ":log2";

std::string unescaped(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t known = text[at] == '\\' && at + 1 < text.size()
                                  ? std::string_view("nrt\\").find(text[at + 1])
                                  : text.npos;
    plain += known == text.npos ? text[at] : "\n\r\t\\"[known];
    at += known == text.npos ? 0 : 1;
  }
  return plain;
}

bool isName(std::string_view text) {
  return std::regex_match(text.begin(), text.end(), std::regex(R"([A-Za-z][-\w]*(:\S*)?)"));
}

}  // namespace

InputLayout::InputLayout(std::span<const std::string> command, std::string_view input,
                         std::string_view each, CacheShape cache, std::string fileName)
    : cache_(std::move(cache)),
      fileName_(std::move(fileName)),
      input_(parse(unescaped(input), Place::input)),
      each_(parse(unescaped(each), Place::each)) {
  for (const std::string& word : command) command_.push_back(parse(word, Place::command));
  if (!holds(each_, Kind::page) && !hasAddresses()) {
    throw UsageError("--each needs {page} or {address}, as in --each '{address} {op:R/W}'.");
  }
  if (!holds(input_, Kind::references) && !hasReferencesInCommand()) {
    throw UsageError(R"(--input needs {refs}, as in --input '{frames}\n{count}\n{refs}'.)");
  }
}

InputLayout::Template InputLayout::parse(std::string_view text, Place place) const {
  Template pieces(1);
  while (!text.empty()) {
    const std::size_t close = text.starts_with('{') ? text.find_first_of("{}", 1) : text.npos;
    // In a command, ${count} is the shell's own.
    const bool isShells = place == Place::command && pieces.back().text.ends_with('$');
    const bool isBraced = close != text.npos && text[close] == '}' && !isShells;
    // "{{name}}" gives "{name}".
    const bool isDoubled = place == Place::command && isBraced &&
                           isName(text.substr(1, close - 1)) && pieces.back().text.ends_with('{') &&
                           text.substr(close).starts_with("}}");
    const Piece piece =
        isBraced && !isDoubled ? placeholder(text.substr(1, close - 1), place) : Piece();
    if (isDoubled) {
      pieces.back().text += text.substr(1, close);
      text.remove_prefix(close + 2);
    } else if (piece.kind == Kind::text) {
      pieces.back().text += piece.text.empty() ? text.substr(0, 1) : piece.text;
      text.remove_prefix(piece.text.empty() ? 1 : close + 1);
    } else {
      pieces.insert(pieces.end(), {piece, Piece()});
      text.remove_prefix(close + 1);
    }
  }
  return pieces;
}

InputLayout::Piece InputLayout::placeholderOfEach(std::string_view inside) {
  using enum Kind;
  if (inside == "page") return {page};
  if (inside == "address") return {hexAddress};
  if (inside == "address:decimal") return {decimalAddress};
  std::vector<std::string> words;
  const auto typed = split(inside.starts_with("op:") ? inside.substr(3) : "", '/');
  for (const std::string_view word : typed) addOnce(words, std::string(word));
  if (words.size() == typed.size() && (words.size() == 2 || words.size() == 3))
    return {.kind = operation, .words = words};
  throw UsageError(fmt::format(
      "--each cannot hold {{{}}}. It can hold {{page}}, {{address}}, {{address:decimal}} and "
      "{{op:R/W}}, with your own two words for a read and a write.",
      inside));
}

// An empty piece of text for {file}, and for braces in a command that hold no name, as a script's
// do.
InputLayout::Piece InputLayout::placeholder(std::string_view inside, Place place) const {
  using enum Kind;
  if (place == Place::each) return placeholderOfEach(inside);
  const bool logarithm = inside.ends_with(logarithmMark);
  const std::string_view name =
      inside.substr(0, inside.size() - (logarithm ? logarithmMark.size() : 0));
  if (contains(sizeNames, name)) return {size, std::string(name), logarithm};
  if (inside == "policy") return {text, cache_.policy};
  if (inside.starts_with("policy:")) return {text, policyWord(inside.substr(7))};
  if (inside == "count") return {count};
  if (inside == "refs") return {references};
  if (inside.starts_with("refs:"))
    return {.kind = references, .separator = std::string(inside.substr(5))};
  constexpr std::string_view known =
      "{frames}, {bytes}, {kb}, {sets}, {ways}, {page-size}, a logarithm such as {sets:log2}, "
      "{policy}, {count} and {refs}";
  if (place == Place::command) {
    if (inside == "file" || !isName(inside)) return {};
    throw UsageError(
        fmt::format("The command cannot hold {{{0}}}. It can hold {{file}}, {1}. If your program "
                    "should get these braces, write {{{{{0}}}}}.",
                    inside, known));
  }
  throw UsageError(fmt::format(
      "--input cannot hold {{{}}}. It can hold {}; --each says how one reference is written.",
      inside, known));
}

std::string InputLayout::policyWord(std::string_view words) const {
  const std::vector<std::string_view> each = split(words, '/');
  if (each.size() == cache_.places && !contains(each, "")) return std::string(each[cache_.place]);
  throw UsageError(fmt::format(
      "{{policy:{}}} needs one word for each policy of -p, which names {}.", words, cache_.places));
}

std::optional<std::uint64_t> InputLayout::sizeFor(const Piece& piece, std::uint32_t frames) const {
  const std::uint64_t bytes = frames * pageSize();
  const std::uint64_t ways = cache_.ways.value_or(std::max(frames, 1U));
  const std::array<std::uint64_t, sizeNames.size()> values{frames,        bytes, bytes / 1024,
                                                           frames / ways, ways,  pageSize()};
  const std::uint64_t value = values.at(positionOf(sizeNames, piece.text));
  if ((piece.text == "kb" && bytes % 1024 != 0) || (piece.logarithm && !std::has_single_bit(value)))
    return std::nullopt;
  return piece.logarithm ? static_cast<std::uint64_t>(std::countr_zero(value)) : value;
}

std::vector<InputLayout::Piece> InputLayout::sizePieces() const {
  Template pieces = input_;
  for (const Template& word : command_) pieces.insert(pieces.end(), word.begin(), word.end());
  std::erase_if(pieces, [](const Piece& piece) { return piece.kind != Kind::size; });
  return pieces;
}

bool InputLayout::tellsFrames() const {
  return std::ranges::any_of(sizePieces(), [this](const Piece& piece) {
    return piece.text != "page-size" && piece.text != (cache_.ways ? "ways" : "sets");
  });
}

bool InputLayout::tellsBytes() const {
  return std::ranges::any_of(sizePieces(), [](const Piece& piece) {
    return piece.text == "bytes" || piece.text == "kb" || piece.text == "page-size";
  });
}

bool InputLayout::canTell(std::uint32_t frames) const {
  return std::ranges::all_of(
      sizePieces(), [&](const Piece& piece) { return sizeFor(piece, frames).has_value(); });
}

bool InputLayout::hasModifies() const {
  return std::ranges::any_of(each_, [](const Piece& piece) { return piece.words.size() == 3; });
}

bool InputLayout::holds(const Template& pieces, Kind kind) {
  return contains(pieces, kind, &Piece::kind);
}

bool InputLayout::commandHolds(Kind kind) const {
  return std::ranges::any_of(command_, [kind](const Template& word) { return holds(word, kind); });
}

bool InputLayout::namesFile() const {
  return !fileName_.empty() || std::ranges::any_of(command_, [](const Template& word) {
    return std::ranges::any_of(word, [](const Piece& piece) {
      return piece.text.find(inputFileMark) != std::string::npos;
    });
  });
}

bool InputLayout::isValgrinds() const {
  const auto address = std::ranges::find(each_, Kind::hexAddress, &Piece::kind);
  return address != each_.end() &&
         std::regex_search(std::next(address)->text, std::regex(R"(^,\d)"));
}

bool InputLayout::endsWithZero() const {
  const auto references = std::ranges::find(input_, Kind::references, &Piece::kind);
  if (references == input_.end()) return false;
  const std::string& after = std::next(references)->text;
  const std::size_t start = after.find_first_not_of(" ,\t\r\n");
  return start != after.npos && after[start] == '0';
}

std::string InputLayout::input(const TestCase& testCase) const {
  std::string text = fill(input_, testCase);
  if (!text.empty() && !text.ends_with('\n')) text += '\n';
  return text;
}

std::vector<std::string> InputLayout::command(const TestCase& testCase) const {
  return transformed(command_, [&](const Template& word) { return fill(word, testCase); });
}

std::string InputLayout::fill(const Template& pieces, const TestCase& testCase) const {
  std::string text;
  for (const Piece& piece : pieces) {
    if (piece.kind == Kind::text) {
      text += piece.text;
    } else if (piece.kind == Kind::references) {
      addReferences(text, testCase, piece.separator.value_or("\n"));
      if (piece.separator) text.resize(text.size() - piece.separator->size());
    } else {
      text += std::to_string(piece.kind == Kind::size ? sizeFor(piece, testCase.frames).value()
                                                      : testCase.length());
    }
  }
  return text;
}

// With the separator after each.
void InputLayout::addReferences(std::string& text, const TestCase& testCase,
                                std::string_view separator) const {
  const auto firstUses = [&](std::size_t count) {
    std::string written;
    for (std::size_t index = 0; index < count; ++index) {
      addUse(written, testCase.uses[index]);
      written += separator;
    }
    return written;
  };
  const std::string round = firstUses(testCase.uses.size());
  for (std::size_t left = testCase.length() / testCase.uses.size(); left > 0; --left) text += round;
  text += firstUses(testCase.length() % testCase.uses.size());
}

void InputLayout::addUse(std::string& text, const TestCase::Use& use) const {
  const std::uint64_t address = addressOf(use);
  for (const Piece& piece : each_) {
    if (piece.kind == Kind::text) {
      text += piece.text;
    } else if (piece.kind == Kind::operation) {
      text += piece.words[!use.write ? 0 : use.readsFirst ? 2 : 1];
    } else if (piece.kind == Kind::hexAddress) {
      text += fmt::format("{:08x}", address);
    } else {
      text += std::to_string(piece.kind == Kind::page ? use.page : address);
    }
  }
}

}  // namespace clockhand
