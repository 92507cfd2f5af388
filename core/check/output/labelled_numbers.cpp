#include "core/check/output/labelled_numbers.h"

#include <algorithm>
#include <array>
#include <ranges>
#include <span>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"

namespace clockhand {
namespace {

using Text = std::string_view;
using Places = std::vector<LabelledNumber>;
using Likely = std::optional<std::int64_t>;

constexpr Text decimalDigits = "0123456789";
constexpr std::size_t nowhere = Text::npos;
// A label's words and its number are no further from it, however long the line.
constexpr std::size_t reach = 200;
// So many rows that do not fit its columns end a table.
constexpr std::size_t mostStrayRows = 8;

bool hasAny(Text text, Text bytes) {
  return text.find_first_of(bytes) != nowhere;
}

// A terminal's colours, such as ESC [31m, hold digits.
std::string withoutColours(std::string_view output) {
  std::string text;
  for (std::size_t escape = 0; (escape = output.find("\x1b[")) != nowhere;) {
    text += output.substr(0, escape);
    output.remove_prefix(
        std::min(output.find_first_not_of("0123456789;?", escape + 2), output.size() - 1) + 1);
  }
  return text.append(output);
}

// In lower case, with ASCII for other scripts' marks, and "|" for arrows and the lines of boxes.
std::string folded(Text original) {
  std::string text = lowercase(original);
  for (const char* groupSpace : {"\u00a0", "\u202f"}) replaceAll(text, groupSpace, " ");
  replaceAll(text, "\uff1a", ":");
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool isSymbol = text[at] == '\xe2' && !hasAny(text.substr(at, 3), "\n");
    plain += isSymbol ? '|' : text[at];
    at += isSymbol ? 2 : 0;
  }
  return plain;
}

bool isLetter(char byte) {
  return (byte >= 'a' && byte <= 'z') || static_cast<unsigned char>(byte) >= 0x80;
}
bool hasLetter(Text text) {
  return std::ranges::any_of(text, isLetter);
}
bool endsPhrase(char byte) {
  return !isLetter(byte) && !hasAny(" _-.", {&byte, 1});
}

std::vector<Text> piecesOf(Text text, const auto& isSeparator) {
  std::vector<Text> pieces;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    for (end = start; end < text.size() && !isSeparator(text.substr(end));) ++end;
    if (const Text piece = trimmed(text.substr(start, end - start)); !piece.empty())
      pieces.push_back(piece);
  }
  return pieces;
}

Text leadingDigits(Text text) {
  return text.substr(0, text.find_first_not_of(decimalDigits));
}

std::int64_t valueOfDigits(Text digits) {
  return static_cast<std::int64_t>(
      std::min<std::uint64_t>(parseUnsigned(digits).value_or(INT64_MAX), INT64_MAX));
}

struct Number {
  std::size_t start = 0;
  std::size_t end = 0;
  Likely count;  // Nothing for a fraction or a percentage.
  bool hasDecimals = false;
};

Number numberAt(Text text, std::size_t start, Likely likely) {
  std::string digits(leadingDigits(text.substr(start)));
  Number number{start, start + digits.size(), valueOfDigits(digits)};
  std::size_t end = number.end;
  while (number.end - start <= 3 && end < text.size() && hasAny(",.'_ ", text.substr(end, 1)) &&
         text[end] == text[number.end] && leadingDigits(text.substr(end + 1)).size() == 3) {
    digits += text.substr(end + 1, 3);
    end += 4;
  }
  const bool hasCommas = end > number.end && text[number.end] == ',' && number.count != likely;
  if (hasCommas || valueOfDigits(digits) == likely) number = {start, end, valueOfDigits(digits)};
  const Text rest = text.substr(number.end);
  const Text decimals = rest.starts_with('.') ? leadingDigits(rest.substr(1)) : Text();
  number.hasDecimals = !decimals.empty();
  number.end += number.hasDecimals ? decimals.size() + 1 : 0;
  if (decimals.find_first_not_of('0') != nowhere) number.count.reset();
  if (trimmed(text.substr(number.end, 2)).starts_with('%')) number.count.reset();
  // The dash of "faults-7" or "faults --7" is no sign, and some programs write "faults :-7".
  const bool negative = start > 1 && text[start - 1] == '-' && hasAny(" :=", {&text[start - 2], 1});
  if (negative && number.count && number.count != likely) number.count = -*number.count;
  return number;
}

