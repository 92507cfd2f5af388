#include "core/engine/sweep.h"

#include <algorithm>
#include <functional>
#include <utility>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/engine/early_run.h"
#include "core/engine/sets.h"
#include "core/engine/size_runner.h"

namespace clockhand {
namespace {

// One policy's share of a sweep.
struct Plan {
  std::vector<std::uint32_t> fitting;   // As asked.
  std::vector<std::uint32_t> distinct;  // The same, ascending and each once.
  std::vector<std::uint32_t> skipped;
  std::vector<std::shared_ptr<const ChainResult>> chains;  // Both parallel to `distinct`.
  std::vector<Counters> results;

  std::size_t indexOf(std::uint32_t frames) const {
    return std::ranges::lower_bound(distinct, frames) - distinct.begin();
  }
};

Plan planFor(const Trace& trace, const PolicySpec& spec, std::span<const std::uint32_t> sizes) {
  Plan plan;
  for (const std::uint32_t frames : sizes) {
    (spec.whyInvalid(frames, trace) ? plan.skipped : plan.fitting).push_back(frames);
  }
  if (plan.fitting.empty() && !sizes.empty())
    throw UsageError(*spec.whyInvalid(std::ranges::max(sizes), trace));
  plan.distinct = plan.fitting;
  std::ranges::sort(plan.distinct);
  plan.distinct.erase(std::ranges::unique(plan.distinct).begin(), plan.distinct.end());
  plan.results.resize(plan.distinct.size());
  plan.chains.resize(plan.distinct.size());
  return plan;
}

std::string skipNote(const Trace& trace, const PolicySpec& spec, const Plan& plan) {
  const std::string sizes = counted(plan.skipped.size(), "size");
  if (spec.ways() || trace.start() || spec.info().whyInvalid || spec.hierarchy() != Hierarchy{}) {
    return fmt::format("Skipped {} for {}. {}", sizes, spec.text(),
                       *spec.whyInvalid(plan.skipped.front(), trace));
  }
  return fmt::format("Skipped {} below {} for {}: too small for its options.", sizes,
                     std::ranges::min(plan.fitting), spec.text());
}

}  // namespace

Counters runPolicy(const Trace& trace, const PolicySpec& spec, std::uint32_t frames,
                   Progress& progress) {
  double done = 0;
  const auto advance = [&](double share) { progress.report(std::min(done += share, 1.0)); };
  return PolicyRun(trace, spec, frames, advance).finish();
}

std::uint64_t residentSumOfFixedCache(const Trace& trace, const PolicySpec& spec,
                                      std::uint32_t frames) {
  // Until a flush, each set holds the pages that it has met, as far as it has room.
  const std::uint32_t sets = std::max(spec.setsIn(frames), 1U);
  std::vector<std::uint32_t> metInRound(trace.pageCount());
  std::vector<std::pair<std::uint32_t, std::uint32_t>> heldInSet(sets);  // A round, and its count.
  std::uint32_t round = 1;
  std::uint64_t held = 0;
  std::uint64_t sum = 0;
  for (const std::span<const Reference> steps : {trace.preload(), trace.steps()}) {
    sum = 0;
    for (const Reference step : steps) {
      if (step.op() == Op::flush) {
        ++round;
        held = 0;
      }
      if (!step.hasPage()) continue;
      if (std::exchange(metInRound[step.page()], round) != round) {
        auto& [when, pages] = heldInSet[setOf(trace.names().key(step.page()), sets)];
        pages = std::exchange(when, round) == round ? pages + 1 : 1;
        held += pages <= frames / sets ? 1 : 0;
      }
      sum += held;
    }
  }
  return sum;
}

Sweep sweep(const Trace& trace, std::span<const PolicySpec> policies,
            std::span<const std::uint32_t> sizes, Progress& progress, bool withDetails,
            const EarlyRun* early) {
  const auto isChain = [&](std::size_t policy) {
    return withDetails || policies[policy].hierarchy().hasChain();
  };
  std::vector<Plan> plans =
      transformed(policies, [&](const PolicySpec& spec) { return planFor(trace, spec, sizes); });

  SizeRunner runner(trace);
  std::vector<std::pair<std::size_t, SizeGroup>> groups;  // Each with its policy.
  double wholeCost = 0;
  for (std::size_t policy = 0; policy < policies.size(); ++policy) {
    const auto alone = [](std::uint32_t size) { return SizeGroup{{size}}; };
    const std::vector<std::uint32_t>& distinct = plans[policy].distinct;
    for (SizeGroup& group : isChain(policy) ? transformed(distinct, alone)
                                            : runner.groupsOf(policies[policy], distinct)) {
      wholeCost += group.cost;
      groups.emplace_back(policy, std::move(group));
    }
  }
  // The longest go first, so that the cores finish at about the same time.
  std::ranges::stable_sort(groups, std::greater{}, [](const auto& one) { return one.second.cost; });

  std::atomic<double> done = 0;
  const auto carryOut = [&](std::size_t policy, const SizeGroup& group) {
    const auto advance = [&](double share) {
      progress.report(std::min(done += share * group.cost / wholeCost, 1.0));
    };
    Plan& plan = plans[policy];
    if (isChain(policy)) {
      const std::size_t at = plan.indexOf(group.sizes.front());
      plan.chains[at] = std::make_shared<ChainResult>(
          runChain(trace, policies[policy], group.sizes.front(), withDetails, progress));
      plan.results[at] = plan.chains[at]->own;
      return advance(1);
    }
    const auto known = early && group.sizes.size() == 1
                           ? early->countersFor(trace, policies[policy], group.sizes.front())
                           : std::nullopt;
    const std::vector<Counters> counters =
        known ? std::vector{*known} : runner.run(policies[policy], group, progress, advance);
    for (std::size_t i = 0; i < counters.size(); ++i) {
      plan.results[plan.indexOf(group.sizes[i])] = counters[i];
    }
  };
  std::vector<std::function<void()>> tasks;
  tasks.reserve(groups.size());
  for (const auto& one : groups) tasks.emplace_back([&] { carryOut(one.first, one.second); });
  runInParallel(tasks);

  Sweep result;
  for (std::size_t policy = 0; policy < policies.size(); ++policy) {
    const Plan& plan = plans[policy];
    for (const std::uint32_t frames : plan.fitting) {
      result.rows.push_back(
          {policy, frames, plan.results[plan.indexOf(frames)], plan.chains[plan.indexOf(frames)]});
    }
    if (!plan.skipped.empty()) result.notes.push_back(skipNote(trace, policies[policy], plan));
  }
  return result;
}

}  // namespace clockhand
