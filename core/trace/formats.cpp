#include "core/trace/formats.h"

#include <array>

#include <fmt/core.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/trace/formats/readers.h"

namespace clockhand {

std::span<const FormatInfo> traceFormats() {
  static const std::vector<FormatInfo> formats{
      {"list", "pages as people type them", "7, 0, W1 sync", {".txt", ".trace", ".json"}, readList},
      {"lab", "N, or size algorithm N, then N pages", "3 1 4  7 0 1 7", {".in"}, readLab},
      {"words",
       "a text, each word a page",
       "to be or not to be",
       {".txt"},
       readWords,
       looksLikeWords},
  };
  return formats;
}

const FormatInfo& traceFormat(std::string_view name) {
  std::vector<std::string> names;
  for (const FormatInfo& format : traceFormats()) {
    if (format.name == lowercase(name)) return format;
    names.emplace_back(format.name);
  }
  throw UsageError(fmt::format("There is no input format {}.{} The formats are {}.", inQuotes(name),
                               spellingHint(name, names), listed(names)));
}

std::span<const std::string_view> compressionEndings() {
  static constexpr auto endings =
      std::to_array<std::string_view>({".gz", ".zst", ".xz", ".bz2", ".zip"});
  return endings;
}

}  // namespace clockhand