// The digit of "L1" is part of a name.
std::vector<Number> numbersIn(Text text, Likely likely) {
  std::vector<Number> numbers;
  for (std::size_t at = 0; (at = text.find_first_of(decimalDigits, at)) != nowhere;) {
    const Number number = numberAt(text, at, likely);
    const bool inName = at > 0 && isLetter(text[at - 1]) && (at == 1 || !isLetter(text[at - 2]));
    if (!inName) numbers.push_back(number);
    at = number.end;
  }
  return numbers;
}

std::vector<Number> countsIn(Text text, Likely likely) {
  std::vector<Number> numbers = numbersIn(text, likely);
  std::erase_if(numbers, [](const Number& number) { return !number.count; });
  return numbers;
}

// `lead` and `trail` are the rest of the phrase in which the label stands.
LabelledNumber worded(std::int64_t count, Text lead, Text trail, LabelMatch atBest) {
  static const std::vector<Text> fillers =
      split("total final the number num no of count is are was were occurred", ' ');
  static const std::vector<Text> rates = split("rate ratio per percent percentage average", ' ');
  for (const Text plural : {"s", "es"}) {
    if (trail.starts_with(plural) && !hasLetter(trail.substr(plural.size(), 1)))
      trail.remove_prefix(plural.size());
  }
  LabelledNumber number{.count = count, .match = atBest};
  const auto atMost = [&](LabelMatch match) { number.match = std::max(number.match, match); };
  if (hasLetter(trail.substr(0, 1)) || (!lead.empty() && isLetter(lead.back())))
    atMost(LabelMatch::partOfWord);
  if (hasAny(trail, "%")) atMost(LabelMatch::rate);
  const std::string phrase = fmt::format("{} {}", lead, trail);
  for (const Text word : piecesOf(phrase, [](Text rest) { return !isLetter(rest.front()); })) {
    atMost(contains(fillers, word) ? LabelMatch::total : LabelMatch::longer);
    if (contains(rates, word)) atMost(LabelMatch::rate);
    number.wording += word;
  }
  number.wording += std::to_string(static_cast<int>(number.match));
  return number;
}

// How a number on the label's line is tied to the label, the firmest first.
enum class Tie {
  colon,      // "faults: 7"
  statement,  // "faults with 3 frames: 7", "faults were 7"
  leading,    // "7 faults, 3 hits"
  space,      // "hits 3 faults 7"
  preceding,  // "got 7 faults in round 2"
  loose,      // "faults with 7 frames"
  apart       // "faults, and 7 hits"
};

// `first` is the first number after the label.
Tie tieAfter(Text after, const Number& first, const Number& number) {
  const Text opening = after.substr(0, first.start);
  Text gap = after.substr(0, number.start);
  gap = gap.substr(0, gap.find_last_not_of(" \t") + 1);
  // The remark in "faults: 7 (FIFO), 6 (LRU)" is no label.
  const bool hasLabel =
      hasLetter(gap.substr(0, gap.find('('))) || hasLetter(gap.substr(gap.rfind(')') + 1));
  if (!hasLetter(opening) && hasAny(opening, ":=")) return hasLabel ? Tie::apart : Tie::colon;
  for (const Text separator : {", ", ";", " and "}) {
    if (opening.find(separator) != nowhere) return Tie::apart;
  }
  if (!hasLetter(opening) && !hasAny(opening, "(")) return hasLabel ? Tie::apart : Tie::space;
  for (const Text verb : {":", "=", ">", " is", " are", " was", " were"}) {
    if (gap.ends_with(verb)) return Tie::statement;
  }
  return Tie::loose;
}

