#include "core/trace/formats/list_notes.h"

#include <algorithm>
#include <array>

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

bool hasCountingColumn(std::span<const Line> lines) {
  const std::uint64_t first = valueOf(lines.front().front());
  for (std::size_t row = 0; row < lines.size(); ++row) {
    if (lines[row].size() != lines.front().size() || valueOf(lines[row].front()) != first + row) {
      return false;
    }
  }
  return first <= 1 && lines.front().size() > 1 && lines.size() > 2;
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
        "Every number was read as a page. If the first on each line only counts the lines, "
        "choose the pages with --column 2.");
  }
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
