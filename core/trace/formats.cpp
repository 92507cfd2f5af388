#include "core/trace/formats.h"

#include <array>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/trace/formats/readers.h"

namespace clockhand {

std::span<const FormatInfo> traceFormats() {
  static const std::vector<FormatInfo> formats{
      {"list",
       "a list of pages",
       "7, 0, W1 sync",
       {".txt", ".trace", ".json"},
       readList,
       isUnspacedList},
      {"lab", "the OS lab's file: a count, then the pages", "3 1 4  7 0 1 7", {".in"}, readLab},
      {"lackey",
       "Valgrind's log of memory accesses",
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
      {"arc", "runs of blocks: a start and a count", "120 8 0 1", {".lis"}, readArc, looksLikeArc},
      {"dinero",
       "Dinero's rows: a label and an address",
       "2 408ed4",
       {".din"},
       readDinero,
       looksLikeDinero},
      {"address",
       "hexadecimal addresses",
       "0041f7a0 R",
       {".trace"},
       readAddresses,
       looksLikeAddresses},
      {"fields",
       "rows of fields",
       "0x400: W 0x7ff0",
       {".out", ".ref", ".data"},
       readFields,
       looksLikeFields},
      {"words",
       "a text in which each word is a page",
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
