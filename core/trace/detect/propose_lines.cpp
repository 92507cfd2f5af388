// Finds settings above or below the references, and several cases in one file.

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/detect/lab_header.h"
#include "core/trace/detect/proposers.h"
#include "core/trace/detect/row_shape.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

// Lines in a row that each hold many pages, among lines that do not.
struct ListBlock {
  LineRange lines;
  std::size_t pages = 0;
  std::size_t rowsBefore = 0;   // Since the last block, or the title.
  bool followsSettings = true;  // Each of those rows is as short as settings are.
};

// The last block is a sentinel with no pages, which counts the rows after the real ones. It is the
// only block unless the real ones hold most of the cells.
std::vector<ListBlock> listBlocksOf(const Sample& sample) {
  std::vector<ListBlock> blocks(1);
  std::size_t cells = 0;
  std::size_t listed = 0;
  for (const Record& row : sample.rows().rows) {
    const std::size_t pages =
        countIf(row.cells, [](const std::string& cell) { return isShortItem(plainCell(cell)); });
    const bool isList = pages >= leastPagesInLine && clearlyMost(pages, row.width());
    const bool labelled =
        row.width() > 1 && !looksNumeric(row.cells[0]) && looksNumeric(row.cells[1]);
    const bool follows = blocks.size() > 1 && blocks.back().rowsBefore == 0;
    // A wrapped list ends in a shorter line.
    const bool endsList = follows &&
                          blocks.rbegin()[1].lines.last > blocks.rbegin()[1].lines.first &&
                          pages == row.width();
    cells += row.width();
    if (!isList && !endsList) {
      if (row.line >= sample.head.lineAfterTitle || blocks.size() > 1) ++blocks.back().rowsBefore;
      blocks.back().followsSettings =
          blocks.back().followsSettings && row.width() <= mostSettingsInLine;
      continue;
    }
    if (!follows || labelled) {
      blocks.back().lines.first = row.line;
      blocks.emplace_back();
    }
    ListBlock& block = blocks.rbegin()[1];
    block.lines.last = &row == &sample.rows().rows.back() ? sample.given.lines.last : row.line;
    block.pages += pages;
    listed += pages;
  }
  return mostOf(listed, cells) ? blocks : std::vector<ListBlock>(1);
}

struct LineChoice {
  LineRange lines;
  double odds = 0;  // Against reading all the lines.
  std::string reason;
};

constexpr const char* settingsReason = "Some lines are unlike the others, and may be settings.";

std::vector<LineChoice> choicesAmongLists(const Sample& sample) {
  std::vector<ListBlock> blocks = listBlocksOf(sample);
  const std::size_t rowsAfter = blocks.back().rowsBefore;
  blocks.pop_back();
  if (blocks.empty()) return {};
  const ListBlock& first = blocks.front();
  LineChoice choice{.odds = odds::remote, .reason = settingsReason};
  if (blocks.size() > 1) {
    // Each has the same number of settings above it, or below.
    const std::size_t settings = blocks[1].rowsBefore;
    const auto isCase = [&](const ListBlock& block) {
      return block.followsSettings && block.rowsBefore == settings;
    };
    const auto isOneLine = [](const ListBlock& block) {
      return block.lines.first == block.lines.last;
    };
    if (settings > 0 && std::all_of(blocks.begin() + 1, blocks.end(), isCase) && isOneLine(first) &&
        (first.rowsBefore >= settings || rowsAfter >= settings || sample.head.titleBytes > 0)) {
      choice = {.odds = odds::strong,
                .reason = "The input seems to hold several cases, each with its own settings."};
    }
  } else if (first.pages >= leastPagesBesideSettings &&
             first.rowsBefore + rowsAfter <= mostSettingsLines) {
    // A wrapped list ends in a short line, but does not begin with one. A first number near the
    // count may be a lab's N that is wrong, which the checks name.
    const LabFit lab = likeliestLabFit(sample.head);
    const bool mayBeCount =
        lab.standsApart && lab.isValid &&
        atLeastHalf(static_cast<std::size_t>(std::min<std::uint64_t>(lab.announced, first.pages)),
                    first.pages);
    if (first.rowsBefore > 0 && first.followsSettings)
      choice.odds = mayBeCount ? odds::remote : odds::likely;
    if (rowsAfter > 0 && first.lines.first == first.lines.last &&
        sample.head.lines.back().size() == 1) {
      choice.odds = std::max(choice.odds, odds::plausible);
    }
  }
  blocks.resize(std::min(blocks.size(), mostOffers - 1));
  return transformed(blocks, [&](const ListBlock& block) {
    return LineChoice{block.lines, choice.odds, choice.reason};
  });
}

// Courses write the number of frames or of addresses above a column of addresses.
std::size_t shortLinesAboveAddresses(const RowSample& rows) {
  const auto hasAddress = [](const Record& row) {
    return std::ranges::any_of(row.cells, [](const std::string& cell) {
      return hasHexPrefix(cell) || (cell.size() >= leastLongNumberDigits &&
                                    parseAddressItem(plainCell(cell)).isNumeric());
    });
  };
  const std::size_t above = positionWhere(rows.body, hasAddress);
  const std::span<const Record> addresses = std::span(rows.body).subspan(above);
  const bool standOut = addresses.size() >= std::max(leastRowsForKinds, above) &&
                        above <= mostSettingsLines && std::ranges::all_of(addresses, hasAddress);
  return standOut && rows.columns.back().kind != FieldColumn::Kind::decimal ? above : 0;
}

