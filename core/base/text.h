#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace clockhand {

// "10,000"
std::string grouped(std::uint64_t number);

// "1 frame", "2,048 frames". `plural` is needed only where it is not the singular and an s.
std::string counted(std::uint64_t count, std::string_view singular, std::string_view plural = {});

// "a, b and c", or where an item has a comma, "a; b, c; and d".
std::string listed(std::span<const std::string> items, std::string_view conjunction = "and");

// part/whole rounded half up, in integer arithmetic; 0 when `whole` is 0.
std::string percentText(std::uint64_t part, std::uint64_t whole);   // "28.57"
std::string fractionText(std::uint64_t part, std::uint64_t whole);  // "0.285714"
std::string twoDecimals(std::uint64_t part, std::uint64_t whole);   // "0.29"

// These treat only ASCII as letters and white space.
std::string lowercase(std::string_view text);
std::string capitalised(std::string_view text);
std::string_view trimmed(std::string_view text);
// Longer text is cut between two UTF-8 characters, and ends with "…".
std::string shortened(std::string_view text, std::size_t mostBytes);

void replaceAll(std::string& text, std::string_view old, std::string_view replacement);

// The pieces between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);

// Decimal digits and nothing else, within 64 bits.
std::optional<std::uint64_t> parseUnsigned(std::string_view text);

// A number such as -0.25 or 1e3 and nothing else, with a point whatever the locale.
std::optional<double> parseReal(std::string_view text);

// Reads a setting. Throws a UsageError that names `what`, the text and the valid range.
std::uint64_t parseInRange(std::string_view what, std::string_view text, std::uint64_t least,
                           std::uint64_t most);

// " Did you mean 'clock'?" for the choice nearest to `typed`, or "" if none is near.
std::string spellingHint(std::string_view typed, std::span<const std::string> choices);

}  // namespace clockhand
