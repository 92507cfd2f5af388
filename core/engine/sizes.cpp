#include "core/engine/sizes.h"

#include <array>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/trace/read_options.h"

namespace clockhand {

bool hasBytes(std::string_view sizes) {
  return sizes.find_first_of("Bb") != std::string_view::npos;
}

std::uint32_t parseSize(std::string_view text, std::optional<std::uint64_t> pageSize) {
  text = trimmed(text);
  const std::string what = fmt::format("The number of frames (limit {})", grouped(maxFrames));
  if (!hasBytes(text)) return static_cast<std::uint32_t>(parseInRange(what, text, 0, maxFrames));
  std::uint64_t bytes = 0;
  try {
    bytes = parsePageSize(text);
  } catch (const UsageError&) {
    throw UsageError(fmt::format(
        "'{}' is not a size. Write a number of frames, or bytes such as 64B or 32KB.", text));
  }
  if (!pageSize) {
    throw UsageError(
        fmt::format("The size {} is in bytes, so it needs a trace of addresses and the size of a "
                    "page or block.",
                    text));
  }
  if (bytes % *pageSize != 0) {
    throw UsageError(fmt::format("The size {} is not a whole number of pages of {}.", text,
                                 counted(*pageSize, "byte")));
  }
  return static_cast<std::uint32_t>(
      parseInRange(what, std::to_string(bytes / *pageSize), 0, maxFrames));
}

std::vector<std::uint32_t> parseSizes(std::string_view text,
                                      std::optional<std::uint64_t> pageSize) {
  std::vector<std::uint32_t> sizes;
  for (const std::string_view item : split(text, ',')) {
    const std::size_t dots = item.find("..");
    if (dots == std::string_view::npos) {
      sizes.push_back(parseSize(item, pageSize));
      continue;
    }
    const std::string_view rest = item.substr(dots + 2);
    const std::size_t colon = rest.find(':');
    const std::uint64_t first = parseSize(item.substr(0, dots), pageSize);
    const std::uint64_t last = parseSize(rest.substr(0, colon), pageSize);
    const std::string_view step = colon == std::string_view::npos ? "1" : rest.substr(colon + 1);
    const bool multiplies = step.starts_with('x');
    const std::uint64_t stride =
        multiplies       ? parseInRange("The factor of a range", step.substr(1), 2, maxFrames)
        : hasBytes(step) ? parseSize(step, pageSize)
                         : parseInRange("The step of a range", step, 1, maxFrames);
    if (first > last) {
      throw UsageError(
          fmt::format("The range '{}' runs backwards; write the smaller size first.", item));
    }
    if (multiplies && first == 0)
      throw UsageError(fmt::format("The range '{}' cannot grow from 0. Start it at 1.", item));
    for (std::uint64_t size = first; size <= last;
         size = multiplies ? size * stride : size + stride) {
      sizes.push_back(static_cast<std::uint32_t>(size));
    }
  }
  return sizes;
}

std::string sizesInFrames(std::string_view text, std::optional<std::uint64_t> pageSize) {
  return hasBytes(text) ? fmt::format("{}", fmt::join(parseSizes(text, pageSize), ","))
                        : std::string(text);
}

std::string bytesText(std::uint64_t bytes) {
  constexpr std::array units{"B", "KB", "MB", "GB", "TB"};
  std::size_t unit = 0;
  for (; bytes > 0 && bytes % 1024 == 0 && unit + 1 < units.size(); bytes /= 1024) ++unit;
  return fmt::format("{} {}", grouped(bytes), units.at(unit));
}

}  // namespace clockhand
