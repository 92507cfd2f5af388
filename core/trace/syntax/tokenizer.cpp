#include "core/trace/syntax/tokenizer.h"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/syntax/characters.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

// Looking no further than this keeps the time linear on a long run of dashes or spaces.
constexpr std::size_t nearBytes = 64;

// '3' for ³; 0 for any other character.
char raisedDigit(char32_t code) {
  const std::size_t digit = code < 0x80 ? 10 : std::u32string_view(U"⁰¹²³⁴⁵⁶⁷⁸⁹").find(code);
  return digit < 10 ? static_cast<char>('0' + digit) : '\0';
}

// Dots after anything else are part of a name, as in a path.
bool mayStartRange(std::string_view text) {
  if (text.size() > nearBytes || text.find(':') != std::string_view::npos) return false;
  if (text.ends_with('*')) text.remove_suffix(1);
  return !text.empty() && (isDigit(text.back()) || isShortItem(text) || hasHexSuffix(text));
}

// A token with an operation in front, such as r:B*, is a literal name and keeps its suffix.
void applySuffixes(Token& token) {
  std::string& text = token.text;
  const auto keepOriginal = [&] {
    if (token.original.empty()) token.original = text;
  };
  for (const std::string_view star : {"*", "∗", "ʷ"}) {
    if (!text.ends_with(star) || text.find(star) + star.size() != text.size() || text == star ||
        text.find(':') != std::string::npos) {
      continue;
    }
    keepOriginal();
    text.erase(text.size() - star.size());
    token.starred = true;
    break;
  }
  // a₁ is a1.
  constexpr std::string_view subscriptStart = "\xe2\x82";
  for (std::size_t at = 1; at < nearBytes && at + 2 < text.size(); ++at) {
    const int digit = static_cast<unsigned char>(text[at + 2]) - 0x80;
    if (text.compare(at, 2, subscriptStart) != 0 || digit > 9) continue;
    keepOriginal();
    text.replace(at, 3, 1, static_cast<char>('0' + digit));
  }
  if (!hasHexSuffix(text)) return;
  keepOriginal();
  text = "0x" + text.substr(0, text.size() - 1);
  token.hexSuffix = true;
}

// Joins the operation of 2(w) to its page, if `rest` starts with one. Returns its bytes.
std::size_t takeBracketedOperation(Token& token, std::string_view rest) {
  const Character open = firstCharacter(rest);
  if (narrowed(open.code) != '(') return 0;
  const std::size_t close = std::min(rest.find(')'), rest.find("）"));
  if (close == std::string_view::npos) return 0;
  const auto op = parseOperation(cleaned(rest.substr(open.bytes, close - open.bytes)));
  if (!op || !isShortItem(token.text) || parseItem(token.text).marked) return 0;
  const std::size_t end = close + firstCharacter(rest.substr(close)).bytes;
  // In (r)1(w)2 each operation belongs to the page after it.
  const Character after = firstCharacter(rest.substr(end));
  if (after.bytes > 0 && roleOf(after.code) == Role::plain) return 0;
  token.text.insert(0, op == Op::write ? "w:" : "r:");
  return end;
}

