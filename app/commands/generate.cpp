#include "core/trace/generate/generate.h"

#include <fmt/format.h>

#include "app/cli/console.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/system/files.h"

namespace clockhand {
namespace {

std::optional<double> realNumber(const Arguments& arguments, std::string_view flag, double most) {
  const auto text = arguments.value(flag);
  if (!text) return std::nullopt;
  const std::optional<double> value = parseReal(*text);
  if (value && *value >= 0 && *value <= most) return value;
  throw UsageError(
      fmt::format("{} must be a number from 0 to {}, such as 0.3, not '{}'.", flag, most, *text));
}

std::string kindNames() {
  return listed(namesIn(patterns()), "or");
}

Recipe recipeOf(const Arguments& arguments) {
  if (arguments.operands.empty()) throw UsageError(fmt::format("Name a kind: {}.", kindNames()));
  Recipe recipe = recipeFor(parsePattern(arguments.operands.front()));
  recipe.count = arguments.number("--count", 1, mostGeneratedCount).value_or(recipe.count);
  recipe.pages = arguments.number("--pages", 1, UINT64_MAX).value_or(recipe.pages);
  recipe.writes = realNumber(arguments, "--writes", 1).value_or(recipe.writes);
  recipe.seed = arguments.number("--seed", 0, UINT64_MAX).value_or(recipe.seed);
  recipe.skew = realNumber(arguments, "--skew", mostSkew).value_or(recipe.skew);
  recipe.phases = arguments.number("--phases", 1, mostGeneratedCount).value_or(recipe.phases);
  recipe.scatter = arguments.number("--scatter", 1, UINT64_MAX).value_or(recipe.scatter);

  const PatternInfo& info = infoOf(recipe.pattern);
  for (const auto& [flag, value] : arguments.flags) {
    if (info.uses(flag.substr(2))) continue;
    note(arguments, fmt::format("{} has no effect on {}. {}", flag, info.name, info.summary));
  }
  return recipe;
}

int run(const Arguments& arguments) {
  const Recipe recipe = recipeOf(arguments);
  const std::string path = arguments.value("--output").value_or("-");
  if (path == "-") {
    Progress progress;
    generateText(recipe, print, progress);
    return 0;
  }
  ConsoleProgress progress(arguments, "Generating");
  streamToFile(path, [&](const auto& sink) { generateText(recipe, sink, progress); });
  return 0;
}

}  // namespace

Command generateCommand() {
  return {
      .name = "generate",
      .operands = "KIND",
      .summary = fmt::format("Write a seeded trace: {}.", kindNames()),
      .flags = {{"--count", "N",
                 "References (default 1000); a disk workload has N writes, then N reads "
                 "(default 200)"},
                {"--pages", "N",
                 "Pages, numbered from 0 (default 100); for a disk workload, the disk's blocks "
                 "(default 1000)"},
                {"--writes", "FRACTION", "The share of writes, from 0 to 1 (default 0)"},
                {"--seed", "N", "The same seed gives the same trace on every platform (default 1)"},
                {"--skew", "EXPONENT", "For zipf: page k has weight 1 / k^EXPONENT (default 0.99)"},
                {"--phases", "N", "For phases: the number of working sets (default 5)"},
                {"--scatter", "LIMIT", "Give each page a random number of its own below LIMIT"},
                {"--output", "FILE", "Write the trace to this file", "-o"}},
      .examples = {"clockhand generate loop --pages 5 --count 100 | clockhand run - -p lru -n 4",
                   "clockhand generate zipf --count 1000000 --pages 10000 --writes 0.3 -o zipf.txt",
                   "clockhand generate mixed --seed 7"},
      .run = run,
      .operandChoices = namesIn(patterns())};
}

}  // namespace clockhand
