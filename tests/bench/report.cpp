#include "tests/bench/report.h"

#include <cstdio>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace clockhand::bench {

void LiveTable::add(const std::vector<std::string>& cells) {
  if (!std::exchange(started_, true)) {
    fmt::print("\n| {} |\n|---|", fmt::join(columns_, " | "));
    for (std::size_t column = 1; column < columns_.size(); ++column) fmt::print("--:|");
    fmt::print("\n");
  }
  fmt::print("| {} |\n", fmt::join(cells, " | "));
  std::fflush(stdout);
}

std::string beside(double figure, int decimals, std::string_view unit, double target) {
  std::string text = fmt::format("{:.{}f} {}", figure, decimals, unit);
  if (target == 0) return text;
  return figure <= target ? fmt::format("{} (≤ {})", text, target)
                          : fmt::format("**{} (missed {})**", text, target);
}

}  // namespace clockhand::bench
