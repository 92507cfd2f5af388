#include "core/trace/generate/recipe.h"

#include <array>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"

namespace clockhand {
namespace {

constexpr std::uint64_t mostZipfPages = 100'000'000;

constexpr std::array<PatternInfo, 10> table{{
    {Pattern::uniform, "uniform", "Every page is equally likely."},
    {Pattern::zipf, "zipf", "A few pages are very popular: the k-th has weight 1 / k^skew."},
    {Pattern::loop, "loop", "The pages in order, again and again."},
    {Pattern::scan, "scan", "Every reference is to a new page."},
    {Pattern::hotCold, "hot-cold", "80 % of the references go to the first 20 % of the pages."},
    {Pattern::phases, "phases", "Each phase keeps to its own share of the pages."},
    {Pattern::random, "random", "Writes random blocks below 512, then reads them back in order.",
     true},
    {Pattern::localized, "localized", "Writes blocks 0 to 9 again and again, then reads them.",
     true},
    {Pattern::mixed, "mixed", "Each access is localized with probability 0.9, else random.", true},
    {Pattern::adversary, "adversary",
     "Every seek crosses half the disk, and a block returns as late as it can.", true},
}};

template <class Number>
void requireRange(std::string_view what, Number value, Number least, Number most) {
  if (value >= least && value <= most) return;
  throw UsageError(fmt::format("{} must be from {} to {}, not {}.", what, least, most, value));
}

}  // namespace

std::uint64_t Recipe::length() const {
  return infoOf(pattern).diskWorkload ? 2 * count : count;
}

std::string Recipe::text() const {
  const PatternInfo& info = infoOf(pattern);
  const Recipe usual = recipeFor(pattern);
  std::string words(info.name);
  const auto add = [&](std::string_view setting, auto value, bool wanted) {
    if (wanted && info.uses(setting)) words += fmt::format(" --{} {}", setting, value);
  };
  add("count", count, true);
  add("pages", pages, !info.diskWorkload || pages != usual.pages);
  add("writes", writes, writes != usual.writes);
  add("skew", skew, skew != usual.skew);
  add("phases", phases, phases != usual.phases);
  add("scatter", scatter, scatter != usual.scatter);
  add("seed", seed, true);
  return words;
}

bool PatternInfo::uses(std::string_view setting) const {
  if (setting == "pages") return pattern != Pattern::scan;
  if (setting == "writes" || setting == "scatter") return !diskWorkload;
  if (setting == "skew") return pattern == Pattern::zipf;
  if (setting == "phases") return pattern == Pattern::phases;
  return true;
}

std::span<const PatternInfo> patterns() {
  return table;
}

const PatternInfo& infoOf(Pattern pattern) {
  return table[static_cast<std::size_t>(pattern)];
}

std::vector<Pattern> diskWorkloads() {
  std::vector<Pattern> workloads;
  for (const PatternInfo& info : table) {
    if (info.diskWorkload) workloads.push_back(info.pattern);
  }
  return workloads;
}

Recipe recipeFor(Pattern pattern) {
  if (infoOf(pattern).diskWorkload) return {.pattern = pattern, .count = 200, .pages = 1000};
  return {.pattern = pattern};
}

Pattern parsePattern(std::string_view name) {
  std::vector<std::string> names;
  for (const PatternInfo& info : table) {
    if (info.name == lowercase(name)) return info.pattern;
    names.emplace_back(info.name);
  }
  throw UsageError(fmt::format("There is no generator '{}'.{} The generators are {}.", name,
                               spellingHint(name, names), listed(names)));
}

void validate(const Recipe& recipe) {
  const PatternInfo& info = infoOf(recipe.pattern);
  requireRange<std::uint64_t>("The count", recipe.count, 1, mostGeneratedCount);
  requireRange<std::uint64_t>("The number of pages", recipe.pages, 1,
                              recipe.pattern == Pattern::zipf ? mostZipfPages : UINT64_MAX);
  requireRange("The fraction of writes", recipe.writes, 0.0, 1.0);
  requireRange("The skew", recipe.skew, 0.0, mostSkew);
  requireRange<std::uint64_t>("The number of phases", recipe.phases, 1, mostGeneratedCount);
  const std::uint64_t needed = info.uses("pages") ? recipe.pages : recipe.count;
  if (info.uses("scatter") && recipe.scatter != 0 && recipe.scatter < needed) {
    throw UsageError(fmt::format("{} cannot be scattered below {}: each needs its own number.",
                                 counted(needed, "page"), grouped(recipe.scatter)));
  }
}

}  // namespace clockhand
