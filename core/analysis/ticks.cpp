#include "core/analysis/ticks.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"

namespace clockhand {
namespace {

constexpr double slack = 1e-9;  // For the error of floating-point division.
constexpr double abbreviatedFrom = 100'000;

std::string tickText(double value, double step, bool abbreviated) {
  if (abbreviated && value >= 1e6) return fmt::format("{:g}M", value / 1e6);
  if (abbreviated && value >= 1e3) return fmt::format("{:g}k", value / 1e3);
  if (step >= 1) return grouped(static_cast<std::uint64_t>(std::llround(value)));
  return fmt::format("{:.{}f}", value, static_cast<int>(std::ceil(-std::log10(step) - slack)));
}

}  // namespace

double roundStep(double least) {
  const double decade = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * decade >= least * (1 - slack)) return factor * decade;
  }
  return 10 * decade;
}

double roundStepBelow(double most) {
  const double decade = std::pow(10, std::floor(std::log10(most) + slack));
  for (const double factor : {5, 2}) {
    if (factor * decade <= most * (1 + slack)) return factor * decade;
  }
  return decade;
}

std::uint32_t roundStride(std::uint32_t span, std::uint32_t mostParts) {
  return static_cast<std::uint32_t>(roundStep(std::max(1.0, 1.0 * span / mostParts)));
}

std::vector<std::uint32_t> roundNumbersBetween(std::uint32_t first, std::uint32_t last,
                                               std::uint32_t mostParts) {
  const std::uint64_t stride = roundStride(last - first, mostParts);
  std::vector<std::uint32_t> numbers{first};
  for (std::uint64_t number = (first / stride + 1) * stride; number < last; number += stride) {
    numbers.push_back(static_cast<std::uint32_t>(number));
  }
  if (last > first) numbers.push_back(last);
  return numbers;
}

std::vector<Tick> linearTicks(double least, double most, double step) {
  const bool abbreviated = most >= abbreviatedFrom && step >= 10'000;
  std::vector<Tick> ticks;
  const auto last = static_cast<std::int64_t>(std::floor(most / step + slack));
  for (auto i = static_cast<std::int64_t>(std::ceil(least / step - slack)); i <= last; ++i) {
    const double value = static_cast<double>(i) * step;
    ticks.push_back({value, tickText(value, step, abbreviated)});
  }
  return ticks;
}

std::vector<Tick> logarithmicTicks(double least, double most, int room, bool whole) {
  const double decades = std::log10(most / least);
  if (decades < 1) {
    return linearTicks(least, most, roundStep(std::max(whole ? 1.0 : 0.0, (most - least) / room)));
  }
  const bool subdivided = 3 * decades <= room || decades < 2;
  const int stride = static_cast<int>(std::ceil(decades / room));
  std::vector<Tick> ticks;
  const int first = whole ? 0 : static_cast<int>(std::floor(std::log10(least) / stride)) * stride;
  for (int power = first; std::pow(10, power) <= most * (1 + slack); power += stride) {
    const double decade = std::pow(10, power);
    for (const double factor : {1, 2, 5}) {
      const double value = factor * decade;
      const bool inside = value >= least * (1 - slack) && value <= most * (1 + slack);
      if (inside && (subdivided || factor == 1)) {
        ticks.push_back({value, tickText(value, decade, most >= abbreviatedFrom)});
      }
    }
  }
  return ticks;
}

}  // namespace clockhand
