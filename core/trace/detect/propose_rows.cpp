// Weighs the roles that the columns of a sample may have.

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/detect/complete_plan.h"
#include "core/trace/detect/proposers.h"
#include "core/trace/detect/roles.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/syntax/groups.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

using Holds = FieldColumn::Kind;

// A role for each column. Its odds are the product of theirs.
struct Assignment {
  Fields fields() const { return transformed(roles, &RoleChoice::field); }
  double product() const {
    double all = 1;
    for (const RoleChoice& role : roles) all *= role.odds;
    return all;
  }
  // Only one column can have a role, so it is taken from any other.
  Assignment with(std::size_t at, const RoleChoice& role) const {
    Assignment changed = *this;
    for (RoleChoice& other : changed.roles) {
      if (other.field.role == role.field.role) other = {{}, odds::even};
    }
    changed.roles[at] = role;
    return changed;
  }

  std::vector<RoleChoice> roles;
};

// The likeliest roles beside these references, and each assignment that differs in one column.
void addAssignments(const RowSample& rows, std::size_t reference, const RoleChoice& role,
                    std::vector<Assignment>& all) {
  Assignment best{std::vector<RoleChoice>(rows.columns.size(), {{}, odds::even})};
  best.roles[reference] = role;
  std::vector<std::pair<std::size_t, RoleChoice>> choices;
  const Fields alone = best.fields();
  for (std::size_t at = 0; at < rows.columns.size(); ++at) {
    if (at == reference) continue;
    for (const RoleChoice& side : sideRoles(rows, at, alone)) {
      choices.emplace_back(at, side);
      if (side.odds <= odds::even) continue;
      if (Assignment other = best.with(at, side); other.product() > best.product())
        best = std::move(other);
    }
  }
  all.push_back(best);
  for (const auto& [at, side] : choices) {
    if (side.field != best.roles[at].field) all.push_back(best.with(at, side));
  }
}

// The best first.
std::vector<Assignment> assignmentsOf(const Sample& sample) {
  const RowSample& rows = sample.rows();
  std::vector<std::pair<std::size_t, RoleChoice>> references;
  for (std::size_t at = 0; at < rows.columns.size(); ++at) {
    for (const RoleChoice& role : referenceRoles(sample, at)) references.emplace_back(at, role);
  }
  std::ranges::stable_sort(references, std::greater(),
                           [](const auto& each) { return each.second.odds; });
  references.resize(std::min(references.size(), mostOffers));
  std::vector<Assignment> all;
  for (const auto& [at, role] : references) addAssignments(rows, at, role, all);
  std::ranges::stable_sort(all, std::greater(), &Assignment::product);
  return all;
}

// It goes by a format's name where that gives the same roles.
Candidate candidateOf(const Sample& sample, const Assignment& assignment) {
  const RowSample& rows = sample.rows();
  const Fields fields = assignment.fields();
  const std::size_t reference = referenceField(fields);
  Candidate candidate{.options = sample.asFields(fields),
                      .label = "Read as " + rolesInWords(fields)};
  const auto asAddress = addressFields(sample);
  if (rows.header && fields == tableFields(sample, reference)) {
    candidate.options =
        sample.asFormat(reference == rows.pageColumn && sample.given.column.empty() ? "csv" : "");
    if (candidate.options.format.empty()) candidate.options.column = rows.nameOfColumn(reference);
    candidate.label = "Take the pages from column " + inQuotes(rows.nameOfColumn(reference));
  } else if (asAddress && fields.size() <= 3 &&
             fieldsText(*asAddress) == candidate.options.fields) {
    candidate.options = sample.asFormat("address");
  }
  for (std::size_t at = 0; at < fields.size(); ++at) {
    if (assignment.roles[at].reason.empty()) continue;
    candidate.reason += fmt::format(
        "{}{} {}.", candidate.reason.empty() ? "" : " ",
        rows.header ? "Column " + inQuotes(rows.nameOfColumn(at)) : fmt::format("Field {}", at + 1),
        assignment.roles[at].reason);
  }
  return candidate;
}

