#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace clockhand {

enum class Pattern {
  uniform,
  zipf,
  loop,
  scan,
  hotCold,
  phases,
  random,
  localized,
  mixed,
  adversary
};

// A recipe is all the parameters of a generated trace. Equal recipes give equal traces on every
// platform.
struct Recipe {
  Pattern pattern = Pattern::uniform;
  std::uint64_t count = 1000;  // References; a disk workload has this many writes, then reads.
  std::uint64_t pages = 100;   // Pages are numbered from 0. For a disk workload, the disk's blocks.
  double writes = 0;           // The chance that a reference is a write.
  std::uint64_t seed = 1;
  double skew = 0.99;        // Zipf's exponent.
  std::uint64_t phases = 5;  // Working sets, one after another.
  // If not 0, each page gets a number of its own, chosen at random below this.
  std::uint64_t scatter = 0;

  std::uint64_t length() const;
  // "zipf --count 1000 --pages 100 --seed 1": the arguments with which `generate` makes it.
  std::string text() const;

  bool operator==(const Recipe&) const = default;
};

inline constexpr std::uint64_t mostGeneratedCount = 2'000'000'000;
inline constexpr double mostSkew = 10;

struct PatternInfo {
  Pattern pattern;
  std::string_view name;
  std::string_view summary;
  bool diskWorkload = false;

  // Whether the recipe's member of this name makes a difference.
  bool uses(std::string_view setting) const;
};

// In the order of the enum, which is that of menus and help.
std::span<const PatternInfo> patterns();
const PatternInfo& infoOf(Pattern pattern);
std::vector<Pattern> diskWorkloads();

// The pattern with its default settings.
Recipe recipeFor(Pattern pattern);
// By name, in any letter case. Throws a UsageError that lists the names.
Pattern parsePattern(std::string_view name);

// Throws a UsageError that names the setting and its range.
void validate(const Recipe& recipe);

}  // namespace clockhand
