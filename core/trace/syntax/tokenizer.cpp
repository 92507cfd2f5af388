#include "core/trace/syntax/tokenizer.h"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "core/base/text.h"
#include "core/trace/syntax/characters.h"
#include "core/trace/syntax/item.h"
#include "core/trace/syntax/number_scan.h"

namespace clockhand {
namespace {

// Looking no further than this keeps the time linear on a long run of dashes or spaces.
constexpr std::size_t nearBytes = 64;

bool isAlphanumeric(char byte) {
  return isDigit(byte) || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z');
}

// Such a cell stands for a page that is lost, and is no comment.
bool startsWithSpreadsheetError(std::string_view text) {
  constexpr auto errors = std::to_array<std::string_view>(
      {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"});
  return std::ranges::any_of(errors, [&](auto error) { return text.starts_with(error); });
}

}  // namespace

inline Character Tokenizer::at(std::size_t offset) {
  std::string_view text = text_.peek(offset + mostCharacterBytes);
  text.remove_prefix(offset);
  return firstCharacter(text);
}

bool Tokenizer::next(Token& token) {
  skipGap();
  std::string_view ahead = text_.peek(nearBytes);
  if (ahead.empty()) return false;

  std::size_t length = 0;
  while (length < ahead.size() && isAlphanumeric(ahead[length])) ++length;
  token.text.assign(ahead.data(), length);
  for (Character character = at(length); character.bytes > 0; character = at(length)) {
    if (length > 0 && endsToken(character, length, token.text)) break;
    appendNarrowed(token.text, character.code, text_.peek(1).substr(length, character.bytes));
    length += character.bytes;
    if (length > maxNameBytes) break;
  }
  if (length > maxNameBytes) failAsTooLong(messages_, line_, token.text);

  token.original.clear();
  if (length != token.text.size()) token.original = text_.peek(1).substr(0, length);
  text_.skip(length);
  token.line = line_;
  token.end = text_.offset();
  token.startsLine = std::exchange(startsLine_, false);
  token.punctuated = std::exchange(punctuated_, false);
  touchesToken_ = true;
  return true;
}

std::span<const Token> Tokenizer::nextLine(std::size_t most) {
  lineTokens_.resize(most);
  std::size_t count = 0;
  while (count < most && (count == 0 || !atLineEnd()) && next(lineTokens_[count])) ++count;
  return std::span(lineTokens_).first(count);
}

std::span<std::uint64_t> Tokenizer::nextNumbers(std::span<std::uint64_t> room) {
  if (!touchesToken_) return {};
  const std::string_view text = text_.peek(2 * nearBytes);
  const ScannedNumbers scanned = scanNumbers(text, room);
  line_ += countLineBreaks(text.substr(0, scanned.bytes));
  text_.skip(scanned.bytes);
  return room.first(scanned.count);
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
    } else if (role == Role::space || role == Role::bracket) {
      text_.skip(character.bytes);
    } else {
      const std::size_t bytes = separatorBytes(character);
      if (bytes == 0) return;
      text_.skip(bytes);
      punctuated_ = true;
    }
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
      return false;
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

// It does in 1-2, A-B and a->b, but not in P-1 or x-ray.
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

void failAsTooLong(const Messages& messages, LineNumber line, std::string_view text) {
  messages.fail(line, fmt::format("{} is over the limit of 1 MiB ({} bytes) for one word or page "
                                  "name. Separate the pages with spaces or line breaks.",
                                  inQuotes(text), grouped(maxNameBytes)));
}

}  // namespace clockhand
