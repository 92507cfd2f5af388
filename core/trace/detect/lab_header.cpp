#include "core/trace/detect/lab_header.h"

#include <algorithm>
#include <tuple>

#include "core/base/text.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/lab_input.h"

namespace clockhand {

LabFit::LabFit(const Head& head, std::size_t numbers, std::optional<std::uint64_t> total) {
  const auto count =
      numbers <= head.tokens.size() ? parseUnsigned(head.tokens[numbers - 1].text) : std::nullopt;
  if (!count) return;
  header = std::span(head.tokens).first(numbers);
  announced = *count;
  if (total) found = *total - std::min<std::uint64_t>(*total, numbers);
  const auto fits = [&](std::size_t at, std::uint64_t most) {
    return parseUnsigned(header[at].text).value_or(UINT64_MAX) <= most;
  };
  isValid = numbers == shortLabHeader || (fits(0, maxFrames) && fits(1, labPolicyNames.size() - 1));
  std::size_t above = 0;
  std::size_t longest = 0;
  for (const std::span<const Token> line : head.lines) {
    if (above >= numbers) {
      standsApart = above == numbers && line.size() > longest;
      break;
    }
    above += line.size();
    longest = std::max(longest, line.size());
  }
}

std::uint64_t LabFit::countDifference() const {
  return found ? std::max(announced, *found) - std::min(announced, *found) : UINT64_MAX;
}

bool LabFit::isEvident() const {
  if (announced <= convincingCount) return isExact() && standsApart;
  return isExact() || (isValid && standsApart && countDifference() <= announced / convincingCount);
}

LabFit likeliestLabFit(const Head& head, std::optional<std::uint64_t> total) {
  if (!total && head.complete) total = head.tokens.size();
  const auto rank = [](const LabFit& fit) {
    return std::tuple(fit.isExact(), fit.standsApart, fit.isValid,
                      UINT64_MAX - fit.countDifference());
  };
  const LabFit full(head, fullLabHeader, total);
  const LabFit brief(head, shortLabHeader, total);
  return rank(full) >= rank(brief) ? full : brief;
}

void planLab(ReadPlan& plan, const Head& head) {
  const LabFit fit = likeliestLabFit(head);
  if (!head.complete && !fit.standsApart && fit.header.size() == fullLabHeader) {
    plan.layout = ListPlan{.items = ListPlan::Items::numbers, .titleBytes = head.titleBytes};
  } else {
    plan.layout = LabPlan{std::max(fit.header.size(), shortLabHeader), head.titleBytes};
  }
}

}  // namespace clockhand
