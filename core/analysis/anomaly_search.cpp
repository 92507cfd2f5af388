#include "core/analysis/anomaly_search.h"

#include <algorithm>
#include <iterator>
#include <map>

namespace clockhand {
namespace {

// The search may cost as much as one run over this many references, and store this many results.
constexpr double budget = 150e6;
constexpr std::uint32_t mostSizes = 20'000;
// From this length on, the search would take a picture about as long again as its lines do.
constexpr Position tooLongForPicture = 5'000'000;

// The sizes within the run's range that it has not measured; none if there are too many.
std::vector<std::uint32_t> sizesLeftOut(const StudyResult::Run& run, const PolicySpec& spec,
                                        const Trace& trace) {
  if (run.bySize.empty()) return {};
  // With room for every page there are only cold misses, so nothing rises beyond that.
  const std::uint32_t first = run.bySize.begin()->first;
  const std::uint32_t end = std::min(run.bySize.rbegin()->first, trace.pageCount());
  if (end > first + mostSizes) return {};
  std::vector<std::uint32_t> sizes;
  for (std::uint32_t size = first + 1; size < end; ++size) {
    const bool known =
        run.bySize.contains(size) || (run.everySize && run.everySize->contains(size));
    if (!known && !spec.whyInvalid(size)) sizes.push_back(size);
  }
  return sizes;
}

}  // namespace

std::vector<StudyPass> passesBetweenSizes(const StudyResult& result, TraceRunners& runners) {
  std::multimap<double, std::vector<StudyPass>> byCost;
  for (std::size_t index = 0; index < result.runs.size(); ++index) {
    const StudyResult::Run& run = result.runs[index];
    const PolicySpec& spec = result.policyOf(run);
    const Trace& trace = result.traceOf(run);
    // Options that set the start may suit one size and not the next.
    if (spec.ways() || spec.setsStart() || fastPathsOf(spec, trace).isStack) continue;
    if (drawsSparsely(result.study, trace) && trace.length() >= tooLongForPicture) continue;
    std::vector<StudyPass> passes;
    double cost = 0;
    for (SizeGroup& group :
         runners[run.trace].sizes.groupsOf(spec, sizesLeftOut(run, spec, trace))) {
      cost += group.cost * static_cast<double>(trace.preload().size() + trace.length());
      passes.push_back({index, std::move(group)});
    }
    byCost.emplace(cost, std::move(passes));
  }

  std::vector<StudyPass> affordable;
  double spent = 0;
  for (auto& [cost, passes] : byCost) {
    spent += cost;
    if (spent > budget) break;
    std::ranges::move(passes, std::back_inserter(affordable));
  }
  return affordable;
}

void addHiddenAnomalies(SizeCurve& plotted, const SizeCurve& others) {
  if (plotted.empty()) return;
  SizeCurve added;
  for (auto low = plotted.begin(), high = std::next(low); high != plotted.end(); low = high++) {
    if (high->second.misses() > low->second.misses()) continue;
    SizeCurve gap(others.upper_bound(low->first), others.lower_bound(high->first));
    gap.insert({*low, *high});
    const std::vector<Anomaly> rises = anomaliesOf(gap);
    if (rises.empty()) continue;
    added.insert({*gap.find(rises.front().smaller), *gap.find(rises.front().larger)});
  }
  plotted.merge(added);
}

}  // namespace clockhand
