#include "core/trace/detect/title.h"

#include <algorithm>
#include <optional>

#include "core/base/text.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/syntax/characters.h"
#include "core/trace/syntax/item.h"
#include "core/trace/syntax/tokenizer.h"

namespace clockhand {
namespace {

using Tokens = std::span<const Token>;

// A label is part of a line, and a title is judged by a few lines after it.
constexpr std::size_t mostLabelBytes = 1000;
constexpr std::size_t tokensAroundTitle = 200;
// This many pages in a row are data, whatever surrounds them. Letters need more: "Lab 3 Q 2 a".
constexpr std::size_t convincingRun = 4;
constexpr std::size_t convincingLetters = 6;
// "Homework 4, 2" has fewer numbers after its word, and "Exercise 12 a)" fewer letters before its
// bracket.
constexpr std::size_t leastPagesAfterTitle = 3;
constexpr std::size_t longestEnumerator = 3;
// A title may have this many words, and two more for each page. A longer one is a text.
constexpr std::size_t wordsInShortTitle = 12;
constexpr std::size_t titleWordsPerPage = 2;
// A shorter word may be the name of a page.
constexpr std::size_t leastLettersOfWord = 4;

// What a program or a spreadsheet writes in place of a number.
bool isMissingValue(std::string_view text) {
  return text.starts_with('#') || spellsAny(text, {"nan", "null", "none", "inf", "infinity"});
}

bool isWordToken(const Token& token) {
  return isWord(token.text) && !isMissingValue(token.text) && !spells(token.text, "and") &&
         !parseMemoryOperation(token.text);
}

bool isNumberToken(const Token& token) {
  return parseItem(token.text).isNumeric() ||
         (!isWord(token.text) && token.text.size() >= leastAddressDigits &&
          parseAddress(token.text));
}

// A page, or what stands between pages, other than a name that is a word.
bool isDataToken(const Token& token) {
  return isNumberToken(token) || !parseItem(token.text).isBareName() || spells(token.text, "and");
}

bool isDataOrLetter(const Token& token) {
  return isDataToken(token) || isShortItem(token.text);
}

std::size_t longestRun(Tokens tokens, bool (*test)(const Token&)) {
  std::size_t longest = 0;
  std::size_t run = 0;
  for (const Token& token : tokens) longest = std::max(longest, run = test(token) ? run + 1 : 0);
  return longest;
}

bool isCommaList(Tokens tokens) {
  return tokens.size() >= leastPagesAfterTitle &&
         std::ranges::all_of(tokens.subspan(1), &Token::punctuated);
}

bool hasDate(std::string_view line) {
  std::string shape(line.substr(0, mostLabelBytes));
  std::ranges::replace_if(shape, isDigit, '0');
  return std::ranges::count(shape, '-') < 4 && (shape.find("0000-00-00") != std::string::npos ||
                                                shape.find("00-00-0000") != std::string::npos);
}

// Whether the colon after `word` belongs to an operation (w:5, 5:w) or to a time of day.
bool isInnerColon(std::string_view word, std::string_view after) {
  if (parseOperation(word)) return true;
  const std::string_view next = after.substr(0, after.find_first_of(" \t:"));
  const bool minutes = next.size() == 2 && parseUnsigned(next);
  return parseUnsigned(word) && (minutes || parseOperation(next.substr(0, next.find(','))));
}

// The offset after the colon or equals sign that ends the line's label, or after "a)"; else 0.
std::size_t labelBytes(std::string_view line) {
  std::size_t label = 0;
  std::size_t wordStart = 0;
  for (std::size_t at = 0; at < std::min(line.size(), mostLabelBytes);) {
    const Character character = firstCharacter(line.substr(at));
    const std::string_view word = line.substr(wordStart, at - wordStart);
    const std::string_view after = line.substr(at += character.bytes);
    const char32_t code = narrowed(character.code);
    if (code == '#') break;
    if ((code == ':' && !isInnerColon(word, after)) || (code == '=' && !after.starts_with('>')) ||
        (code == ')' && wordStart == 0 && !word.empty() && word.size() <= longestEnumerator)) {
      label = at;
    }
    if (code == ':' || roleOf(code) != Role::plain) wordStart = at;
  }
  return label;
}

class TitleFinder {
 public:
  TitleFinder(std::string_view head, const Messages& messages) : head_(head), messages_(messages) {}

  std::size_t find() {
    for (std::size_t start = 0, lines = 0; start < head_.size() && lines < mostTitleLines;) {
      const std::vector<Token> first = tokensOf(head_.substr(start), messages_, 1);
      if (first.empty()) break;
      const std::size_t lineBreak = head_.find_last_of("\r\n", start + first.front().end - 1);
      if (lineBreak != std::string_view::npos) start = std::max(start, lineBreak + 1);
      const std::size_t end = std::min(head_.find_first_of("\r\n", start), head_.size());
      if (!takeLine(start, end)) break;
      start = end;
      ++lines;
    }
    return bytes_ > 0 && standsOut() ? bytes_ : 0;
  }

