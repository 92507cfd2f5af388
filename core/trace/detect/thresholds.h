// The numbers by which detection judges, each with its reason.

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "core/base/lists.h"
#include "core/trace/input/input.h"

namespace clockhand {

// Support is odds against the literal reading, in which every item is a page. The same scale
// weighs the roles of a column against ignoring it.
namespace odds {
inline constexpr double decisive = 10'000;  // The rows have the exact shape of a named format.
inline constexpr double sure = 1000;        // A header, or operations beside addresses.
inline constexpr double strong = 40;        // Columns that hold different kinds of things.
inline constexpr double fair = 10;          // Enough to leave no doubt about the literal reading.
inline constexpr double likely = 4;         // It wins, and the loser is named as a doubt.
inline constexpr double even = 1;
inline constexpr double plausible = 0.4;  // It loses, and is named as a doubt.
inline constexpr double remote = 0.05;    // It is offered only when the winner cannot be read.
}  // namespace odds

// A runner-up with this share of the best support raises a doubt. So a winner by `likely` leaves a
// doubt, and a winner by `fair` does not.
inline constexpr double doubtShare = 0.2;
// With this share it is a tie, and the user has to choose.
inline constexpr double tieShare = 0.67;
// Below this share a reading is too strange to be offered.
inline constexpr double offerShare = 0.01;
// More buttons do not fit in a banner.
inline constexpr std::size_t mostOffers = 4;

// The sample: enough rows for shares to be steady, and read in a few milliseconds.
inline constexpr std::size_t sampleBytes = Input::keptBytes;
inline constexpr std::size_t sampledTokens = 2048;
inline constexpr std::size_t sampledRows = 750;
inline constexpr std::size_t mostColumns = 256;
// Long comments or long words make it grow, until it has this many items.
inline constexpr std::size_t leastSampledTokens = 100;
inline constexpr std::size_t mostSampleBytes = 8 * 1024 * 1024;
// A range or a size can expand to any number of references. Trying a candidate stops at this many.
inline constexpr std::uint64_t mostTrialReferences = 200'000;

// Titles, settings and a header are looked for in this many lines.
inline constexpr std::size_t mostTitleLines = 30;
// With fewer rows, unlike columns may be chance in what somebody typed.
inline constexpr std::size_t leastRowsForKinds = 4;
// Six numbers rise, or are all 0 or 1, by chance less than once in 700 times.
inline constexpr std::size_t leastRowsForRuns = 6;
// Fewer rows cannot show that one column has far fewer values than another.
inline constexpr std::size_t leastRowsForVariety = 20;
// Rows of numbers alone are seldom wider. A wrapped list often is, and may have a page that
// always comes at one place.
inline constexpr std::size_t mostNumbersInRow = 6;
// An operation, an address and a size.
inline constexpr std::size_t fieldsOfAccess = 3;
// The most words from the file that a message lists.
inline constexpr std::size_t mostListedWords = 16;
// The most distinct values in a column of operations, or of an exercise's processes.
inline constexpr std::size_t mostFewValues = 16;
// A column has "few" distinct values, or changes, if another has this many times as many.
inline constexpr std::size_t farMore = 3;

// Shorter hexadecimal numbers are as likely to be names (a1) or words (bad).
inline constexpr std::size_t leastAddressDigits = 4;
// Page numbers are padded with zeros too, but not to this width.
inline constexpr std::size_t leastPaddedDigits = 7;
// Fewer zeros and ones are as likely to be decimal; twice as many need no padding to show it.
inline constexpr std::size_t leastBinaryDigits = 6;
inline constexpr std::size_t leastUnpaddedBinaryDigits = 2 * leastBinaryDigits;
// In any base, a number with this many digits is no setting and no count of frames.
inline constexpr std::size_t leastLongNumberDigits = 6;
// Programs place their data at multiples of a word.
inline constexpr std::uint64_t wordBytes = 4;
// Exercises have addresses of 16 bits and pages of 256 bytes. Larger numbers come from programs.
inline constexpr std::uint64_t highestExerciseAddress = 65'535;
inline constexpr std::uint64_t exercisePageSize = 256;
// Storage is asked for in whole sectors.
inline constexpr std::uint64_t sectorBytes = 512;

// A longer input was written by a program, not typed.
inline constexpr std::size_t mostTypedItems = 100;
// A line with this many pages is a list; one with at most this many items may be settings.
inline constexpr std::size_t leastPagesInLine = 5;
inline constexpr std::size_t mostSettingsInLine = 3;
inline constexpr std::size_t mostSettingsLines = 5;
// Beside fewer pages, a short line does not stand out.
inline constexpr std::size_t leastPagesBesideSettings = 8;
// Above this, a first number that counts the others is no coincidence, and may be 1 % off.
inline constexpr std::uint64_t convincingCount = 100;

// Evidence is a share of the sample, so that a few broken lines do not sway it. A simple majority
// decides between two things that the items may be.
constexpr bool mostOf(std::size_t part, std::size_t whole) {
  return part * 2 > whole;
}

constexpr bool atLeastHalf(std::size_t part, std::size_t whole) {
  return part * 2 >= whole;
}

bool holdsForMost(const auto& items, const auto& test) {
  return mostOf(countIf(items, test), std::size(items));
}

// Two thirds: more than the half that pairs such as "W 5" give, yet a short line may have a label.
constexpr bool clearlyMost(std::size_t part, std::size_t whole) {
  return part * 3 >= whole * 2;
}

// Three quarters: a pattern that one flaw in four rows does not break.
constexpr bool isTheRule(std::size_t part, std::size_t whole) {
  return part * 4 >= whole * 3;
}

// Nine tenths, and one tenth: what a program wrote, with a title or a stray line.
constexpr bool nearlyAll(std::size_t part, std::size_t whole) {
  return part * 10 >= whole * 9;
}

constexpr bool hardlyAny(std::size_t part, std::size_t whole) {
  return part * 10 <= whole;
}

}  // namespace clockhand
