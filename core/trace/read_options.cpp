#include "core/trace/read_options.h"

#include <algorithm>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/input/input.h"
#include "core/trace/input/utf8.h"
#include "core/trace/syntax/characters.h"

namespace clockhand {
namespace {

// The power of two that "kb", "m" or "gib" stands for.
std::optional<int> unitShift(std::string_view unit) {
  if (unit.empty() || unit == "b" || unit == "byte" || unit == "bytes") return 0;
  const std::size_t prefix = std::string_view("kmgt").find(unit.front());
  const std::string_view rest = unit.substr(1);
  if (prefix == std::string_view::npos || (!rest.empty() && rest != "b" && rest != "ib")) {
    return std::nullopt;
  }
  return 10 * static_cast<int>(prefix + 1);
}

std::string shellWord(std::string_view text) {
  const auto isPlain = [](char byte) {
    return isAlphanumeric(byte) || contains(std::string_view("_-.,:=/+"), byte);
  };
  if (!text.empty() && std::ranges::all_of(text, isPlain)) return std::string(text);
  return fmt::format("'{}'", fmt::join(split(text, '\''), "'\\''"));
}

}  // namespace

std::string LineRange::text() const {
  return last == toTheEnd ? fmt::format("{}..", first) : fmt::format("{}..{}", first, last);
}

LineRange parseLineRange(std::string_view text) {
  const auto end = [](std::string_view number, LineNumber open) {
    return trimmed(number).empty() ? open : parseUnsigned(trimmed(number));
  };
  const std::size_t dots = text.find("..");
  const auto first = end(text.substr(0, dots), 1);
  const auto last =
      dots == std::string_view::npos ? first : end(text.substr(dots + 2), LineRange::toTheEnd);
  if (trimmed(text).empty() || !first || !last || *first == 0 || *first > *last) {
    throw UsageError(fmt::format(
        "{} is not a range of lines. Write 6.. for line 6 and all after it, or 2..15. The first "
        "line of a file is line 1.",
        inQuotes(text)));
  }
  return {*first, *last};
}

std::uint64_t parsePageSize(std::string_view text) {
  const std::string plain = lowercase(trimmed(text));
  const std::size_t digits = std::min(plain.find_first_not_of(decimalDigits), plain.size());
  const auto number = parseUnsigned(std::string_view(plain).substr(0, digits));
  const auto shift = unitShift(trimmed(std::string_view(plain).substr(digits)));
  if (!number || !shift || *number == 0 || *number > UINT64_MAX >> *shift) {
    throw UsageError(fmt::format(
        "The page size must be a number of bytes from 1 to {}, such as 256 or 4KB, not {}.",
        UINT64_MAX, inQuotes(text)));
  }
  return *number << *shift;
}

std::string flagsText(const ReadOptions& options, const ReadOptions& given) {
  std::vector<std::string> flags;
  const auto add = [&](bool differs, std::string_view flag, const std::string& value) {
    if (differs && !value.empty()) flags.push_back(fmt::format("{} {}", flag, shellWord(value)));
  };
  add(options.format != given.format, "--input-format", options.format);
  add(options.lines != given.lines, "--lines", options.lines.text());
  add(options.fields != given.fields, "--fields", options.fields);
  add(options.column != given.column, "--column", options.column);
  add(options.pageSize != given.pageSize, "--page-size",
      options.pageSize ? std::to_string(*options.pageSize) : "");
  add(options.encoding != given.encoding, "--encoding", options.encoding);
  add(options.maxReferences != given.maxReferences, "--max-references",
      std::to_string(options.maxReferences));
  return fmt::format("{}", fmt::join(flags, " "));
}

}  // namespace clockhand