// The count on the label's own line, given the text on each side of the label.
Places numberBeside(Text before, Text after, Likely likely) {
  const std::vector<Number> left = numbersIn(before, likely);
  const std::vector<Number> right = numbersIn(after, likely);
  const std::size_t phrase =
      before.size() - positionWhere(before | std::views::reverse, endsPhrase);
  const bool followsDigit = phrase > 0 && hasAny(before.substr(phrase - 1, 1), decimalDigits);
  std::vector<std::pair<Tie, const Number*>> ties;
  for (const Number& number : right) {
    if (number.count) ties.emplace_back(tieAfter(after, right.front(), number), &number);
  }
  if (!left.empty() && left.back().end == phrase && left.back().count) {
    // Two signs that each number of the line comes before its label.
    const Text opening = trimmed(before.substr(0, left.front().start));
    const int signs = (opening.empty() || !isLetter(opening.back()) ? 1 : 0) +
                      (right.empty() || hasLetter(after.substr(right.back().end)) ? 1 : 0);
    ties.emplace_back(std::array{Tie::preceding, Tie::space, Tie::leading}[signs], &left.back());
  }
  if (ties.empty()) return {};

  const auto [tie, best] = std::ranges::min(ties, {}, &std::pair<Tie, const Number*>::first);
  const bool isLeft = !left.empty() && best == &left.back();
  const Text lead = before.substr(std::max(phrase, before.rfind("  ") + 1));
  const Text trail = after.substr(0, isLeft ? positionWhere(after, endsPhrase) : best->start);
  // "L1 hits" is not whole, but the "O" of "M=1 O=2" is.
  const bool isNumbered = followsDigit && !isLeft && !hasAny(before, ":=");
  LabelledNumber number =
      worded(*best->count, lead, trail, isNumbered ? LabelMatch::total : LabelMatch::whole);
  if (tie >= Tie::loose && number.match > LabelMatch::total)
    number.match = std::max(number.match, LabelMatch::loose);
  number.wording += fmt::format(" {} {} {}", isLeft, hasAny(trail, ":="), best->hasDecimals);
  const bool isSure = tie == Tie::colon || tie == Tie::leading || (tie == Tie::space && !isLeft);
  for (const auto& [other, rival] : ties) {
    if (other <= (isSure ? tie : std::max(tie, Tie::loose))) number.rivals.push_back(*rival->count);
  }
  return {number};
}

// The count in the column that the label heads. One space parts cells only if nothing else does.
std::optional<LabelledNumber> numberInColumn(Text before, Text after, Text row, Likely likely) {
  constexpr char label = '\1';
  const std::string header = fmt::format("{}{}{}", before, label, after);
  const Text borders = hasAny(header, ",") ? "\t|;," : "\t|;";
  const auto cellsOf = [&](Text line, Text space) {
    return piecesOf(line, [&](Text rest) {
      return rest.starts_with(space) || hasAny(rest.substr(0, 1), borders);
    });
  };
  for (const auto& [inHeader, inRow] : {std::pair{"  ", "  "}, {"  ", " "}, {" ", " "}}) {
    const std::vector<Text> titles = cellsOf(header, inHeader);
    const std::vector<Text> cells = cellsOf(row, inRow);
    if (titles.size() != cells.size()) continue;
    const std::size_t column =
        positionWhere(titles, [&](Text title) { return title.find(label) != nowhere; });
    const std::vector<Number> numbers = countsIn(cells[column], likely);
    if (numbers.size() != 1 || hasLetter(cells[column])) continue;
    const std::vector<Text> sides = split(titles[column], label);
    return worded(*numbers.front().count, sides.front(), sides.back(), LabelMatch::whole);
  }
  return std::nullopt;
}

// The counts in the label's column, or else the nearest below it. `rows` starts with its own line.
Places numbersBelow(Text before, Text after, std::span<const Text> rows, Likely likely) {
  Places found;
  bool inColumns = true;
  for (std::size_t index = 1, strays = 0; index < rows.size() && strays < mostStrayRows; ++index) {
    const Text row = rows[index].substr(0, 2 * reach);
    if (!hasLetter(row) && !hasAny(row, decimalDigits)) continue;  // A rule, or an empty line.
    const std::vector<Number> numbers = countsIn(row, likely);
    if (numbers.empty()) break;
    auto number = inColumns ? numberInColumn(before, after, row, likely) : std::nullopt;
    strays += number ? 0 : 1;
    if (!number && found.empty()) {
      inColumns = false;
      const auto distance = [&](const Number& each) {
        return std::max(each.end, before.size()) - std::min(each.end, before.size());
      };
      number =
          worded(*std::ranges::min(numbers, {}, distance).count, before, after, LabelMatch::loose);
    }
    if (number) found.emplace_back(*number).lineNumber = index;
    for (const Number& each : numbers) {
      if (!inColumns) found.back().rivals.push_back(*each.count);
    }
  }
  return found;
}

