#include "core/check/output/labelled_numbers.h"

#include <algorithm>
#include <array>
#include <ranges>
#include <span>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/check/output/printed_numbers.h"
#include "core/trace/syntax/characters.h"

namespace clockhand {
namespace {

using Text = std::string_view;
using Places = std::vector<LabelledNumber>;
using Likely = std::optional<std::int64_t>;

constexpr std::size_t nowhere = Text::npos;
// How far from a label, in bytes, its number and the rest of its phrase are looked for.
constexpr std::size_t reach = 200;
// This many rows that do not fit its columns end a table.
constexpr std::size_t mostStrayRows = 8;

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

std::vector<PrintedNumber> countsIn(Text text, Likely likely) {
  std::vector<PrintedNumber> numbers = numbersIn(text, likely);
  std::erase_if(numbers, [](const PrintedNumber& number) { return !number.count; });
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
Tie tieAfter(Text after, const PrintedNumber& first, const PrintedNumber& number) {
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
  const std::vector<PrintedNumber> left = numbersIn(before, likely);
  const std::vector<PrintedNumber> right = numbersIn(after, likely);
  const std::size_t phrase =
      before.size() - positionWhere(before | std::views::reverse, endsPhrase);
  const bool followsDigit = phrase > 0 && hasAny(before.substr(phrase - 1, 1), decimalDigits);
  std::vector<std::pair<Tie, const PrintedNumber*>> ties;
  for (const PrintedNumber& number : right) {
    if (number.count) ties.emplace_back(tieAfter(after, right.front(), number), &number);
  }
  if (!left.empty() && left.back().end == phrase && left.back().count) {
    // Counts two hints that this line puts each number before its label.
    const Text opening = trimmed(before.substr(0, left.front().start));
    const int signs = (opening.empty() || !isLetter(opening.back()) ? 1 : 0) +
                      (right.empty() || hasLetter(after.substr(right.back().end)) ? 1 : 0);
    ties.emplace_back(std::array{Tie::preceding, Tie::space, Tie::leading}[signs], &left.back());
  }
  if (ties.empty()) return {};

  const auto [tie, best] = std::ranges::min(ties, {}, &std::pair<Tie, const PrintedNumber*>::first);
  const bool isLeft = !left.empty() && best == &left.back();
  const Text lead = before.substr(std::max(phrase, before.rfind("  ") + 1));
  const Text trail = after.substr(0, isLeft ? positionWhere(after, endsPhrase) : best->start);
  // The label "hits" in "L1 hits" is no LabelMatch::whole, but "O" in "M=1 O=2" is.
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

// The count in the column that the label heads. One space separates cells only if nothing else
// does.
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
    const std::vector<PrintedNumber> numbers = countsIn(cells[column], likely);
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
    const std::vector<PrintedNumber> numbers = countsIn(row, likely);
    if (numbers.empty()) break;
    auto number = inColumns ? numberInColumn(before, after, row, likely) : std::nullopt;
    strays += number ? 0 : 1;
    if (!number && found.empty()) {
      inColumns = false;
      const auto distance = [&](const PrintedNumber& each) {
        return std::max(each.end, before.size()) - std::min(each.end, before.size());
      };
      number =
          worded(*std::ranges::min(numbers, {}, distance).count, before, after, LabelMatch::loose);
    }
    if (number) found.emplace_back(*number).lineNumber = index;
    for (const PrintedNumber& each : numbers) {
      if (!inColumns) found.back().rivals.push_back(*each.count);
    }
  }
  return found;
}

// The first place of each wording after the heading. A mention of the heading below the last place,
// as in a closing remark, is ignored.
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
  // A colon typed as part of the label is cut off, so that it still counts as Tie::colon.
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
