#include "core/trace/formats.h"

#include <array>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/trace/input/input.h"

namespace clockhand {

std::span<const FormatInfo> traceFormats() {
  static const std::vector<FormatInfo> formats{
      {"list", "a list of pages", "7, 0, W1 sync", {".txt", ".trace", ".json"}},
      {"lab", "the OS lab's file: a count, then the pages", "3 1 4  7 0 1 7", {".in"}},
      {"lackey",
       "Valgrind's log of memory accesses",
       " S be9accb8,4",
       {".trace"},
       {"op,address:hex", 3, 0, "an access, such as ' S be9accb8,4'"}},
      {"msr",
       "MSR Cambridge disk requests",
       "1281,hm,0,Read,8192,4096,250",
       {".csv"},
       {"ignore,process,process,op,address:dec,size", 7, 7,
        "'time,host,disk,Read or Write,offset,size,latency'"}},
      {"csv", "a table with a column of pages", "time,op,page", {".csv", ".tsv"}},
      {"arc",
       "runs of blocks: a start and a count",
       "120 8 0 1",
       {".lis"},
       {"page:dec,count", 4, 4, "the four fields 'start count x n'"}},
      {"dinero",
       "Dinero's rows: a label and an address",
       "2 408ed4",
       {".din"},
       {"op:2=read:3=skip:4=flush,address:hex", 2, 0,
        "a label from 0 to 4 and an address, such as '2 408ed4'"}},
      {"address", "hexadecimal addresses", "0041f7a0 R", {".trace"}},
      {"fields", "rows of fields", "0x400: W 0x7ff0", {".out", ".ref", ".data"}},
      {"words", "a text in which each word is a page", "to be or not to be", {".txt"}},
      {"c", "a program in C", "int a[8]; a[2] = a[1];", {".c"}},
      {"oracle-general",
       "libCacheSim's binary records",
       "24 bytes each",
       {".oracleGeneral"},
       {},
       {24, 4, 8}},
      {"u32le", "32-bit numbers, low byte first", "4 bytes each", {".bin"}, {}, {4, 0, 4}},
      {"u32be", "32-bit numbers, high byte first", "4 bytes each", {}, {}, {4, 0, 4, true}},
      {"u64le", "64-bit numbers, low byte first", "8 bytes each", {}, {}, {8, 0, 8}},
      {"u64be", "64-bit numbers, high byte first", "8 bytes each", {}, {}, {8, 0, 8, true}},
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
