#include "core/trace/formats/list_notes.h"

#include <algorithm>
#include <array>
#include <functional>

#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>

#include "core/base/text.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

using Line = std::span<const Token>;

std::uint64_t valueOf(const Token& token) {
  return parseUnsigned(token.text).value_or(UINT64_MAX);
}

bool isArcRow(Line line) {
  return line.size() == 4 && valueOf(line[1]) > 0 && valueOf(line[2]) == 0;
}

bool isDineroRow(Line line) {
  return line.size() == 2 && valueOf(line[0]) <= 4 && line[1].text.size() >= 4;
}

bool isTable(std::span<const Line> lines) {
  return lines.size() > 1 && lines.front().size() > 1 &&
         std::ranges::all_of(lines, [&](Line line) { return line.size() == lines.front().size(); });
}

// Line numbers, or times that rise for longer than pages do by chance.
bool hasCountingColumn(std::span<const Line> lines) {
  if (lines.size() < 3 || !isTable(lines)) return false;
  const auto first = [](Line line) { return valueOf(line.front()); };
  if (std::ranges::adjacent_find(lines, std::greater_equal(), first) != lines.end()) return false;
  const bool counts = first(lines.front()) <= 1 && first(lines.back()) <= lines.size();
  const bool scans =
      std::ranges::is_sorted(lines.front().data(), &lines.back().back() + 1, {}, valueOf);
  return counts || (lines.size() >= 5 && !scans);
}

// Courses also write "N frames" or "frames N" above the pages.
void noteCountingHeader(ReadJob& job) {
  const std::vector<Line>& lines = job.head.lines;
  std::size_t numbers = 0;
  for (std::size_t line = 0; line + 1 < lines.size() && numbers < 3; ++line) {
    numbers += lines[line].size();
    if (numbers < 2 || numbers > 3 || lines[line + 1].size() <= 3) continue;
    const Line header = std::span(job.head.tokens).first(numbers);
    const std::uint64_t pages = job.builder.length() - numbers;
    // A count in the third place is the lab's.
    if (valueOf(header[0]) != pages && valueOf(header[1]) != pages) continue;
    job.input.note(fmt::format(
        "{} was read as pages, but {} pages follow it. If it is a header, put # before it.",
        inQuotes(joined(header)), pages));
  }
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
    if (!touches || head.text[head.titleBytes + left.end] != ',') {
      otherGap = true;
    } else if (left.text.size() > 3 || right.text.size() != 3) {
      return "";
    } else if (first.empty()) {
      first = left.written() + "," + right.written();
    }
  }
  return otherGap ? first : "";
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

void noteOtherReadings(ReadJob& job) {
  const std::vector<Line>& lines = job.head.lines;
  if (const std::string number = groupedNumber(job.head); !number.empty()) {
    job.input.note(fmt::format("{} was read as two pages. If it is one, remove such commas.",
                               inQuotes(number)));
  }
  if (lines.size() < 2) return;
  noteCountingHeader(job);
  if (std::ranges::all_of(lines, isArcRow)) {
    job.input.note(
        "Every number was read as a page. If each line is a first block and a count, as in the "
        "ARC traces, use --input-format arc.");
  } else if (std::ranges::all_of(lines, isDineroRow)) {
    job.input.note(
        "Every number was read as a page. If each line is a label and an address, use "
        "--input-format dinero.");
  } else if (hasCountingColumn(lines)) {
    job.input.note(
        "Every number was read as a page. If the first on each line is a count or a time, "
        "choose the pages with --column 2.");
  }
}

void noteLettersInPairs(ReadJob& job) {
  const auto isLetter = [](const Token& token) { return token.text.size() == 1; };
  if (job.head.lines.size() > 1 || !std::ranges::all_of(job.head.tokens, isLetter)) return;
  job.input.note("R and W were read as operations. If they are pages, write them r:R and r:W.");
}

void noteOperationColumn(ReadJob& job) {
  if (!isTable(job.head.lines)) return;
  job.input.note("If each line is a row of a table, choose its pages with --column, by number.");
}

void noteLoneRun(ReadJob& job) {
  if (job.builder.length() != 1 || job.head.tokens.size() != 1) return;
  const Token& token = job.head.tokens.front();
  const bool digits = isDigit(token.text.front()) && !hasHexPrefix(token.text);
  const bool letters = std::ranges::all_of(lowercase(token.text),
                                           [](char byte) { return byte >= 'a' && byte <= 'z'; });
  if (token.text.size() < 4 || (!digits && !letters)) return;
  job.input.note(fmt::format(
      "{} was read as one page. If each {} is a page, separate them with spaces or commas.",
      inQuotes(token.written()), digits ? "digit" : "letter"));
}

void noteLetterCase(ReadJob& job) {
  const PageNames& names = job.builder.names();
  if (!hasLetterInBothCases(names)) return;
  absl::flat_hash_map<std::string, PageId> seen;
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