// Bullets or arrows, which a list passes over.
bool holdsListMarks(const FieldColumn& column) {
  constexpr auto marks = std::to_array<std::string_view>({"-", "–", "—", "->", "-->", "=>"});
  return column.distinct == 1 && contains(marks, column.words.front());
}

// The columns of a wrapped list are all alike.
double oddsAmongNumbers(const RowSample& rows) {
  const std::size_t count = rows.body.size();
  const FieldColumn& first = rows.columns.front();
  const bool isNarrow = rows.columns.size() <= mostNumbersInRow;
  const double evident = count >= leastRowsForRuns && isNarrow ? odds::likely : odds::plausible;
  const bool allRise = std::ranges::all_of(rows.columns, &FieldColumn::neverFalls);
  const bool countsLines =
      first.alwaysRises() && first.values.front() <= 1 && first.values.back() <= count;
  if (countsLines) return allRise ? odds::plausible : evident;
  if (first.alwaysRises() && !allRise && count + 1 >= leastRowsForRuns) return evident;
  const FieldColumn& pages = *std::ranges::max_element(
      rows.columns, {},
      [](const FieldColumn& column) { return column.neverFalls() ? 0 : column.distinct; });

  double best = 0;
  for (const FieldColumn& column : rows.columns) {
    if (holdsListMarks(column) || &column == &pages) continue;
    // The columns of a short loop differ too.
    const bool isVaried = pages.distinct >= leastRowsForKinds;
    if (differInDistribution(column, pages) && (isVaried || column.distinct > 1))
      best = std::max(best, isVaried && !allRise ? evident : odds::plausible);
    if (!isVaried || !isNarrow || count < leastRowsForRuns) continue;
    const bool isMany = count >= leastRowsForVariety;
    const bool stays = column.runsInStretches() &&
                       pages.changes > farMore * std::max<std::size_t>(column.changes, 1);
    if (column.holdsBothBits() || stays || (isMany && column.neverFalls() != pages.neverFalls())) {
      // A loop may come back to one page at each turn.
      best = std::max(best, column.distinct > 1 || isMany ? evident : odds::plausible);
    } else if (isMany && column.distinct * farMore <= pages.distinct) {
      best = std::max(best, odds::plausible);
    }
  }
  return best;
}

double oddsBesideOperations(const RowSample& rows) {
  const auto isOperation = [](const std::string& cell) {
    return parseMemoryOperation(plainCell(cell)).has_value();
  };
  const auto holdsPairs = [&](const Record& row) {
    return row.width() >= 4 && countIf(row.cells, isOperation) * 2 >= row.width();
  };
  if (std::ranges::any_of(rows.body, holdsPairs)) return 0;
  if (rows.countOf(Holds::hexadecimal) + rows.countOf(Holds::binary) > 0) return odds::sure;
  if (rows.body.size() < 2) return 0;
  // "W 5" is a list as well, but there "5:" would be a name.
  const auto suitsList = [](const FieldColumn& column) {
    return column.kind == Holds::operations
               ? std::ranges::all_of(column.words,
                                     [](auto& word) { return parseOperation(word).has_value(); })
               : column.kind != Holds::shortHexadecimal;
  };
  const auto hasColon = [](const Record& row) {
    return startsWithDigit(trimmed(row.text)) && contains(row.text, ':');
  };
  if (rows.columns.size() == 2 && rows.evenWidth && std::ranges::all_of(rows.columns, suitsList) &&
      !hasColon(rows.body.front()))
    return 0;
  if (rows.countOf(Holds::decimal) + rows.countOf(Holds::shortHexadecimal) > 0) return odds::sure;
  return rows.evenWidth && rows.body.size() >= leastRowsForKinds &&
                 rows.countOf(Holds::operations) == 1
             ? odds::strong
             : 0;
}