// Pairs such as "W 5" are a list too, but one that has a line for each reference.
bool isWrappedList(const Sample& sample) {
  const RowSample& rows = sample.rows();
  return oddsOfRows(sample) < odds::even &&
         (rows.columns.size() != 2 || rows.countOf(FieldColumn::Kind::operations) != 1);
}

// The body's lines, where rows that are no title and no header stand around it.
LineRange linesWithoutSettings(const Sample& sample) {
  const RowSample& rows = sample.rows();
  LineRange lines = sample.given.lines;
  if (rows.header || !rows.isRegular()) return lines;
  const bool isList = isWrappedList(sample);
  const auto isSetting = [&](const Record& row, bool isAbove) {
    const std::string shape = shapeOf(row).substr(0, mostSettingsInLine);
    const bool startsAsRows = shape.size() == mostSettingsInLine && contains(shape, 'w') &&
                              shapeOf(rows.body.front()).starts_with(shape);
    if (row.line < sample.head.lineAfterTitle || startsAsRows) return false;
    const bool isAsLong = row.width() > 1 && row.width() == rows.columns.size();
    // In a wrapped list such a line has a typo, and any line may be a little longer or shorter.
    if (isList && rows.columns.size() > 1)
      return !isAsLong && (isAbove ? row.width() <= mostSettingsInLine : !hasNumericCell(row));
    return !(isAsLong && (isAbove ? !hasNumericCell(row) : hasNumericCell(row)));
  };
  if (std::ranges::any_of(rows.above(), [&](const Record& row) { return isSetting(row, true); }))
    lines.first = rows.body.front().line;
  if (const std::size_t above = shortLinesAboveAddresses(rows);
      above > 0 && rows.body[above - 1].line >= sample.head.lineAfterTitle)
    lines.first = rows.body[above].line;
  const std::size_t alike =
      positionWhere(rows.below(), [&](const Record& row) { return isSetting(row, false); });
  if (rows.coversInput && alike < rows.below().size())
    lines.last = (alike > 0 ? rows.below()[alike - 1] : rows.body.back()).line;
  return lines;
}

}  // namespace

LineRange linesOfRows(const Sample& sample) {
  const RowSample& rows = sample.rows();
  LineRange lines = linesWithoutSettings(sample);
  const auto isEndMark = [](const Record& row) { return row.cells.front().starts_with('-'); };
  if (rows.coversInput && rows.body.size() > 1 &&
      positionWhere(rows.body, isEndMark) + 1 == rows.body.size()) {
    lines.last = rows.body.back().line - 1;
  }
  return lines;
}

std::string inLines(LineRange lines) {
  if (lines.first == lines.last) return fmt::format("line {}", lines.first);
  if (lines.last == LineRange::toTheEnd) return fmt::format("the lines from {} on", lines.first);
  return fmt::format("lines {} to {}", lines.first, lines.last);
}

void proposeLines(const Sample& sample, Candidates& all) {
  const Candidate best = all.front();
  const std::string& format = best.options.format;
  // These account for every line by themselves.
  if (format == "words" || format == "lackey" || format == "lab" ||
      (best.options.detects() && best.support == odds::decisive))
    return;
  const RowSample& rows = sample.rows();
  const bool isList = best.support < odds::fair && isWrappedList(sample);
  std::vector<LineChoice> choices = isList ? choicesAmongLists(sample) : std::vector<LineChoice>();
  if (const LineRange lines = linesWithoutSettings(sample);
      choices.empty() && lines != sample.given.lines) {
    const bool standOut =
        rows.body.size() >= leastPagesBesideSettings && rows.above().size() <= mostSettingsLines &&
        nearlyAll(rows.above().size() + rows.body.size() + rows.below().size(), rows.rows.size());
    // A reader stops at what follows the rows, and names it.
    const bool areAbove = lines.first != sample.given.lines.first;
    choices.push_back(
        {linesOfRows(sample),
         areAbove && (standOut || !isList || format == "address") ? odds::likely : odds::remote,
         settingsReason});
  }
  for (const LineChoice& choice : choices) {
    ReadOptions options = sample.given;
    options.lines = choice.lines;
    const Sample part(sample, options);
    const Candidates found = candidatesForAllLines(part);
    for (const Candidate& candidate : found) {
      const double share = candidate.support / found.front().support;
      if (share < (candidate.options.fields.empty() ? doubtShare : offerShare)) break;
      const bool isPlain = candidate.options.detects() && !candidate.options.pageSize;
      all.push_back({candidate.options, best.support * choice.odds * share,
                     (isPlain ? "Read only " : candidate.label + ", in ") + inLines(choice.lines),
                     choice.reason, false});
    }
  }
}

}  // namespace clockhand
