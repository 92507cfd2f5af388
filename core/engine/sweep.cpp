#include "core/engine/sweep.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/engine/simulator.h"
#include "core/trace/limits.h"

namespace clockhand {
namespace {

// A pass for many sizes costs at most as much as this many single runs.
constexpr std::size_t allSizesCost = 4;

Counters runInChunks(const Trace& trace, const PolicySpec& spec, std::uint32_t frames,
                     const auto& afterChunk) {
  constexpr std::size_t chunk = 1 << 16;
  const auto simulator = makeSimulator(spec, frames, trace);
  for (std::size_t done = 0; done < trace.length(); done += chunk) {
    const std::size_t count = std::min(chunk, trace.length() - done);
    simulator->run(trace.steps().subspan(done, count));
    afterChunk(count);
  }
  return simulator->counters();
}

// One policy's share of a sweep.
struct Plan {
  std::vector<std::uint32_t> fitting;   // As asked.
  std::vector<std::uint32_t> distinct;  // What must really be run, ascending.
  std::vector<Counters> results;        // For `distinct`.
};

Plan planFor(const Trace& trace, const PolicySpec& spec, std::span<const std::uint32_t> sizes) {
  Plan plan;
  std::ranges::copy_if(sizes, std::back_inserter(plan.fitting),
                       [&](std::uint32_t frames) { return !spec.misfit(frames); });
  if (plan.fitting.empty() && !sizes.empty())
    throw UsageError(*spec.misfit(std::ranges::max(sizes)));
  plan.distinct = plan.fitting;
  std::ranges::sort(plan.distinct);
  plan.distinct.erase(std::ranges::unique(plan.distinct).begin(), plan.distinct.end());
  // Caches with room for every page all count alike, unless the size also sets a first level.
  const auto roomy = std::ranges::lower_bound(plan.distinct, trace.pageCount());
  if (!spec.info().twoLevels && roomy != plan.distinct.end()) {
    plan.distinct.erase(roomy, plan.distinct.end() - 1);
  }
  plan.results.resize(plan.distinct.size());
  return plan;
}

std::uint32_t parseSize(std::string_view text) {
  const std::string what = fmt::format("The number of frames (limit {})", grouped(maxFrames));
  return static_cast<std::uint32_t>(parseInRange(what, text, 0, maxFrames));
}

}  // namespace

Counters runPolicy(const Trace& trace, const PolicySpec& spec, std::uint32_t frames,
                   Progress& progress) {
  std::size_t done = 0;
  return runInChunks(trace, spec, frames, [&](std::size_t steps) {
    progress.report(static_cast<double>(done += steps) / trace.length());
  });
}

Sweep sweep(const Trace& trace, std::span<const PolicySpec> policies,
            std::span<const std::uint32_t> sizes, Progress& progress) {
  std::vector<Plan> plans;
  for (const PolicySpec& spec : policies) plans.push_back(planFor(trace, spec, sizes));

  std::vector<std::function<void()>> tasks;
  std::atomic<std::uint64_t> done = 0;
  const auto advance = [&](std::size_t steps) {
    progress.report(static_cast<double>(done += steps) /
                    static_cast<double>(tasks.size() * trace.length() + 1));
  };
  for (std::size_t policy = 0; policy < policies.size(); ++policy) {
    const PolicySpec& spec = policies[policy];
    Plan& plan = plans[policy];
    const bool together = spec.info().allSizes && plan.distinct.size() > allSizesCost;
    for (std::size_t first = 0; first < plan.distinct.size();) {
      const std::size_t count =
          together ? std::min(spec.info().sizesPerPass, plan.distinct.size() - first) : 1;
      tasks.emplace_back([&, first, count] {
        if (count == 1) {
          plan.results[first] = runInChunks(trace, spec, plan.distinct[first], advance);
          return;
        }
        const auto group = std::span(plan.distinct).subspan(first, count);
        std::ranges::copy(spec.info().allSizes(trace, group, progress), &plan.results[first]);
        advance(trace.length());
      });
      first += count;
    }
  }
  runInParallel(tasks);

  Sweep result;
  for (std::size_t policy = 0; policy < policies.size(); ++policy) {
    const Plan& plan = plans[policy];
    for (const std::uint32_t frames : plan.fitting) {
      const auto run = std::ranges::lower_bound(plan.distinct, frames) - plan.distinct.begin();
      result.rows.push_back({policy, frames, plan.results[run]});
    }
    if (const std::size_t skipped = sizes.size() - plan.fitting.size()) {
      result.notes.push_back(fmt::format("Skipped {} below {} for {}: too small for its options.",
                                         counted(skipped, "size"), std::ranges::min(plan.fitting),
                                         policies[policy].text()));
    }
  }
  return result;
}

std::vector<std::uint32_t> parseSizes(std::string_view text) {
  std::vector<std::uint32_t> sizes;
  for (const std::string_view item : split(text, ',')) {
    const std::size_t dots = item.find("..");
    if (dots == std::string_view::npos) {
      sizes.push_back(parseSize(item));
      continue;
    }
    const std::string_view rest = item.substr(dots + 2);
    const std::size_t colon = rest.find(':');
    const std::uint64_t first = parseSize(item.substr(0, dots));
    const std::uint64_t last = parseSize(rest.substr(0, colon));
    const std::uint64_t stride =
        colon == std::string_view::npos
            ? 1
            : parseInRange("The step of a range", rest.substr(colon + 1), 1, maxFrames);
    if (first > last) {
      throw UsageError(
          fmt::format("The range '{}' runs backwards; write the smaller size first.", item));
    }
    for (std::uint64_t size = first; size <= last; size += stride) {
      sizes.push_back(static_cast<std::uint32_t>(size));
    }
  }
  return sizes;
}

}  // namespace clockhand
