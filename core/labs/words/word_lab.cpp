#include "core/labs/words/word_lab.h"

#include <array>
#include <charconv>

#include <fmt/format.h>

#include "core/engine/chain.h"
#include "core/engine/sweep.h"
#include "core/labs/words/two_level_cache.h"
#include "core/policy/registry.h"

namespace clockhand {
namespace {

std::string created(std::string_view level, std::uint32_t entries) {
  return fmt::format("{} level cache with {} entries has been created\n", level, entries);
}

std::string counts(std::string_view scope, std::string_view ratioLabel, std::uint64_t references,
                   std::uint64_t hits) {
  return fmt::format(
      "The number of {0} references: {1}\nThe number of {0} cache hits: {2}\n"
      "The {0} {3}: {4}\n",
      scope, references, hits, ratioLabel, javaRatio(hits, references));
}

}  // namespace

PolicySpec wordLabPolicy(std::uint32_t level1, std::optional<std::uint32_t> level2) {
  if (level2) requireLevel1Fits(level1, *level2);
  return parsePolicy(level2 ? fmt::format("two-level-mru:l1={}", level1) : "one-level-mru");
}

std::string wordLabReport(const Trace& words, std::uint32_t level1,
                          std::optional<std::uint32_t> level2, Progress& progress) {
  const PolicySpec spec = wordLabPolicy(level1, level2);
  const Counters counters = runPolicy(words, spec, level2.value_or(level1), progress);

  const std::string global =
      counts("global", "hit ratio                  ", counters.references, counters.hits);
  if (!level2) return created("First", level1) + ".\n" + global;
  const std::vector<Counters> levels = countersByLevel(spec, counters).levels;
  constexpr std::string_view levelRatio = "cache hit ratio             ";
  return fmt::format("{}{}.\n{}\n{}\n{}", created("First", level1), created("Second", *level2),
                     global, counts("1st-level", levelRatio, levels[0].references, levels[0].hits),
                     counts("2nd-level", levelRatio, levels[1].references, levels[1].hits));
}

std::string javaRatio(std::uint64_t part, std::uint64_t whole) {
  if (part == 0 || whole == 0) return "0.0";
  const double ratio = static_cast<double>(part) / static_cast<double>(whole);
  // Both print the fewest digits that identify the double; Java changes notation at 10^-3.
  const auto notation = ratio < 1e-3 ? std::chars_format::scientific : std::chars_format::fixed;
  std::array<char, 32> digits{};
  const std::string text(
      digits.data(),
      std::to_chars(digits.data(), digits.data() + digits.size(), ratio, notation).ptr);
  const std::size_t exponent = text.find('e');
  std::string number = text.substr(0, exponent);
  if (number.size() == 1) number += ".0";
  if (exponent == std::string::npos) return number;
  return fmt::format("{}E{}", number, std::stoi(text.substr(exponent + 1)));
}

}  // namespace clockhand
