#include "core/analysis/size_curve.h"

#include <algorithm>
#include <functional>
#include <set>

#include <queue>

#include "core/analysis/ticks.h"
#include "core/policy/parts/stack_distance.h"
#include "core/trace/limits.h"

namespace clockhand {
namespace {

// A range of up to this many sizes is run in full.
constexpr std::uint32_t fewSizes = 64;

}  // namespace

std::vector<Counters> LruCurve::at(std::span<const std::uint32_t> sizes, const Progress& progress) {
  const std::scoped_lock lock(mutex_);
  if (!counts_) counts_ = std::make_shared<StackCounts>(lruCountsOf(trace_, progress));
  return counts_->counters(trace_, sizes);
}

std::uint32_t lastInterestingSize(LruCurve& curve, bool wide, Progress& progress,
                                  std::uint32_t suggested) {
  const std::uint32_t pages = std::clamp(curve.trace().pageCount(), 2U, maxFrames);
  if (pages <= fewSizes) return std::max(pages, std::min(suggested, fewSizes));
  const std::vector<std::uint32_t> sizes = sizesBetween(1, pages, true);
  const std::vector<Counters> lru = curve.at(sizes, progress);
  std::size_t knee = 0;
  const auto gain = [&](const Counters& counters) { return counters.hits - lru.front().hits; };
  while (gain(lru[knee]) * 10 < gain(lru.back()) * 9) ++knee;
  while (wide && lru[knee].misses() * 10 > lru.back().misses() * 11) ++knee;
  std::size_t flat = knee;
  while (gain(lru[flat]) * 100 < gain(lru.back()) * 99) ++flat;
  const auto pastOf = [&](std::size_t index) { return sizes[index] + sizes[index] / 4; };
  const std::uint32_t last = std::max({pastOf(knee), std::min(suggested, pastOf(flat)), 10U});
  // A loop gets its first hit when the last page fits, so the plateau after that is shown too.
  const std::uint32_t stride = roundStride(pages, fewSizes);
  return last < pages ? last : std::min(pages + pages / 16, maxFrames) / stride * stride;
}

std::vector<std::uint32_t> sizesBetween(std::uint32_t first, std::uint32_t last, bool logarithmic) {
  const std::uint32_t stride = roundStride(last - first, fewSizes);
  const bool geometric = logarithmic && stride > 1 && last / 10 >= first;
  std::set<std::uint32_t> sizes{first, last};
  if (!geometric) {
    for (const std::uint32_t size : roundNumbersBetween(first, last, fewSizes)) sizes.insert(size);
  }
  // Curves are steepest at their start, so a linear axis gets a few of these as well.
  for (std::uint32_t decade = 1; decade < last; decade *= 10) {
    for (const std::uint32_t tenths : {10, 12, 15, 20, 25, 30, 40, 50, 60, 80}) {
      const std::uint32_t size = decade * tenths / 10;
      const bool wanted =
          geometric || (size < stride && size * 10 >= stride && 100 % tenths == 0 && tenths != 25);
      if (wanted && size > first && size < last) sizes.insert(size);
    }
  }
  return {sizes.begin(), sizes.end()};
}

std::vector<std::uint64_t> valuesToTry(std::uint64_t least, std::uint64_t most) {
  using Tenths = std::vector<std::uint64_t>;
  const Tenths inDecade = most <= 100       ? Tenths{10, 12, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90}
                          : most <= 100'000 ? Tenths{10, 20, 30, 50}
                                            : Tenths{10, 30};
  std::set<std::uint64_t> values{least};
  for (std::uint64_t decade = 1; decade <= most; decade *= 10) {
    for (const std::uint64_t tenths : inDecade) {
      const std::uint64_t value = decade * tenths / 10;
      if (value > least && value <= most) values.insert(value);
    }
  }
  return {values.begin(), values.end()};
}

std::vector<std::size_t> coarseToFine(std::size_t count) {
  std::vector<std::size_t> order;
  if (count > 0) order.push_back(0);
  if (count > 1) order.push_back(count - 1);
  std::queue<std::pair<std::size_t, std::size_t>> gaps;
  if (count > 2) gaps.emplace(0, count - 1);
  for (; !gaps.empty(); gaps.pop()) {
    const auto [low, high] = gaps.front();
    if (high - low < 2) continue;
    order.push_back((low + high) / 2);
    gaps.emplace(low, order.back());
    gaps.emplace(order.back(), high);
  }
  return order;
}

MissBreakdown causesOf(const Counters& counters, const Counters& optimal) {
  const std::uint64_t least = std::min(optimal.misses(), counters.misses());
  return {counters.coldMisses, least - counters.coldMisses, counters.misses() - least};
}

std::vector<Anomaly> anomaliesOf(const SizeCurve& curve) {
  std::vector<Anomaly> anomalies;
  const SizeCurve::value_type* before = nullptr;
  for (const SizeCurve::value_type& point : curve) {
    if (before && point.second.misses() > before->second.misses()) {
      anomalies.push_back(
          {before->first, point.first, before->second.misses(), point.second.misses()});
    }
    before = &point;
  }
  std::ranges::stable_sort(anomalies, std::greater{}, &Anomaly::extraMisses);
  return anomalies;
}

}  // namespace clockhand
