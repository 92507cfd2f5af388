#include "core/analysis/picture_sizes.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <iterator>

#include "core/base/lists.h"

namespace clockhand {
namespace {

// The plot of a figure of the usual size, in pixels at 96 to the inch.
constexpr double plotWidth = 380;
constexpr double plotHeight = 230;
// A vertical axis may leave out the steep start of the lines, which takes this share of the width.
constexpr double steepStart = 0.05;
constexpr double longestStretch = plotWidth / 3;

using Pixel = std::complex<double>;

// The curve in pixels, once for each y scale (linear, logarithmic) that the chart may get.
std::vector<std::vector<Pixel>> linesOf(const Study& study, std::span<const std::uint32_t> sizes,
                                        std::span<const Counters> counters) {
  const auto across = [&](std::uint32_t size) {
    return study.logarithmic ? std::log(std::max(size, 1U)) : size;
  };
  const double first = across(sizes.front());
  const double width = std::max(across(sizes.back()) - first, 1e-9);
  const bool mayBeLogarithmic =
      study.yAxis == YAxis::automatic && study.quantity != MetricKind::hitRatio;
  std::vector<std::vector<Pixel>> lines;
  for (const bool logarithmic : {false, true}) {
    if (logarithmic != (study.yAxis == YAxis::logarithmic) && !mayBeLogarithmic) continue;
    std::vector<Pixel>& line = lines.emplace_back();
    double least = INFINITY;
    double most = -INFINITY;
    for (std::size_t index = 0; index < sizes.size(); ++index) {
      const double value = study.metric().value(counters[index]);
      const Pixel point((across(sizes[index]) - first) / width,
                        logarithmic ? std::log(std::max(value, 1e-6)) : value);
      line.push_back(point);
      // The y axis leaves out the steep start only if the rest of the line is far above 0.
      const bool mayBeCut =
          study.quantity == MetricKind::hitRatio && value > 60 && point.real() >= steepStart;
      if (index > 0 && mayBeCut && line[index - 1].real() < steepStart) least = point.imag();
      least = std::min(least, point.imag());
      most = std::max(most, point.imag());
    }
    for (Pixel& point : line)
      point = {point.real() * plotWidth, point.imag() * plotHeight / std::max(most - least, 1e-9)};
  }
  return lines;
}

double distanceFromChord(Pixel point, Pixel from, Pixel to) {
  return std::abs((std::conj(to - from) * (point - from)).imag()) / std::abs(to - from);
}

// Of a circle through the point at `index` and its neighbours; 0 at the ends.
double curvatureAt(const std::vector<Pixel>& line, std::size_t index) {
  if (index == 0 || index + 1 == line.size()) return 0;
  const Pixel before = line[index] - line[index - 1];
  const Pixel after = line[index + 1] - line[index];
  return 2 * std::abs(std::arg(after / before)) / (std::abs(before) + std::abs(after));
}

}  // namespace

std::vector<std::uint32_t> outlineSizes(const Study& study, std::span<const std::uint32_t> sizes,
                                        std::span<const Counters> lru) {
  Study ofLru = study;
  // LRU's pass gives no times, so its misses stand in: the two curves have the same shape.
  if (study.quantity == MetricKind::meanTime) ofLru.quantity = MetricKind::misses;
  const auto lines = linesOf(ofLru, sizes, lru);
  const auto isStraight = [&](std::size_t from, std::size_t to) {
    return std::ranges::all_of(lines, [&](const std::vector<Pixel>& line) {
      const auto isOnChord = [&](Pixel point) {
        return distanceFromChord(point, line[from], line[to]) < 1;
      };
      return line[to].real() - line[from].real() <= longestStretch &&
             std::ranges::all_of(std::span(line).first(to).subspan(from), isOnChord);
    });
  };
  std::vector<std::uint32_t> outline{sizes.front()};
  for (std::size_t from = 0, to = 1; to < sizes.size(); ++to) {
    if (to + 1 == sizes.size() || !isStraight(from, to + 1)) outline.push_back(sizes[from = to]);
  }
  return outline;
}

std::vector<std::uint32_t> sizesAtBends(const Study& study, const PolicySpec& spec,
                                        std::span<const std::uint32_t> sizes,
                                        const SizeCurve& curve) {
  const std::vector<std::uint32_t> known = transformed(curve, &SizeCurve::value_type::first);
  std::vector<std::vector<Pixel>> lines;
  for (const Level level : levelsOf(spec, study)) {
    const std::vector<Counters> counters = transformed(curve, [&](const auto& point) {
      return countersOf(point.second, level).value_or(point.second);
    });
    std::ranges::move(linesOf(study, known, counters), std::back_inserter(lines));
  }
  std::vector<std::uint32_t> more;
  for (std::size_t index = 0; index + 1 < known.size(); ++index) {
    const auto mayBeOff = [&](const std::vector<Pixel>& line) {
      const Pixel chord = line[index + 1] - line[index];
      const double bulge =
          std::norm(chord) * (curvatureAt(line, index) + curvatureAt(line, index + 1)) / 16;
      return bulge > 1.5 && std::min(std::abs(chord.real()), std::abs(chord.imag())) > 1;
    };
    const auto first = std::ranges::upper_bound(sizes, known[index]);
    const auto end = std::ranges::lower_bound(sizes, known[index + 1]);
    if (first < end && std::ranges::any_of(lines, mayBeOff))
      more.push_back(first[(end - first - 1) / 2]);
  }
  return more;
}

}  // namespace clockhand