bool startsWithSpreadsheetError(std::string_view text) {
  constexpr auto errors = std::to_array<std::string_view>(
      {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"});
  return std::ranges::any_of(errors, [&](auto error) { return text.starts_with(error); });
}

}  // namespace

bool startsComment(std::string_view text) {
  return text.starts_with('#') && !startsWithSpreadsheetError(text);
}

inline Character Tokenizer::at(std::size_t offset) {
  std::string_view text = text_.peek(offset + mostCharacterBytes);
  text.remove_prefix(offset);
  return firstCharacter(text);
}

bool Tokenizer::next(Token& token) {
  skipGap();
  if (text_.peek(nearBytes).empty()) return false;

  token.kind = Token::Kind::repeat;
  token.grouped = false;
  std::size_t length = afterGroup_ || touchesToken_ ? takeRepeat(token) : 0;
  if (length == 0) {
    length = dotsBytes(0);
    token.kind = Token::Kind::dots;
    token.text = text_.peek(1).substr(0, length);
  }
  if (length == 0) {
    token.kind = Token::Kind::item;
    length = takeGroups(token, takeItem(token));
    if (narrowed(at(length).code) == '(') {
      length +=
          takeBracketedOperation(token, text_.peek(length + nearBytes).substr(length, nearBytes));
    }
  }
  token.original.clear();
  if (length != token.text.size()) token.original = text_.peek(1).substr(0, length);
  token.starred = token.hexSuffix = false;
  if (token.kind == Token::Kind::item && !isDigit(token.text.back())) {
    applySuffixes(token);
  }
  text_.skip(length);
  token.line = line_;
  token.end = text_.offset();
  token.closed = std::exchange(closed_, 0);
  token.opened = std::exchange(opened_, 0);
  token.startsLine = std::exchange(startsLine_, false);
  token.punctuated = std::exchange(punctuated_, false);
  token.dashed = std::exchange(dashed_, false);
  touchesToken_ = token.kind != Token::Kind::dots;
  afterGroup_ = false;
  lastInitial_ = token.text.size() > 1 ? token.text.front() : '\0';
  return true;
}

std::size_t Tokenizer::takeItem(Token& token) {
  const std::string_view ahead = text_.peek(1);
  std::size_t length = 0;
  while (length < ahead.size() && isAlphanumeric(ahead[length])) ++length;
  token.text.assign(ahead.data(), length);
  for (Character character = at(length); character.bytes > 0; character = at(length)) {
    if (length > 0 && endsToken(character, length, token.text)) break;
    if (length > 0 && dotsBytes(length) > 0 && mayStartRange(token.text)) break;
    appendNarrowed(token.text, character.code, text_.peek(1).substr(length, character.bytes));
    length += character.bytes;
    if (length > maxNameBytes) break;
  }
  if (length > maxNameBytes) messages_.fail(line_, tooLongText(token.text));
  return length;
}

// Joins to the first `length` bytes the groups of four digits that share their 0x or 0b, or that
// end in one H. Returns the new length.
std::size_t Tokenizer::takeGroups(Token& token, std::size_t length) {
  constexpr std::size_t groupDigits = 4;
  const bool binary = hasBinaryPrefix(token.text);
  const std::size_t prefix = binary || hasHexPrefix(token.text) ? 2 : 0;
  const std::size_t digits = token.text.size() - prefix;
  // In "5 2362H" the 5 is a page of its own.
  const bool mayStart =
      digits == groupDigits || (digits < groupDigits && (prefix > 0 || punctuated_));
  if (!mayStart || !consistsOf(token.text.substr(prefix), hexadecimalDigits)) return length;
  std::string joined = token.text;
  std::size_t end = length;
  for (std::size_t groups = 1; groups < (binary ? 16 : 4) && at(end).code == ' '; ++groups) {
    const std::string group(text_.peek(end + 1 + groupDigits).substr(end + 1, groupDigits));
    if (group.size() < groupDigits || !consistsOf(group, binary ? "01" : hexadecimalDigits)) break;
    const bool hasSuffix = prefix == 0 && (at(end + 1 + groupDigits).code | 0x20) == 'h';
    end += 1 + groupDigits + (hasSuffix ? 1 : 0);
    if (isAlphanumeric(at(end).code)) break;
    joined += group + (hasSuffix ? "H" : "");
    if (prefix == 0 && !hasSuffix) continue;
    token.text = joined;
    token.grouped = true;
    length = end;
    if (hasSuffix) break;
  }
  return length;
}

// The bytes of x3, × 3, ³ or the like, if that comes next; else 0.
std::size_t Tokenizer::takeRepeat(Token& token) {
  token.text.clear();
  std::size_t end = 0;
  for (; end < nearBytes && raisedDigit(at(end).code) != 0; end += at(end).bytes) {
    token.text += raisedDigit(at(end).code);
  }
  if (end > 0 || !afterGroup_) return end;
  const char32_t sign = narrowed(at(0).code);
  if (std::u32string_view(U"xX*^×✕").find(sign) == std::u32string_view::npos) return 0;
  // In "(x1 x2) x3" the last is a page like the others.
  if (sign == static_cast<char32_t>(lastInitial_) && text_.offset() != groupEnd_) return 0;
  end = at(0).bytes;
  while (end < nearBytes && roleOf(at(end).code) == Role::space) end += at(end).bytes;
  for (; end < 2 * nearBytes && isDigit(narrowed(at(end).code)); end += at(end).bytes) {
    token.text += static_cast<char>(narrowed(at(end).code));
  }
  const Character after = at(end);
  if (token.text.empty() || (after.bytes > 0 && !endsToken(after, end, token.text))) return 0;
  return end;
}

// The bytes of "..", ". . ." or "…" at `offset`; else 0.
std::size_t Tokenizer::dotsBytes(std::size_t offset) {
  std::size_t end = offset;
  std::size_t dots = 0;
  for (std::size_t next = offset; next < offset + nearBytes;) {
    const Character character = at(next);
    const char32_t code = narrowed(character.code);
    if (code == '.' || code == U'·' || code == U'。') {
      ++dots;
    } else if (code == U'…' || code == U'⋯' || code == U'‥') {
      dots += 2;
    } else {
      break;
    }
    end = next += character.bytes;
    if (at(next).code == ' ') ++next;
  }
  return dots >= 2 && at(end).code != '/' ? end - offset : 0;
}

void Tokenizer::countBracket(char32_t code) {
  afterGroup_ = false;
  if (code == '(' || code == '[' || code == '{') ++opened_;
  if (code != ')' && code != ']' && code != '}') return;
  afterGroup_ = opened_ == 0;
  groupEnd_ = text_.offset();
  if (afterGroup_) {
    ++closed_;
  } else {
    --opened_;
  }
}

std::string_view Tokenizer::textAhead() {
  return touchesToken_ ? text_.peek(2 * nearBytes) : std::string_view();
}

void Tokenizer::takeAhead(std::size_t bytes) {
  line_ += countLineBreaks(text_.peek(1).substr(0, bytes));
  text_.skip(bytes);
}

bool Tokenizer::atLineEnd() {
  skipGap();
  return startsLine_ || text_.peek(1).empty();
}

bool Tokenizer::hasLeft(std::size_t count) {
  constexpr std::size_t farBytes = 4096;
  const std::string_view rest = text_.peek(farBytes);
  return rest.size() < farBytes && tokensOf(rest, messages_, count + 1).size() == count;
}

void Tokenizer::skipGap() {
  for (Character character = at(0); character.bytes > 0; character = at(0)) {
    const Role role = roleOf(character.code);
    if (role == Role::plain) return;
    if (role == Role::comment) {
      if (startsWithSpreadsheetError(text_.peek(nearBytes))) return;
      skipComment();
    } else if (role == Role::lineBreak) {
      text_.skip(character.code == '\r' && at(1).code == '\n' ? 2 : character.bytes);
      ++line_;
      startsLine_ = true;
      afterGroup_ = false;
    } else if (role == Role::space || role == Role::bracket) {
      text_.skip(character.bytes);
      if (role == Role::bracket) countBracket(narrowed(character.code));
    } else {
      const std::size_t bytes = separatorBytes(character);
      if (bytes == 0) return;
      text_.skip(bytes);
      punctuated_ = true;
      afterGroup_ = false;
    }
    dashed_ = touchesToken_ && (role == Role::dash);
    touchesToken_ = false;
  }
}

void Tokenizer::skipComment() {
  for (Character character = at(0);
       character.bytes > 0 && roleOf(character.code) != Role::lineBreak; character = at(0)) {
    text_.skip(character.bytes);
  }
}

// 0 if the punctuation mark that comes next is the start of a token.
std::size_t Tokenizer::separatorBytes(Character character) {
  const Role role = roleOf(character.code);
  if (role == Role::fullStop) return closesLine(character.bytes) ? character.bytes : 0;
  if (role == Role::equals) return narrowed(at(character.bytes).code) == '>' ? character.bytes : 0;
  if (role == Role::conjunction && !isAlphanumeric(narrowed(at(character.bytes).code)) &&
      !isBlank(at(character.bytes).code)) {
    return 0;
  }
  if (role != Role::dash) return character.bytes;
  const std::size_t end = afterDashes(0);
  const Character after = at(end);
  const bool sign = !touchesToken_ && end == character.bytes && after.bytes > 0 &&
                    roleOf(after.code) == Role::plain;
  return sign ? 0 : end;
}

bool Tokenizer::endsToken(Character character, std::size_t offset, std::string_view before) {
  const std::size_t after = offset + character.bytes;
  switch (roleOf(character.code)) {
    case Role::plain:
      return raisedDigit(character.code) != 0 && before.size() <= nearBytes &&
             isShortItem(before) && !contains(before, ':');
    case Role::conjunction:
      return isAlphanumeric(before.back()) && !contains(before.substr(0, 2), ':');
    case Role::dash:
      return dashSeparates(offset, before);
    case Role::equals:
      return narrowed(at(after).code) == '>';
    case Role::fullStop:
      return before.back() != '.' && closesLine(after);
    case Role::bracket: {
      // An apostrophe inside a word or a number (1'000) is no quote.
      const Character following = at(after);
      const bool apostrophe = character.code == '\'' || character.code == U'’';
      return !apostrophe || following.bytes == 0 || roleOf(following.code) != Role::plain;
    }
    default:
      return true;
  }
}

// A dash separates items in 1-2, A-B and a->b, but not in P-1 or x-ray.
bool Tokenizer::dashSeparates(std::size_t offset, std::string_view before) {
  std::size_t end = afterDashes(offset);
  if (narrowed(at(end).code) == '>') return true;
  if (before.size() > nearBytes || !isShortItem(before)) return false;
  std::string after;
  for (Character character = at(end);
       character.bytes > 0 && roleOf(character.code) == Role::plain && after.size() < nearBytes;
       character = at(end)) {
    after += text_.peek(1).substr(end, character.bytes);
    end += character.bytes;
  }
  after = cleaned(after);
  if (after.empty()) return true;
  return isShortItem(after) && (parseItem(before).isNumeric() || !isDigit(after.front()));
}

bool Tokenizer::closesLine(std::size_t offset) {
  for (const std::size_t start = offset; offset < start + nearBytes;) {
    const Character character = at(offset);
    const Role role = roleOf(character.code);
    if (character.bytes == 0 || role == Role::lineBreak || role == Role::comment) return true;
    if (role != Role::space && role != Role::bracket) return false;
    offset += character.bytes;
  }
  return true;
}

std::size_t Tokenizer::afterDashes(std::size_t offset) {
  const std::size_t start = offset;
  while (offset < start + nearBytes && roleOf(at(offset).code) == Role::dash) {
    offset += at(offset).bytes;
  }
  return offset;
}

std::vector<Token> tokensOf(std::string_view text, const Messages& messages, std::size_t most,
                            LineNumber line) {
  Buffer buffer(streamOf(text));
  Tokenizer tokenizer(buffer, messages, line);
  std::vector<Token> tokens;
  for (Token token; tokens.size() < most && tokenizer.next(token);) tokens.push_back(token);
  return tokens;
}

std::string joined(std::span<const Token> tokens) {
  std::string text;
  for (const Token& token : tokens) text += (text.empty() ? "" : " ") + token.written();
  return text;
}

std::string tooLongText(std::string_view text) {
  return fmt::format(
      "{} is over the limit of 1 MiB ({} bytes) for one word or page "
      "name. Separate the pages with spaces or line breaks.",
      inQuotes(text), grouped(maxNameBytes));
}

}  // namespace clockhand
