#include "core/trace/formats/list_notes.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/base/flat_map.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/formats/advice.h"
#include "core/trace/formats/head_columns.h"
#include "core/trace/formats/reading_doubts.h"
#include "core/trace/rows/list_lines.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

using TokenLine = std::span<const Token>;

std::uint64_t valueOf(const Token& token) {
  return parseUnsigned(token.text).value_or(UINT64_MAX);
}

bool isArcRow(TokenLine line) {
  return line.size() == 4 && valueOf(line[1]) > 0 && valueOf(line[2]) == 0;
}

bool isLabelAndAddress(TokenLine line) {
  return line.size() == 2 && valueOf(line[0]) <= 4 && line[1].text.size() >= 4;
}

// Courses also write "N frames" or "frames N" above the pages.
bool doubtCountingHeader(ReadJob& job) {
  const std::vector<TokenLine>& lines = job.head.lines;
  std::size_t numbers = 0;
  for (std::size_t line = 0; line + 1 < lines.size() && numbers < 3; ++line) {
    numbers += lines[line].size();
    if (numbers < 2 || numbers > 3) continue;
    const TokenLine header = std::span(job.head.tokens).first(numbers);
    const std::uint64_t pages = job.builder.length() - numbers;
    // Above short lines, a small number fits too easily by chance.
    if (lines[line + 1].size() <= 3 && pages < 12) continue;
    if (!contains(header, pages, valueOf)) continue;
    doubt(job,
          fmt::format("{} was read as pages, but {} pages follow it, so it may be a header.",
                      inQuotes(joined(header)), pages),
          {linesFrom(job, lines[line + 1].front().line)});
    return true;
  }
  return false;
}

// Whether the page is the only negative number, or far above all the others, as 999 may be.
bool mayMarkEnd(const PageNames& names, PageId last) {
  std::uint64_t highest = 1;
  for (PageId page = 0; page < last; ++page) {
    if (names.key(page).kind != PageKey::Kind::number) return false;
    highest = std::max(highest, names.key(page).magnitude);
  }
  const PageKey key = names.key(last);
  if (key.kind != PageKey::Kind::number) return key.kind == PageKey::Kind::negative;
  const bool isNines = consistsOf(names.text(last), "9");
  return key.magnitude >= 99 && key.magnitude / highest >= (isNines ? 3 : 100);
}

void doubtEndMark(ReadJob& job) {
  const TraceBuilder& builder = job.builder;
  const PageNames& names = builder.names();
  const Position length = builder.length();
  if (length < 4 || job.reading.pageSize || names.size() == 0) return;
  const auto last = static_cast<PageId>(names.size() - 1);
  if (builder.step(length - 1) != Reference(Op::read, last) || !mayMarkEnd(names, last)) return;
  for (Position at = 0; at + 1 < length; ++at) {
    if (builder.step(at).hasPage() && builder.step(at).page() == last) return;
  }
  const std::string reason = fmt::format(
      "The last number, {}, was read as a page, but it may only mark the end.", names.text(last));
  if (job.lastItemLine == 0) return job.input.note(reason + " If so, remove it.");
  doubt(job, reason, {linesBefore(job, job.lastItemLine)});
}

// The first "1,024" of a head in which every comma between digits could group thousands, and
// something else parts the numbers; else "".
std::string groupedNumber(const Head& head) {
  std::string first;
  bool otherGap = false;
  for (std::size_t at = 1; at < head.tokens.size(); ++at) {
    const Token& left = head.tokens[at - 1];
    const Token& right = head.tokens[at];
    const bool touches = right.end - right.written().size() == left.end + 1;
    if (!touches || head.afterTitle()[left.end] != ',') {
      otherGap = true;
    } else if (left.text.size() > 3 || right.text.size() != 3) {
      return "";
    } else if (first.empty()) {
      first = left.written() + "," + right.written();
    }
  }
  return otherGap ? first : "";
}

