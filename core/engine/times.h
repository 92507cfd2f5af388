#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace clockhand {

// A time that is exact to a thousandth of its unit.
struct Duration {
  // Throws an Error if the sum is too large.
  void add(Duration each, std::uint64_t times);

  std::string text() const;                         // "210", "0.5"
  std::string groupedText() const;                  // "100,000,220"
  std::string meanText(std::uint64_t count) const;  // With six decimals.
  double value() const;
  std::uint64_t inThousandths() const;  // Throws as add() does.

  std::uint64_t whole = 0;
  std::uint32_t thousandths = 0;

  auto operator<=>(const Duration&) const = default;
};

// As users write them.
inline constexpr std::array<std::string_view, 7> timeNames{"tlb",    "hit",  "level2", "level3",
                                                           "level4", "miss", "write"};

// What each part of an access takes.
struct Times {
  Duration hit;
  std::array<Duration, 3> levels;  // From level 2.
  Duration miss;                   // A read from the store.
  Duration write;
  Duration tlb;
  bool inNanoseconds = false;  // Else they have no unit, as cycles do.

  // In the order of timeNames.
  Duration& at(std::size_t index) {
    return *std::array{&tlb, &hit, levels.data(), &levels[1], &levels[2], &miss, &write}.at(index);
  }
  Duration at(std::size_t index) const { return Times(*this).at(index); }
  std::string_view unit() const { return inNanoseconds ? " ns" : ""; }
  bool operator==(const Times&) const = default;
};

// "hit=1,miss=400" or "tlb=10ns,miss=8ms". Throws a UsageError.
Times parseTimes(std::string_view text);

}  // namespace clockhand
