#include "core/analysis/reuse.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/analysis/ticks.h"
#include "core/policy/parts/stack_distance.h"

namespace clockhand {
namespace {

constexpr std::uint32_t mostBins = 50;

}  // namespace

StackDistances::StackDistances(const Trace& trace, Progress& progress)
    : upTo_(lruCountsOf(trace, progress).hitsBySize()) {
  upTo_.erase(std::ranges::lower_bound(upTo_, upTo_.back()) + 1, upTo_.end());
}

std::uint64_t StackDistances::upTo(std::uint32_t distance) const {
  return upTo_[std::min(distance, greatest())];
}

std::uint32_t StackDistances::percentile(unsigned percent) const {
  const std::uint64_t wanted = (withDistance() * percent + 99) / 100;
  return static_cast<std::uint32_t>(std::ranges::lower_bound(upTo_, wanted) - upTo_.begin());
}

bool StackDistances::skewed() const {
  return greatest() > mostBins && percentile(50) < greatest() / 10;
}

std::vector<StackDistances::Bin> StackDistances::bins(std::uint32_t last, std::uint32_t frames,
                                                      bool logarithmic) const {
  std::set<std::uint32_t> ends{last};
  const auto endAt = [&](double distance) {
    if (distance >= 1 && distance < last) ends.insert(static_cast<std::uint32_t>(distance));
  };
  if (logarithmic) {
    // Each bin ends at twice the distance of the one before.
    for (int power = -32; power < 32; ++power) {
      endAt(std::round(std::ldexp(std::max(frames, 1U), power)));
    }
  } else {
    const std::uint32_t width = roundStride(last, mostBins);
    for (std::uint64_t end = frames % width; end < last; end += width) {
      endAt(static_cast<double>(end));
    }
  }
  std::vector<Bin> bins;
  std::uint32_t first = 1;
  for (const std::uint32_t end : ends) {
    bins.push_back({first, end, upTo(end) - upTo(first - 1)});
    first = end + 1;
  }
  return bins;
}

}  // namespace clockhand
