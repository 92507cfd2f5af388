#include "core/trace/syntax/groups.h"

#include <algorithm>
#include <string>

#include "core/base/text.h"
#include "core/trace/input/utf8.h"
#include "core/trace/syntax/characters.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

constexpr std::size_t mostCellsInGroup = 4;
constexpr std::string_view gaps = " \t,;";

std::vector<std::string> piecesOf(std::string_view text, std::string_view separators) {
  std::vector<std::string> pieces;
  for (std::size_t at = text.find_first_not_of(separators); at < text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, at), text.size());
    pieces.emplace_back(text.substr(at, end - at));
    at = text.find_first_not_of(separators, end);
  }
  return pieces;
}

// The innermost brackets. Only a label and punctuation may stand outside them.
std::vector<Record> bracketedGroups(std::string_view text, LineNumber line) {
  constexpr std::string_view openers = "([{<";
  constexpr std::string_view brackets = "([{<)]}>";
  std::vector<Record> groups;
  const std::string_view start = text.substr(0, text.find_first_of(openers));
  if (const std::size_t label = start.find_last_of(":="); label != std::string_view::npos) {
    text.remove_prefix(label + 1);
  }
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t open = std::min(text.find_first_of(openers, at), text.size());
    if (text.substr(at, open - at).find_first_not_of(" \t,;.-)]}>") != std::string_view::npos) {
      return {};
    }
    if (open == text.size()) break;
    at = std::min(text.find_first_of(brackets, open + 1), text.size());
    std::vector<std::string> cells = piecesOf(text.substr(open + 1, at - open - 1), gaps);
    if (cells.empty()) continue;
    groups.push_back({std::move(cells), std::string(text.substr(open, at + 1 - open)), line});
  }
  return groups;
}

// Commas join numbers, and white space separates the groups.
std::vector<Record> bareGroups(std::string_view text, LineNumber line) {
  if (!consistsOf(text, "0123456789, \t;")) return {};
  std::vector<Record> groups;
  for (const std::string& group : piecesOf(text, " \t;")) {
    if (group.starts_with(',') || group.ends_with(',')) return {};
    groups.push_back({piecesOf(group, ","), group, line});
  }
  return groups;
}

std::vector<Record> groupsIn(const Record& line) {
  const std::string text = cleaned(std::string_view(line.text).substr(0, line.text.find('#')));
  std::vector<Record> groups = bracketedGroups(text, line.line);
  if (groups.empty()) groups = bareGroups(text, line.line);
  const auto isLone = [](const Record& group) { return group.width() < 2; };
  return std::ranges::all_of(groups, isLone) ? std::vector<Record>() : groups;
}

// As in 1,024.
bool mayBeOneNumber(const Record& group) {
  const auto hasThreeDigits = [](const std::string& cell) { return cell.size() == 3; };
  return isDigit(group.text.front()) && group.cells.front().size() <= 3 &&
         std::all_of(group.cells.begin() + 1, group.cells.end(), hasThreeDigits);
}

bool holdsItems(const Record& group) {
  return std::ranges::all_of(group.cells, [](const std::string& cell) {
    return isShortItem(plainCell(cell)) || looksNumeric(cell) || parseMemoryOperation(cell);
  });
}

}  // namespace

std::vector<Record> groupsOf(const Record& line) {
  std::vector<Record> groups = groupsIn(line);
  if (groups.empty()) groups.push_back(line);
  return groups;
}

bool standInGroups(std::span<const Record> lines) {
  std::vector<Record> groups;
  std::size_t otherCells = 0;
  bool sideBySide = false;
  for (const Record& line : lines) {
    const std::vector<Record> found = groupsIn(line);
    if (found.empty()) otherCells += line.width();
    sideBySide = sideBySide || found.size() > 1;
    groups.insert(groups.end(), found.begin(), found.end());
  }
  if (!sideBySide || otherCells > groups.size()) return false;
  // The end of a long text may cut a group short.
  if (groups.size() > linesForDelimiter) groups.pop_back();
  const std::size_t width = groups.front().width();
  const auto isAlike = [&](const Record& group) {
    return group.width() == width && holdsItems(group);
  };
  return width <= mostCellsInGroup && std::ranges::all_of(groups, isAlike) &&
         !std::ranges::all_of(groups, mayBeOneNumber);
}

std::vector<Record> rowsOf(std::string_view text, const Messages& messages, char delimiter,
                           std::size_t most) {
  if (delimiter != groupsAsRows) return recordsOf(text, messages, delimiter, most);
  std::vector<Record> rows;
  for (const Record& line : recordsOf(text, messages, anySeparator, most)) {
    for (Record& group : groupsOf(line)) {
      if (rows.size() == most) return rows;
      rows.push_back(std::move(group));
    }
  }
  return rows;
}

}  // namespace clockhand
