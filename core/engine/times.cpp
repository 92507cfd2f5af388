#include "core/engine/times.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"

namespace clockhand {
namespace {

constexpr std::uint64_t thousand = 1000;

// In nanoseconds, if it has a unit.
Duration durationOf(std::string_view typed, bool& hasUnit) {
  constexpr auto units = std::to_array<std::pair<std::string_view, std::size_t>>(
      {{"", 0}, {"ns", 0}, {"us", 3}, {"µs", 3}, {"μs", 3}, {"ms", 6}, {"s", 9}});
  const std::size_t end = std::min(typed.find_first_not_of("0123456789."), typed.size());
  const auto* unit =
      findBy(units, trimmed(typed.substr(end)), [](const auto& each) { return each.first; });
  const std::vector<std::string_view> sides = split(typed.substr(0, end), '.');
  std::string decimals(sides.size() > 1 ? sides[1] : "");
  const std::size_t places = (unit ? unit->second : 0) + 3;
  const bool fits = unit && sides.size() <= 2 && decimals.size() <= places && end > 0;
  decimals.resize(places, '0');
  const auto parts = parseUnsigned(std::string(sides[0]) + decimals);
  if (!fits || !parts) {
    throw UsageError(
        fmt::format("'{}' is not a time. Write a number such as 400 or 0.5, or one with a unit: "
                    "10ns, 2us, 8ms, 1s.",
                    typed));
  }
  hasUnit = !unit->first.empty();
  return {*parts / thousand, static_cast<std::uint32_t>(*parts % thousand)};
}

std::string decimalsOf(std::uint32_t thousandths) {
  std::string text = fmt::format(".{:03}", thousandths);
  return text.erase(thousandths == 0 ? 0 : text.find_last_not_of('0') + 1);
}

}  // namespace

void Duration::add(Duration each, std::uint64_t times) {
  const std::uint64_t parts = thousandths + each.thousandths * times;
  const std::uint64_t room = UINT64_MAX - whole;
  if (parts / thousand > room || (times > 0 && each.whole > (room - parts / thousand) / times)) {
    throw Error("The total time is too large to be counted exactly. Give smaller times.");
  }
  whole += each.whole * times + parts / thousand;
  thousandths = static_cast<std::uint32_t>(parts % thousand);
}

std::string Duration::text() const {
  return std::to_string(whole) + decimalsOf(thousandths);
}

std::string Duration::groupedText() const {
  return grouped(whole) + decimalsOf(thousandths);
}

std::string Duration::meanText(std::uint64_t count) const {
  if (count == 0) return fractionText(0, 0);
  const std::string rest = fractionText(whole % count * thousand + thousandths, count * thousand);
  return std::to_string(whole / count + (rest.front() == '1' ? 1 : 0)) + rest.substr(1);
}

std::uint64_t Duration::inThousandths() const {
  Duration scaled;
  scaled.add(*this, thousand);
  return scaled.whole;
}

double Duration::value() const {
  return static_cast<double>(whole) + static_cast<double>(thousandths) / thousand;
}

Times parseTimes(std::string_view text) {
  Times times;
  const std::vector<std::string> keys(timeNames.begin(), timeNames.end());
  bool lacksUnit = false;
  for (const std::string_view item : split(text, ',')) {
    const std::size_t equals = item.find('=');
    const std::string key = lowercase(trimmed(item.substr(0, equals)));
    const std::size_t at = positionOf(keys, key);
    if (at == keys.size() || equals == std::string_view::npos) {
      throw UsageError(fmt::format(
          "'{}' is not a time with its name, such as miss=400.{} The names are {}.", trimmed(item),
          at == keys.size() ? spellingHint(key, keys) : "", listed(keys)));
    }
    bool hasUnit = false;
    times.at(at) = durationOf(lowercase(trimmed(item.substr(equals + 1))), hasUnit);
    times.inNanoseconds = times.inNanoseconds || hasUnit;
    lacksUnit = lacksUnit || (!hasUnit && times.at(at) != Duration{});
  }
  if (times.inNanoseconds && lacksUnit)
    throw UsageError("Give a unit to all the times, or to none.");
  return times;
}

}  // namespace clockhand
