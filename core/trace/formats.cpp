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
      {"lackey",
       "Valgrind's --trace-mem output",
       " S be9accb8,4",
       {".trace"},
       readLackey,
       looksLikeLackey},
      {"msr",
       "MSR Cambridge disk requests",
       "1281,hm,0,Read,8192,4096,250",
       {".csv"},
       readMsr,
       looksLikeMsr},
      {"csv",
       "a table with a column of pages",
       "time,op,page",
       {".csv", ".tsv"},
       readCsv,
       looksLikeCsv},
      {"arc", "runs of blocks: start count x n", "120 8 0 1", {".lis"}, readArc, looksLikeArc},
      {"dinero",
       "a label 0 to 4 and a hex address",
       "2 408ed4",
       {".din"},
       readDinero,
       looksLikeDinero},
      {"address",
       "hex addresses, with R and W or l and s",
       "0041f7a0 R",
       {".trace"},
       readAddresses,
       looksLikeAddresses},
      {"words",
       "a text, each word a page",
       "to be or not to be",
       {".txt"},
       readWords,
       looksLikeWords},
      {"oracle-general",
       "libCacheSim's binary records",
       "24 bytes each",
       {".bin", ".oracleGeneral"},
       readOracleGeneral,
       looksLikeOracleGeneral,
       true},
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
