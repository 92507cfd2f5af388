#include "core/engine/size_runner.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/engine/chain.h"

namespace clockhand {
namespace {

// A repeat is a reference to the same page as the one before. Copying the trace without them pays
// off from this many sizes, if they are this share of it.
constexpr std::size_t leastSizesToSkipRepeats = 5;
constexpr double leastShareOfRepeats = 0.125;

// FIFO's misses on a few pieces of the trace. With one frame, the hits are the repeats.
double sampledMissRatio(const Trace& trace, std::uint32_t frames) {
  constexpr std::size_t pieces = 8;
  const std::size_t spacing = trace.length() / pieces;
  const std::size_t length = std::min<std::size_t>(spacing, 8192);
  std::vector<std::uint32_t> evictedBy(trace.pageCount());
  std::uint32_t loads = 0;
  for (std::size_t piece = 0; piece < pieces; ++piece) {
    for (const Reference step : trace.steps().subspan(piece * spacing, length)) {
      if (step.hasPage() && evictedBy[step.page()] <= loads) {
        evictedBy[step.page()] = ++loads + frames;
      }
    }
  }
  return length == 0 ? 1 : loads / static_cast<double>(pieces * length);
}

// Of references in a row to one page the first is kept. It becomes a write if any of them is one.
TracePtr removeRepeats(const Trace& trace) {
  LargeArray<Reference> entries;
  entries.resize(trace.preload().size() + trace.length());
  Reference* end = std::ranges::copy(trace.preload(), entries.data()).out;
  PageId latest = noPage;
  unsigned op = 0;
  for (const Reference step : trace.steps()) {
    // No branch here could be predicted, so it is all arithmetic.
    const unsigned repeats =
        static_cast<unsigned>(step.page() == latest) & unsigned{step.hasPage()};
    latest = step.hasPage() ? step.page() : noPage;
    op = static_cast<unsigned>(step.op()) | (op & repeats);
    end += 1 - repeats;
    end[-1] = Reference(static_cast<Op>(op), step.page());
  }
  const auto length = static_cast<Position>(end - entries.data());
  return std::make_shared<Trace>(std::move(entries), length, trace.names(),
                                 static_cast<Position>(trace.preload().size()), trace.start());
}

// The size from which more frames change no counter, or UINT64_MAX if there is none.
std::uint64_t firstRoomySize(const PolicySpec& spec, const Trace& trace) {
  return spec.ignoresSpareFrames() && !spec.hierarchy().translates ? std::max(trace.pageCount(), 1U)
                                                                   : UINT64_MAX;
}

// A pass for too few sizes would take longer than a run for each.
std::vector<SizeGroup> splitThoseThatDoNotPay(std::vector<SizeGroup> groups) {
  std::vector<SizeGroup> paying;
  for (SizeGroup& group : groups) {
    if (group.cost < static_cast<double>(group.sizes.size())) {
      paying.push_back(std::move(group));
      continue;
    }
    for (const std::uint32_t size : group.sizes) paying.push_back({{size}});
  }
  return paying;
}

double costOf(std::span<const SizeGroup> groups) {
  double cost = 0;
  for (const SizeGroup& group : groups) cost += group.cost;
  return cost;
}

}  // namespace

// Each size goes to the pass in which it costs least, or gets a run of its own.
std::vector<SizeGroup> SizeRunner::groupsIn(std::span<const OnePass> passes,
                                            std::span<const std::uint32_t> sizes) {
  std::vector<SizeGroup> groups;
  std::vector<std::size_t> openGroup(passes.size(), SIZE_MAX);
  for (const std::uint32_t size : sizes) {
    const double missRatio = passes.empty() ? 1 : estimatedMissRatio(size);
    const auto costIn = [&](const OnePass& pass) {
      if (size > pass.mostFrames) return 1.0;
      return pass.costOfPass / static_cast<double>(pass.mostSizes) + pass.costOfMisses * missRatio;
    };
    const auto pass = std::ranges::min_element(passes, {}, costIn);
    if (pass == passes.end() || costIn(*pass) >= 1) {
      groups.push_back({{size}});
      continue;
    }
    std::size_t& open = openGroup[pass - passes.begin()];
    if (open == SIZE_MAX || groups[open].sizes.size() == pass->mostSizes) {
      open = groups.size();
      groups.push_back({.count = pass->count,
                        .cost = pass->costOfPass +
                                pass->costOfDeepMisses * estimatedMissRatio(pass->cheapFrames)});
    }
    groups[open].sizes.push_back(size);
    groups[open].cost += pass->costOfMisses * missRatio;
  }
  return splitThoseThatDoNotPay(std::move(groups));
}

std::vector<SizeGroup> SizeRunner::groupsOf(const PolicySpec& spec,
                                            std::span<const std::uint32_t> sizes) {
  const FastPaths fastPaths =
      sizes.size() > 1 && !spec.hierarchy().hasChain() ? fastPathsOf(spec, trace_) : FastPaths{};
  const std::uint64_t firstRoomy = firstRoomySize(spec, trace_);
  std::vector<std::uint32_t> roomy;  // The first of them stands for all.
  std::vector<std::uint32_t> distinct;
  for (const std::uint32_t size : sizes) {
    if (size >= firstRoomy) roomy.push_back(size);
    if (size < firstRoomy || roomy.size() == 1) distinct.push_back(size);
  }
  std::vector<SizeGroup> groups = groupsIn(fastPaths.passes, distinct);
  // A second kind of pass may not pay for the few sizes that it suits.
  for (std::size_t kind = 0; fastPaths.passes.size() > 1 && kind < fastPaths.passes.size();
       ++kind) {
    std::vector<SizeGroup> alone = groupsIn({&fastPaths.passes[kind], 1}, distinct);
    if (costOf(alone) < costOf(groups)) groups = std::move(alone);
  }

  const bool skipsRepeats =
      fastPaths.ignoresRepeats && sizes.size() >= leastSizesToSkipRepeats && hasManyRepeats();
  for (SizeGroup& group : groups) {
    group.skipsRepeats = skipsRepeats;
    if (std::ranges::max(group.sizes) >= firstRoomy) {
      group.sizes.insert(group.sizes.end(), roomy.begin() + 1, roomy.end());
    }
    std::ranges::sort(group.sizes);
  }
  return groups;
}

std::vector<Counters> SizeRunner::run(const PolicySpec& spec, const SizeGroup& group,
                                      Progress& progress, const Advance& advance) {
  const Trace& trace = group.skipsRepeats ? withoutRepeats() : trace_;
  const std::optional<Times>& times = spec.hierarchy().times;
  std::vector<Counters> results;
  if (spec.hierarchy().hasChain()) {
    ChainResult chain = runChain(trace, spec, group.sizes.back(), false, progress);
    const Counters& downstream =
        chain.counters.tlb ? *chain.counters.tlb : chain.counters.levels[1];
    chain.own.downstreamReferences = downstream.references;
    chain.own.downstreamHits = downstream.hits;
    if (times) chain.own.time = totalTime(*times, chain.counters);
    results.push_back(chain.own);
    advance(1);
  } else if (group.count) {
    const auto roomy = std::ranges::lower_bound(group.sizes, firstRoomySize(spec, trace));
    const auto end = roomy == group.sizes.end() ? roomy : roomy + 1;
    results = group.count(trace, {group.sizes.begin(), end}, progress);
    advance(1);
  } else {
    results.push_back(PolicyRun(trace, spec, group.sizes.back(), advance).finish());
  }
  results.resize(group.sizes.size(), results.back());

  const std::uint64_t repeats = trace_.referenceCount() - trace.referenceCount();
  for (std::size_t i = 0; i < results.size(); ++i) {
    results[i].references += repeats;
    if (group.sizes[i] > 0) results[i].hits += repeats;
    if (times && !spec.hierarchy().hasChain())
      results[i].time = totalTime(*times, countersByLevel(spec, results[i]));
  }
  return results;
}

void SizeRunner::prepareFor(std::span<const PolicySpec> policies) {
  for (const PolicySpec& spec : policies) {
    if (spec.hierarchy().hasChain()) continue;
    const bool skipsRepeats = fastPathsOf(spec, trace_).ignoresRepeats && hasManyRepeats();
    const Trace& trace = skipsRepeats ? withoutRepeats() : trace_;
    if (spec.info().needsFuture) trace.nextUses();
  }
}

bool SizeRunner::hasManyRepeats() {
  return 1 - estimatedMissRatio(1) >= leastShareOfRepeats;
}

double SizeRunner::estimatedMissRatio(std::uint32_t frames) {
  if (frames == 0) return 0;  // Nothing is loaded, so there is no work.
  frames = std::min(frames, trace_.pageCount() + 1);
  const std::size_t power = std::bit_width(frames) - 1;
  const std::scoped_lock lock(mutex_);
  while (missRatios_.size() < power + 2) {
    missRatios_.push_back(sampledMissRatio(trace_, 1U << missRatios_.size()));
  }
  const double between = static_cast<double>(frames) / std::bit_floor(frames) - 1;
  return missRatios_[power] * (1 - between) + missRatios_[power + 1] * between;
}

const Trace& SizeRunner::withoutRepeats() {
  const std::scoped_lock lock(mutex_);
  if (!withoutRepeats_) withoutRepeats_ = removeRepeats(trace_);
  return *withoutRepeats_;
}

}  // namespace clockhand
