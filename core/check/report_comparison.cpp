#include "core/check/report_comparison.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/check/explanation.h"
#include "core/check/output/word_report.h"
#include "core/labs/words/word_lab.h"
#include "core/report/tables/table.h"

namespace clockhand {
namespace {

using Scope = PrintedAnswer::Scope;

const Quantity& quantityOf(const PrintedAnswer& answer, bool hasLevels) {
  constexpr std::string_view names[3][3] = {{"reference-count", "hits", "hit-ratio"},
                                            {"reference-count", "l1-hits", "l1-hit-ratio"},
                                            {"l2-references", "l2-hits", "l2-hit-ratio"}};
  return quantityNamed(
      names[hasLevels ? static_cast<int>(answer.scope) : 0][static_cast<int>(answer.kind)]);
}

std::string titleOf(const PrintedAnswer& answer) {
  constexpr std::string_view scopes[] = {"global", "level-1", "level-2"};
  constexpr std::string_view kinds[] = {"references", "hits", "hit ratio"};
  return fmt::format("{} {}", scopes[static_cast<int>(answer.scope)],
                     kinds[static_cast<int>(answer.kind)]);
}

// Nothing for what cannot be such an answer, like a ratio of 250%.
std::optional<StudentAnswer> answerOf(const Quantity& quantity, std::string_view typed) {
  if (!quantity.isRatio() && typed.ends_with(".0")) typed.remove_suffix(2);  // Counted in a double.
  std::string plain(typed);
  if (!quantity.isRatio()) std::ranges::replace(plain, '.', ',');  // "1.234", as in German.
  try {
    return StudentAnswer(quantity, plain);
  } catch (const UsageError&) {
    return std::nullopt;
  }
}

std::string missingAnswers(std::span<const PrintedAnswer> found, bool hasLevels) {
  std::vector<std::string> missing;
  for (int index = 0; index < (hasLevels ? 9 : 3); ++index) {
    const PrintedAnswer wanted{static_cast<Scope>(index / 3),
                               static_cast<PrintedAnswer::Kind>(index % 3)};
    const auto isIt = [&](const PrintedAnswer& each) {
      return &quantityOf(each, hasLevels) == &quantityOf(wanted, hasLevels);
    };
    if (std::ranges::none_of(found, isIt)) missing.push_back(titleOf(wanted));
  }
  return missing.empty()
             ? ""
             : fmt::format("Not found in the output, so not checked: {}.\n", listed(missing));
}

}  // namespace

ReportComparison compareReport(const Problem& problem, std::string_view report,
                               Progress& progress) {
  const bool hasLevels = problem.spec.levelCount() > 1;
  std::vector<PrintedAnswer> reported = answersInReport(report);
  // With one level, many programs still print zeros for the second.
  std::erase_if(reported, [&](const PrintedAnswer& each) {
    return !hasLevels && each.scope == Scope::level2;
  });
  if (reported.empty()) {
    throw Error(
        "No figure was found in the output. It needs lines that name what they give, such as "
        "'Global references: 20', 'L1 hits: 1' or 'HR2 = 0.05'.");
  }
  std::vector<std::optional<StudentAnswer>> read;
  std::vector<StudentAnswer> answers;
  for (const PrintedAnswer& each : reported) {
    read.push_back(answerOf(quantityOf(each, hasLevels), each.typed));
    if (read.back()) answers.push_back(*read.back());
  }
  const JointExplanation joint = explain(problem, answers, progress);

  Table table{.columns = {{"line", "Line"},
                          {"figure", "Figure"},
                          {"yours", "Yours"},
                          {"right", "Right"},
                          {"verdict", "Verdict"}}};
  std::size_t agreeing = 0;
  std::string firstDifference;
  auto next = joint.answers.begin();
  for (std::size_t index = 0; index < reported.size(); ++index) {
    const PrintedAnswer& each = reported[index];
    const Explanation own =
        read[index]
            ? *next++
            : Explanation{.finding =
                              "No cache can give such a figure. Look at how it is worked out."};
    const Quantity& quantity = quantityOf(each, hasLevels);
    const Fraction value = quantity.of(joint.rightCounts);
    const std::string rightText =
        quantity.isRatio() ? javaRatio(value.part, value.whole) : std::to_string(value.part);
    table.rows.push_back({numberCell(each.line), textCell(titleOf(each)), decimalCell(each.typed),
                          decimalCell(rightText), textCell(own.right ? "agrees" : "DIFFERS")});
    for (const auto& [typed, line] : each.earlier) {
      const auto other = answerOf(quantity, typed);
      if (own.right || !other || value.whole == 0 || !other->fits(value)) continue;
      throw UsageError(fmt::format(
          "No verdict: it is uncertain which number is the {}. Line {} has {}, and line {} has {}. "
          "Give the output of one run, with other words for each figure.",
          titleOf(each), line, typed, each.line, each.typed));
    }
    agreeing += own.right ? 1 : 0;
    if (own.right || !firstDifference.empty()) continue;
    firstDifference =
        fmt::format("The first that differs is on line {}, the {}: {} should be {}.\n{}", each.line,
                    titleOf(each), each.typed, rightText,
                    joint.causes.empty() ? causesText(own.finding, own.causes)
                                         : causesText(joint.finding, joint.causes));
  }
  // With one answer there are no common causes, so its own are used.
  const auto& causesOfAll = answers.size() == 1 ? joint.answers.front().causes : joint.causes;
  const bool harmless = answers.size() == reported.size() &&
                        std::ranges::any_of(causesOfAll, &Explanation::Cause::harmless);
  return {agreeing == reported.size() || harmless,
          fmt::format("{}\n{} of {} {}.\n{}{}", tableText(table, TableFormat::text), agreeing,
                      counted(reported.size(), "figure"), agreeing == 1 ? "agrees" : "agree",
                      missingAnswers(reported, hasLevels), firstDifference)};
}

}  // namespace clockhand