// For "12342 15621 23763": no group comes twice, and a digit seldom follows itself.
void noteGroupedDigits(ReadJob& job) {
  constexpr std::size_t mostGroups = 12;
  const std::vector<Token>& tokens = job.head.tokens;
  if (tokens.size() < 2 || tokens.size() > mostGroups || job.reading.pageSize ||
      job.options.notation != Notation::exam || job.builder.names().size() != tokens.size() ||
      job.head.hasOneItemPerLine()) {
    return;
  }
  const std::size_t width = tokens.front().text.size();
  std::string digits;
  for (const Token& token : tokens) {
    const bool fits =
        &token == &tokens.back() ? token.text.size() <= width : token.text.size() == width;
    if (!fits || !parseUnsigned(token.text)) return;
    digits += token.text;
  }
  std::size_t doubled = 0;
  for (std::size_t at = 1; at < digits.size(); ++at)
    doubled += digits[at] == digits[at - 1] ? 1 : 0;
  const auto isAligned = [](const Token& token) { return valueOf(token) % 4 == 0; };
  const auto startsAlike = [&](const Token& token) {
    return token.text.starts_with(digits.substr(0, 2));
  };
  if (width < 4 || doubled * 6 > digits.size() || std::ranges::all_of(tokens, isAligned) ||
      std::ranges::all_of(tokens, startsAlike)) {
    return;
  }
  job.input.note(fmt::format(
      "{} was read as one page. If each digit is a page, put a space after every digit.",
      inQuotes(tokens.front().written())));
}

// Spares most long lists of names the search for a pair.
bool hasLetterInBothCases(const PageNames& names) {
  std::array<bool, 256> used{};
  for (PageId page = 0; page < names.size(); ++page) {
    for (const char byte : names.key(page).name) used[static_cast<unsigned char>(byte)] = true;
  }
  for (char letter = 'a'; letter <= 'z'; ++letter) {
    if (used[letter] && used[letter - 'a' + 'A']) return true;
  }
  return false;
}

}  // namespace

void doubtOtherFormats(ReadJob& job) {
  const std::vector<TokenLine>& lines = job.head.lines;
  if (const std::string number = groupedNumber(job.head); !number.empty()) {
    job.input.note(fmt::format("{} was read as two pages. If it is one, remove such commas.",
                               inQuotes(number)));
  }
  if (job.isTrial) return;
  noteGroupedDigits(job);
  const std::size_t before = job.reading.doubts.size();
  doubtColumns(job);
  if (lines.size() < 2) return;
  Doubt other;
  if (std::ranges::all_of(lines, isArcRow)) {
    other = {"Every number was read as a page, but each line may be a first block and a count.",
             {asFormat(job, "arc", "Read as runs of blocks")}};
  } else if (std::ranges::all_of(lines, isLabelAndAddress)) {
    other = {"Every number was read as a page, but each line may be a label and an address.",
             {asFormat(job, "dinero", "Read as Dinero's labels and hexadecimal addresses")}};
  }
  if (job.reading.doubts.size() == before) return doubt(job, other.reason, other.alternatives);
  Alternatives& offered = job.reading.doubts.back().alternatives;
  for (const Alternative& format : working(job, other.alternatives)) {
    offered.insert(format.options.format == "arc" ? offered.begin() : offered.end(), format);
  }
}

void doubtSettings(ReadJob& job) {
  if (job.isTrial || job.reading.usesNotation) return;
  doubtEndMark(job);
  if (job.head.lines.size() < 2) return;
  const RowSample& sample = job.columns().sample;
  const ListLines lines = listLinesOf(sample.rows);
  if (lines.areCases()) {
    failAsLost(
        job,
        job.input.located("The input seems to hold several cases, each with its own settings."),
        orPlainList(job, lineAdvice(job)));
  }
  if (!job.reading.doubts.empty() || doubtCountingHeader(job)) return;
  constexpr std::size_t manyPages = 8;
  constexpr std::size_t fewSettings = 5;
  bool hasSettings = false;
  if (lines.blocks.size() == 1) {
    const ListBlock& block = lines.blocks.front();
    const bool oneLine = block.lines.first == block.lines.last;
    const auto isAbove = [&](const Record& row) {
      return row.line >= job.head.lineAfterTitle && row.line < block.lines.first;
    };
    hasSettings = block.pages >= manyPages && block.rowsBefore + lines.rowsAfter <= fewSettings &&
                  ((block.followsSettings && std::ranges::any_of(sample.rows, isAbove)) ||
                   (oneLine && lines.rowsAfter > 0 && job.head.lines.back().size() == 1));
  } else if (lines.blocks.empty()) {
    hasSettings = job.columns().hasSettings && sample.body.size() >= manyPages &&
                  sample.above().size() <= fewSettings &&
                  sample.above().size() + sample.body.size() + 1 >= sample.rows.size();
  }
  if (!hasSettings) return;
  if (Alternatives advice = lineAdvice(job); !advice.empty()) {
    job.reading.doubts.push_back(
        {"Every line was read as pages, but those that are unlike the others may be settings.",
         advice});
  }
}

