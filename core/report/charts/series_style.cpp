#include "core/report/charts/series_style.h"

#include <algorithm>
#include <bitset>
#include <vector>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/policy/registry.h"

namespace clockhand {
namespace {

// How far an option's value is from the first that it could have.
std::uint64_t ordinalOf(const OptionInfo& option, const std::string& value) {
  if (option.choices.empty()) return parseUnsigned(value).value_or(value.size());
  return 1 + positionOf(option.choices, value);
}

// The first styles are kept for policies with their default options.
int ownStyle(const PolicySpec& spec) {
  constexpr int plainStyles = 3 * colourCount;
  const std::uint64_t place = positionOf(allPolicies(), &spec.info());
  std::optional<std::uint64_t> change;
  for (std::uint64_t index = 0; const OptionInfo& option : spec.info().options) {
    const std::string& value = spec.value(option.name);
    if (value != option.defaultValue)
      change = change.value_or(0) + 13 * index + ordinalOf(option, value) % firstFreeStyle;
    ++index;
  }
  return static_cast<int>(change ? plainStyles + (place + *change) % (firstFreeStyle - plainStyles)
                                 : place);
}

}  // namespace

int styleOf(const PolicySpec& spec, std::span<const PolicySpec> shown, Level level,
            std::size_t trace) {
  // The lowest style keeps its colour. The others take free ones, for as long as there are any.
  std::vector<int> styles = transformed(shown, ownStyle);
  std::ranges::sort(styles);
  styles.erase(std::ranges::unique(styles).begin(), styles.end());
  std::bitset<colourCount> taken;
  std::vector<int> displaced;
  for (const int style : styles) {
    if (taken[style % colourCount]) displaced.push_back(style);
    taken.set(style % colourCount);
  }
  int style = ownStyle(spec);
  for (const int each : displaced) {
    int moved = each;
    while (!taken.all() && taken[moved % colourCount]) ++moved;
    taken.set(moved % colourCount);
    if (each == ownStyle(spec)) style = moved;
  }
  // The offsets for the level and the trace both change the dashes and the marker. The trace's
  // keeps the colour.
  return (style + 71 * static_cast<int>(level) +
          7 * colourCount * static_cast<int>(trace % firstFreeStyle)) %
         firstFreeStyle;
}

}  // namespace clockhand