// The first place of each wording from the heading on. A name in a closing remark heads nothing.
Places underHeading(const Places& all, std::span<const Text> lines, Text heading) {
  std::vector<std::size_t> headings;
  for (std::size_t index = 0; !all.empty() && index < all.back().lineNumber; ++index) {
    if (lines[index].find(heading) != nowhere) headings.push_back(index + 1);
  }
  Places found;
  for (const LabelledNumber& place : all) {
    if (!headings.empty() && place.lineNumber >= headings.back() &&
        !contains(found, place.wording, &LabelledNumber::wording))
      found.push_back(place);
  }
  for (const LabelledNumber& place : all) {
    LabelledNumber* first = findBy(found, place.wording, &LabelledNumber::wording);
    if (first && place.lineNumber >= headings.front()) first->rivals.push_back(place.count);
  }
  return found;
}

std::string_view withoutMarks(std::string_view words) {
  constexpr std::string_view marks = " \t\r:=,.;-*>|()[]%";
  words = words.substr(0, words.find_last_not_of(marks) + 1);
  return words.substr(std::min(words.find_first_not_of(marks), words.size()));
}

}  // namespace

Places numbersAtLabel(Text output, Text label, Likely likely) {
  std::string wanted = folded(label);
  replaceAll(wanted, " ... ", "\n");
  const std::vector<Text> parts = piecesOf(wanted, [](Text rest) { return rest.front() == '\n'; });
  if (parts.empty()) return {};
  const std::string shown = withoutColours(output);
  const std::string text = folded(shown);
  const std::vector<Text> shownLines = split(shown, '\n');
  const std::vector<Text> lines = split(text, '\n');
  // The colon of "faults:" ties the number to the label, whoever wrote it.
  const std::size_t length = std::max<std::size_t>(parts.back().find_last_not_of(" :=") + 1, 1);

  Places found;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    for (std::size_t at = 0; (at = lines[index].find(parts.back(), at)) != nowhere; at += length) {
      const Text before = lines[index].substr(at - std::min(at, reach), std::min(at, reach));
      const Text after = lines[index].substr(at + length, reach);
      const std::size_t colon = after.find_first_of(":=");
      const bool pointsDown = colon != nowhere && trimmed(after.substr(colon + 1)).empty();
      Places places = pointsDown ? Places() : numberBeside(before, after, likely);
      if (pointsDown || (places.empty() && numbersIn(after, likely).empty()))
        places = numbersBelow(before, after, std::span(lines).subspan(index), likely);
      for (LabelledNumber& place : places) {
        place.line = shortened(trimmed(shownLines[index + place.lineNumber]), 2 * reach);
        place.lineNumber += index + 1;
        found.push_back(std::move(place));
      }
    }
  }
  return parts.size() > 1 ? underHeading(found, lines, parts.front()) : found;
}

std::vector<std::string> labelsIn(std::string_view output) {
  constexpr std::size_t mostLabels = 12;
  constexpr std::size_t longestLabel = 60;
  std::vector<std::string> labels;
  const auto add = [&](std::string_view words) {
    const std::string label(withoutMarks(words));
    if (label.size() > longestLabel || std::ranges::count_if(lowercase(label), isLetter) < 2)
      return;
    std::erase(labels, label);
    labels.push_back(label);
    if (labels.size() > mostLabels) labels.erase(labels.begin());
  };
  const std::string text = withoutColours(output);
  for (std::string_view line : split(text, '\n')) {
    const bool startsWithNumber = !leadingDigits(trimmed(line)).empty();
    for (std::size_t number = 0; (number = line.find_first_of(decimalDigits)) != nowhere;) {
      add(line.substr(0, number));
      line.remove_prefix(number + leadingDigits(line.substr(number)).size());
    }
    if (startsWithNumber || trimmed(line).ends_with(':')) add(line);
  }
  return labels;
}

}  // namespace clockhand