void noteLettersInPairs(ReadJob& job) {
  const auto isOneByte = [](const Token& token) { return token.text.size() == 1; };
  if (job.head.lines.size() > 1 || !std::ranges::all_of(job.head.tokens, isOneByte)) return;
  job.input.note("R and W were read as operations. If they are pages, write them r:R and r:W.");
}

void noteDashedPairs(ReadJob& job) {
  const std::vector<Token>& tokens = job.head.tokens;
  if (job.options.notation == Notation::none) return;
  // In 7-0-1 the dashes part the pages, and a line break may leave two of them alone.
  const auto bothDashed = [](const Token& one, const Token& next) {
    return one.dashed && next.dashed;
  };
  const auto hasOtherMark = [](const Token& token) {
    return token.punctuated && !token.dashed && !token.startsLine;
  };
  if (std::ranges::adjacent_find(tokens, bothDashed) != tokens.end() &&
      std::ranges::none_of(tokens, hasOtherMark)) {
    return;
  }
  const auto endsPair = [&](std::size_t at) {
    return tokens[at].dashed && !tokens[at - 1].dashed &&
           (at + 1 == tokens.size() || !tokens[at + 1].dashed) &&
           !parseOperation(tokens[at].text) && !parseOperation(tokens[at - 1].text);
  };
  std::size_t at = 1;
  while (at < tokens.size() && !endsPair(at)) ++at;
  if (at >= tokens.size()) return;
  const std::string_view first = tokens[at - 1].written();
  const std::string_view last = tokens[at].written();
  job.input.note(fmt::format(
      "{} was read as two pages. For all the pages between them too, write {}.",
      inQuotes(fmt::format("{}-{}", first, last)), inQuotes(fmt::format("{}..{}", first, last))));
}

void noteOtherWriteMarks(ReadJob& job) {
  const Head& head = job.head;
  if (!head.complete || job.options.notation == Notation::none) return;
  const auto hasOperation = [](const Token& token) {
    return token.text.size() == 2 && parseOperation(token.text.substr(1)) &&
           !isDigit(token.text[0]);
  };
  const bool allHaveOperations =
      head.tokens.size() > 2 && std::ranges::all_of(head.tokens, hasOperation);
  const std::string_view text = head.afterTitle();
  for (const Token& token : head.tokens) {
    const std::size_t start = token.end - token.written().size();
    if (start > 0 && text[start - 1] == '\'') return;  // The pages are in quotes.
    const bool primed = text.substr(token.end).starts_with('\'') && isShortItem(token.text);
    const bool starred =
        token.text.size() > 1 && token.text.starts_with('*') && isShortItem(token.text.substr(1));
    if (!primed && !starred && !(allHaveOperations && isLetterWithW(token.text))) continue;
    job.input.note(
        fmt::format("{} was read as the page {}, and not as a write. To write a page, put a star "
                    "after it, as in B*.",
                    inQuotes(token.written() + (primed ? "'" : "")), token.text));
    return;
  }
}

void noteLoneRun(ReadJob& job) {
  if (job.builder.length() != 1 || job.head.tokens.size() != 1 || job.reading.pageSize ||
      job.options.notation == Notation::wholeNames) {
    return;
  }
  const Token& token = job.head.tokens.front();
  const bool digits = isDigit(token.text.front()) && !hasHexPrefix(token.text);
  const bool letters = std::ranges::all_of(token.text, isAsciiLetter);
  if (token.text.size() < 4 || (!digits && !letters)) return;
  job.input.note(fmt::format(
      "{} was read as one page. If each {} is a page, separate them with spaces or commas.",
      inQuotes(token.written()), digits ? "digit" : "letter"));
}

void noteLetterCase(ReadJob& job) {
  const PageNames& names = job.builder.names();
  if (!hasLetterInBothCases(names)) return;
  StringMap<PageId> seen;
  for (PageId page = 0; page < names.size(); ++page) {
    const PageKey key = names.key(page);
    if (key.kind != PageKey::Kind::name) continue;
    const auto [earlier, isNew] = seen.try_emplace(lowercase(key.name), page);
    if (isNew) continue;
    job.input.note(fmt::format("{} and {} differ only in letter case, and are two pages.",
                               inQuotes(names.text(earlier->second)), inQuotes(key.name)));
    return;
  }
}

}  // namespace clockhand
