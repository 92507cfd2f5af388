#include "app/cli/hierarchy_flags.h"

#include "app/cli/trace_input.h"
#include "core/engine/sizes.h"

namespace clockhand {

std::vector<Flag> hierarchyFlags() {
  return {{.name = "--block-size",
           .value = "BYTES",
           .help = "The same as --page-size; pages and frames are then called blocks and lines",
           .sameAs = "--page-size"},
          {.name = "--next-level",
           .value = "LEVEL",
           .help = "A level behind the last one, up to three times: lru:size=8KB:ways=4",
           .repeats = true},
          {"--tlb", "TLB", "A TLB in front of memory: 16, or fifo:size=16:ways=4"},
          {"--tlb-start", "FILE", "The TLB at the start, as a table of page and frame"},
          {"--translate", "", "The cache is main memory: show physical frames and addresses"},
          {"--free-frames", "FRAMES",
           "Empty physical frames, in the order of their use: D,E,F or 13..15"},
          {"--times", "TIMES",
           "What each part takes: hit=1,miss=400,write=100 or tlb=10ns,hit=100ns,miss=8ms"},
          {"--address-bits", "N", "The width of an address (default: enough for the largest)"}};
}

HierarchySettings hierarchySettingsOf(const Arguments& arguments, HierarchySettings saved) {
  const auto levels = arguments.lists.find("--next-level");
  if (levels == arguments.lists.end()) return saved;  // The command has none of these flags.
  if (!levels->second.empty()) saved.levels = transformed(levels->second, parseLevel);
  if (const auto tlb = arguments.value("--tlb")) saved.tlb = parseLevel(*tlb);
  if (arguments.has("--tlb-start")) saved.tlbStart = tableOf(arguments, "--tlb-start").table;
  if (const auto bits = arguments.number("--address-bits", 1, 64))
    saved.addressBits = static_cast<int>(*bits);
  saved.translate = saved.translate || arguments.has("--translate");
  saved.freeFrames = arguments.value("--free-frames").value_or(saved.freeFrames);
  saved.times = arguments.value("--times").value_or(saved.times);
  saved.saysBlocks = saved.saysBlocks || arguments.has("--block-size");
  saved.showsBytes = saved.showsBytes || hasBytes(arguments.value("--frames").value_or(""));
  return saved;
}

}  // namespace clockhand
