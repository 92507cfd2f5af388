#include "core/analysis/ticks.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include <fmt/core.h>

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

std::vector<Tick> logarithmicTicks(double least, double most, int room) {
  const double decades = std::log10(most / least);
  if (decades < 1) return linearTicks(least, most, roundStep(std::max(1.0, (most - least) / room)));
  const bool subdivided = 3 * decades <= room || decades < 2;
  const int stride = static_cast<int>(std::ceil(decades / room));
  std::vector<Tick> ticks;
  for (int power = 0; std::pow(10, power) <= most; power += stride) {
    for (const double factor : {1, 2, 5}) {
      const double value = factor * std::pow(10, power);
      if (value >= least && value <= most && (subdivided || factor == 1)) {
        ticks.push_back({value, tickText(value, 1, most >= abbreviatedFrom)});
      }
    }
  }
  return ticks;
}

}  // namespace clockhand
