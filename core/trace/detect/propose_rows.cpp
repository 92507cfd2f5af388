// Weighs the roles that the columns of a sample may have.

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/detect/complete_plan.h"
#include "core/trace/detect/proposers.h"
#include "core/trace/detect/roles.h"
#include "core/trace/detect/thresholds.h"

namespace clockhand {
namespace {

// Twice the offers, since about half fail on the sample or give the same steps as another.
constexpr std::size_t mostProposals = 2 * mostOffers;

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
Candidate candidateOf(const Sample& sample, const Assignment& assignment,
                      const std::optional<Fields>& asAddress) {
  const RowSample& rows = sample.rows();
  const Fields fields = assignment.fields();
  const std::size_t reference = referenceField(fields);
  Candidate candidate{.options = sample.asFields(fields),
                      .label = "Read as " + rolesInWords(fields)};
  if (rows.header && fields == tableFields(sample, reference)) {
    candidate.options =
        sample.asFormat(reference == rows.pageColumn && sample.given.column.empty() ? "csv" : "");
    if (candidate.options.format.empty()) candidate.options.column = rows.nameOfColumn(reference);
    candidate.label = "Take the pages from column " + inQuotes(rows.nameOfColumn(reference));
  } else if (asAddress && fields.size() <= fieldsOfAccess &&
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

}  // namespace

void proposeRows(const Sample& sample, double ofRows, Candidates& all) {
  if (ofRows == 0) return;
  std::vector<Assignment> assignments = assignmentsOf(sample);
  const auto asAddress = assignments.empty() ? std::nullopt : addressFields(sample);
  for (const Assignment& assignment : assignments) {
    const double share = assignment.product() / assignments.front().product();
    if (share < offerShare || &assignment == assignments.data() + mostProposals) break;
    all.push_back(candidateOf(sample, assignment, asAddress));
    all.back().support = ofRows * share;
    if (all.back().reason.empty() && ofRows < odds::sure && sample.rows().columns.size() > 1 &&
        !sample.rows().header) {
      all.back().reason = "The fields of each line seem to hold different things.";
    }
  }
}

}  // namespace clockhand