double oddsOfColumns(const RowSample& rows) {
  const std::size_t count = rows.body.size();
  const std::size_t width = rows.columns.size();
  if (rows.countOf(Holds::binary) > 0 && rows.countOf(Holds::operations) == 0) {
    return rows.countOf(Holds::binary) == 1 ? odds::strong : 0;
  }
  if (width == 1)
    return rows.countOf(Holds::shortHexadecimal) == 1 && rows.evenWidth && count >= leastRowsForRuns
               ? odds::likely
               : 0;
  if (rows.countOf(Holds::operations) > 0) return oddsBesideOperations(rows);
  // Each line may be a label and a list.
  if (rows.countOf(Holds::decimal) >= leastPagesInLine && rows.columns[0].kind == Holds::names)
    return 0;
  if (rows.pageColumn && count >= leastRowsForKinds && rows.countOf(Holds::names) > 0 &&
      rows.countOf(Holds::decimal) < farMore)
    return odds::strong;
  if (count < 2 || !rows.evenWidth || rows.countOf(Holds::mixed) > 0) return 0;
  if (rows.countOf(Holds::hexadecimal) > 0) {
    const auto mayHoldAddresses = [&](const FieldColumn& column) {
      const auto isLong = [](const std::string& word) { return word.size() >= leastAddressDigits; };
      return column.kind == Holds::hexadecimal ||
             (count < leastRowsForRuns && std::ranges::all_of(column.words, isLong));
    };
    if (!std::ranges::all_of(rows.columns, mayHoldAddresses))
      return count >= leastRowsForKinds ? odds::sure : odds::strong;
    return differInDistribution(rows.columns[0], rows.columns[1]) ? odds::strong : 0;
  }
  const std::size_t numbers = rows.countOf(Holds::decimal) + rows.countOf(Holds::shortHexadecimal);
  if (numbers + countIf(rows.columns, holdsListMarks) == width)
    return numbers > 1 && count > 2 ? oddsAmongNumbers(rows) : 0;
  // A program's log has the same word in one place of each line, and a changing number in another.
  const auto isFixed = [](const FieldColumn& column) { return column.distinct == 1; };
  const auto hasDigits = [](const FieldColumn& column) {
    return column.distinct > 1 && std::ranges::all_of(column.words, hasDigit);
  };
  const bool isLog =
      std::ranges::any_of(rows.columns, isFixed) && std::ranges::any_of(rows.columns, hasDigits);
  return (numbers > 0 || isLog) && count >= leastRowsForKinds ? odds::strong : 0;
}

}  // namespace

double oddsOfRows(const Sample& sample) {
  const RowSample& rows = sample.rows();
  const Head& head = sample.head;
  if (rows.header) return odds::sure;
  if (!rows.isRegular() || (head.hasNotation && head.complete)) return 0;
  // "Pages: 7 0 1" is the start of a list, but "frames=4" above rows is a setting.
  const bool labelsList =
      head.hasLabel && !isExtraSeparator(rows.delimiter) && rows.delimiter != groupsAsRows &&
      (rows.columns.size() == 1 || rows.body.size() <= 2 ||
       (head.lines.front().size() > 1 && rows.countOf(Holds::decimal) == rows.columns.size()));
  if (labelsList) return 0;
  const double evidence = oddsOfColumns(rows);
  // A list ignores brackets, but people seldom type them without a reason.
  return rows.delimiter == groupsAsRows && rows.countOf(Holds::operations) == 0
             ? std::max(evidence, odds::plausible)
             : evidence;
}

void proposeRows(const Sample& sample, double ofRows, Candidates& all) {
  if (ofRows == 0) return;
  std::vector<Assignment> assignments = assignmentsOf(sample);
  for (const Assignment& assignment : assignments) {
    const double share = assignment.product() / assignments.front().product();
    if (share < offerShare || &assignment == assignments.data() + 2 * mostOffers) break;
    all.push_back(candidateOf(sample, assignment));
    all.back().support = ofRows * share;
    if (all.back().reason.empty() && ofRows < odds::sure && sample.rows().columns.size() > 1 &&
        !sample.rows().header) {
      all.back().reason = "The fields of each line seem to hold different things.";
    }
  }
}

}  // namespace clockhand