 private:
  // The items, as they would be without the notation of exams.
  std::vector<Token> sample(std::string_view text) const {
    std::vector<Token> tokens = tokensOf(text, messages_, tokensAroundTitle);
    std::erase_if(tokens, [](const Token& token) { return token.kind != Token::Kind::item; });
    for (Token& token : tokens) {
      if (isLetterWithW(token.text)) token.text.pop_back();
    }
    return tokens;
  }

  // Extends the title over the line, or over its label. False once the pages have begun.
  bool takeLine(std::size_t start, std::size_t end) {
    const std::string_view line = head_.substr(start, end - start);
    const std::vector<Token> tokens = sample(line);
    std::size_t label = labelBytes(line);
    if (longestRun(sample(line.substr(0, label)), isNumberToken) >= convincingRun) label = 0;
    const std::size_t words = countIf(tokens, isWordToken);
    if (tokens.empty() || (words == 0 && label == 0)) return false;

    const bool marked = label > 0;
    if (!marked) {
      const auto rest = std::ranges::find_if_not(tokens, isWordToken);
      if (rest != tokens.begin()) label = std::prev(rest)->end;
    }
    if (holdsPages(line.substr(label), head_.substr(end), marked)) {
      if (label == 0) return false;
      bytes_ = start + label;
      (marked ? marked_ : bare_) = true;
      return false;
    }
    const std::size_t numbers = countIf(tokens, isNumberToken);
    const bool startsAsData = !marked && isDataOrLetter(tokens.front()) && words <= numbers;
    if (startsAsData || (!marked && longestRun(tokens, isShortItemToken) >= convincingLetters)) {
      return false;
    }
    bytes_ = end;
    marked_ = marked;
    return true;
  }

  static bool isRun(Tokens tokens) {
    return tokens.size() == 1 && isUnspacedString(tokens[0].text);
  }

  static bool isShortItemToken(const Token& token) { return isShortItem(token.text); }

  // Whether `tail`, the part of a line after its label, is pages, unlike the 4 of "Homework 4".
  bool holdsPages(std::string_view tail, std::string_view below, bool marked) const {
    const std::vector<Token> tokens = sample(tail);
    const std::vector<Token> next = sample(below);
    const auto fits = marked ? isDataOrLetter : isDataToken;
    if (tokens.empty() || (hasDate(tail) && !next.empty())) return false;
    if (longestRun(tokens, fits) >= convincingRun) return true;
    if (next.empty() && marked && (isCommaList(tokens) || isRun(tokens))) return true;
    if (!std::ranges::all_of(tokens, fits)) return false;
    if (tokens.size() >= leastPagesAfterTitle || next.empty() || trimmed(tail).ends_with(','))
      return true;
    const auto nextLength = std::ranges::count(next, next.front().line, &Token::line);
    const bool sameLength = std::cmp_equal(nextLength, tokens.size());
    return tokens.size() == 2 ? marked || sameLength : marked && sameLength;
  }

  // Whether the title differs enough from the rest to be no part of a text or a list of names.
  bool standsOut() const {
    const std::vector<Token> title = sample(head_.substr(0, bytes_));
    const std::vector<Token> rest = sample(head_.substr(bytes_));
    const std::size_t words = countIf(title, isWordToken);
    const bool plainLabel =
        marked_ && std::ranges::none_of(title, [](const Token& token) {
          return token.text.find_first_of(":=") < token.text.size() - 1 || isNumberToken(token);
        });
    if (rest.size() < (plainLabel ? 1 : leastPagesAfterTitle)) return false;
    if (words > (bare_ ? std::max(leastPagesAfterTitle, rest.size())
                       : wordsInShortTitle + titleWordsPerPage * rest.size()))
      return false;
    if (holdsForMost(rest, isDataToken) || isRun(rest)) return true;
    if (marked_ && isCommaList(rest)) return plainLabel;
    const bool hasLongWord = std::ranges::any_of(title, [](const Token& token) {
      return isWordToken(token) && token.text.size() >= leastLettersOfWord;
    });
    return std::ranges::all_of(rest, isDataOrLetter) && (marked_ || hasLongWord);
  }

  std::string_view head_;
  const Messages& messages_;
  std::size_t bytes_ = 0;
  bool marked_ = false;  // The title's last line has a colon or the like.
  bool bare_ = false;    // The title ends in words on the pages' own line.
};

}  // namespace

std::size_t titleBytes(std::string_view head, const Messages& messages) {
  return TitleFinder(head, messages).find();
}

}  // namespace clockhand
