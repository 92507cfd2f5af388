#include "core/analysis/picture_sizes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <iterator>

#include "core/base/lists.h"

namespace clockhand {
namespace {

// The plot of a figure of the usual size, in pixels at 96 to the inch.
constexpr double plotWidth = 380;
constexpr double plotHeight = 230;
constexpr double longestStretch = plotWidth / 3;
// An axis that leaves out the steep start of the lines hides at least this share of their width.
constexpr double hiddenWidth = 0.02;

using Pixel = std::complex<double>;
using Polyline = std::vector<Pixel>;

// With x as a share of the width, and y as the value.
Polyline lineOf(const Study& study, const SizeCurve& curve) {
  const auto across = [&](std::uint32_t size) {
    return study.logarithmic ? std::log(std::max(size, 1U)) : size;
  };
  const double first = across(curve.begin()->first);
  const double width = std::max(across(curve.rbegin()->first) - first, 1e-9);
  return transformed(curve, [&](const SizeCurve::value_type& point) {
    return Pixel((across(point.first) - first) / width, study.metric().value(point.second));
  });
}

ValueRange valuesFrom(double share, std::span<const Polyline> lines) {
  ValueRange range{INFINITY, -INFINITY};
  for (const Polyline& line : lines) {
    for (std::size_t index = line.size(); index-- > 0;) {
      Pixel point = line[index];
      const bool isCut = point.real() < share && index + 1 < line.size();
      if (isCut) {
        const Pixel step = line[index + 1] - point;
        point += step * (share - point.real()) / step.real();
      }
      range = {std::min(range.least, point.imag()), std::max(range.most, point.imag())};
      if (isCut) break;
    }
  }
  return range;
}

// The smallest sizes take the longest to run. Where the axis cuts them off they count as straight.
void straightenHiddenStart(Polyline& line, double leastShown) {
  const auto end = std::ranges::find_if(
      line, [&](Pixel point) { return point.real() > hiddenWidth || point.imag() >= leastShown; });
  for (Pixel& point : std::span(line.begin(), end)) point.real(std::prev(end)->real());
}

// The curve in pixels, once for each y scale (linear, logarithmic) that the chart may get. `all`
// has the lines that share its axis.
std::vector<Polyline> linesOf(const Study& study, const SizeCurve& curve,
                              std::span<const Polyline> all) {
  const bool mayBeLogarithmic =
      study.yAxis == YAxis::automatic && study.quantity != MetricKind::hitRatio;
  std::vector<Polyline> lines;
  for (const bool logarithmic : {false, true}) {
    if (logarithmic != (study.yAxis == YAxis::logarithmic) && !mayBeLogarithmic) continue;
    Polyline& line = lines.emplace_back(lineOf(study, curve));
    for (Pixel& point : line) {
      if (logarithmic) point.imag(std::log(std::max(point.imag(), 1e-6)));
    }
    const auto cut =
        logarithmic || study.yAxis == YAxis::zero
            ? std::nullopt
            : rangeAfterSteepStart([&](double share) { return valuesFrom(share, all); });
    const double height = std::max(cut.value_or(valuesFrom(0, {&line, 1})).span(), 1e-9);
    if (cut) straightenHiddenStart(line, cut->least);
    for (Pixel& point : line)
      point = {point.real() * plotWidth, point.imag() * plotHeight / height};
  }
  return lines;
}

SizeCurve curveOf(SizeCurve curve, Level level) {
  for (auto& [size, counters] : curve) counters = countersOf(counters, level).value_or(counters);
  return curve;
}

double distanceFromChord(Pixel point, Pixel from, Pixel to) {
  return std::abs((std::conj(to - from) * (point - from)).imag()) / std::abs(to - from);
}

// Of a circle through the point at `index` and its neighbours; 0 at the ends.
double curvatureAt(const Polyline& line, std::size_t index) {
  if (index == 0 || index + 1 == line.size()) return 0;
  const Pixel before = line[index] - line[index - 1];
  const Pixel after = line[index + 1] - line[index];
  return 2 * std::abs(std::arg(after / before)) / (std::abs(before) + std::abs(after));
}

}  // namespace

std::optional<ValueRange> rangeAfterSteepStart(
    const std::function<ValueRange(double)>& valuesFrom) {
  constexpr double mostSkipped = 0.2;
  const ValueRange all = valuesFrom(0);
  const ValueRange late = valuesFrom(mostSkipped);
  if (late.span() >= all.span() / 3 || late.least <= all.most / 2) return std::nullopt;
  // The start that is left out is as short as it can be.
  for (const double start : {0.03, 0.06, 0.1, 0.15, mostSkipped}) {
    const ValueRange rest = valuesFrom(start);
    if (rest.span() > 0 && rest.span() <= 2 * late.span()) return ValueRange{rest.least, all.most};
  }
  return std::nullopt;
}

std::vector<std::uint32_t> outlineSizes(const Study& study, const SizeCurve& lru) {
  const std::vector<std::uint32_t> sizes = transformed(lru, &SizeCurve::value_type::first);
  Study ofLru = study;
  // LRU's pass gives no times, so its misses stand in: the two curves have the same shape.
  if (study.quantity == MetricKind::meanTime) ofLru.quantity = MetricKind::misses;
  const auto lines = linesOf(ofLru, lru, std::array{lineOf(ofLru, lru)});
  const auto isStraight = [&](std::size_t from, std::size_t to) {
    return std::ranges::all_of(lines, [&](const Polyline& line) {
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

std::vector<std::uint32_t> sizesAtBends(const StudyResult& result, const StudyResult::Run& run,
                                        std::span<const std::uint32_t> sizes) {
  const Study& study = result.study;
  const std::vector<std::uint32_t> known = transformed(run.bySize, &SizeCurve::value_type::first);
  std::vector<Polyline> all;
  for (const StudyResult::Run& other : result.runs) {
    for (const Level level : levelsOf(result.policyOf(other), study)) {
      if (!other.bySize.empty()) all.push_back(lineOf(study, curveOf(other.bySize, level)));
    }
  }
  std::vector<Polyline> lines;
  for (const Level level : levelsOf(result.policyOf(run), study))
    std::ranges::move(linesOf(study, curveOf(run.bySize, level), all), std::back_inserter(lines));
  std::vector<std::uint32_t> more;
  for (std::size_t index = 0; index + 1 < known.size(); ++index) {
    const auto mayBeOff = [&](const Polyline& line) {
      const Pixel chord = line[index + 1] - line[index];
      const double bulge =
          std::norm(chord) * (curvatureAt(line, index) + curvatureAt(line, index + 1)) / 16;
      return bulge > 1 && std::min(std::abs(chord.real()), std::abs(chord.imag())) > 1;
    };
    const auto first = std::ranges::upper_bound(sizes, known[index]);
    const auto end = std::ranges::lower_bound(sizes, known[index + 1]);
    if (first < end && std::ranges::any_of(lines, mayBeOff))
      more.push_back(first[(end - first - 1) / 2]);
  }
  return more;
}

}  // namespace clockhand
