// Random traces, written in each format by the test and read back without options.
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "core/scenario/scenario.h"
#include "core/trace/list_writer.h"
#include "core/trace/trace_builder.h"
#include "tests/core/trace/outcome.h"
#include "tests/support/seeded_check.h"

namespace clockhand::test {
namespace {

using Accesses = std::vector<std::pair<bool, std::uint64_t>>;  // Whether it writes, and where.

std::string anyOf(const std::vector<std::string>& choices) {
  return *rc::gen::elementOf(choices);
}

// One line for each access, from a pattern with the fields {op} and {at}.
std::string written(const Accesses& accesses, const std::string& pattern, const char* read,
                    const char* write) {
  std::string text;
  for (const auto& [writes, at] : accesses) {
    text += fmt::format(fmt::runtime(pattern), fmt::arg("op", writes ? write : read),
                        fmt::arg("at", at));
  }
  return text;
}

TEST(RoundTrip, ThroughEveryFormatThatHasWrites) {
  checkSeeded(60, [] {
    const auto accesses = *rc::gen::nonEmpty<Accesses>();
    const std::string end = anyOf({"\n", "\r\n", "\r", "\n\n"});
    const std::string gap = anyOf({" ", ", ", ";", "\t", " -> ", "，", end});
    const std::string pages = written(accesses, " {op}{at}", "", "W");
    RC_ASSERT(resultOf(written(accesses, "{op}{at}" + gap, "r", "W")) == "list:" + pages);
    RC_ASSERT(resultOf(written(accesses, "{at} {op}" + gap, "read", "w")) == "list:" + pages);
    RC_ASSERT(resultOf("op;page" + end + written(accesses, "{op};\"{at}\"" + end, "28", "2a")) ==
              "csv:" + pages);

    const std::uint64_t pageSize = *rc::gen::inRange<std::uint64_t>(1, 10'000);
    Accesses paged = accesses;
    for (auto& access : paged) access.second /= pageSize;
    const std::string hexPages = written(paged, " {op}{at:#x}", "", "W");
    const auto readBack = [&](const std::string& line, const char* read, const char* write) {
      return resultOf(written(accesses, line + end, read, write), {.pageSize = pageSize});
    };
    RC_ASSERT(readBack("{op} {at:#x} 4", "l", "s") == "address:" + hexPages);
    RC_ASSERT(readBack("{at:017x} {op}", "R", "W") == "address:" + hexPages);
    RC_ASSERT(readBack(" {op} {at:x},8", "L", "M") == "lackey:" + hexPages);
    RC_ASSERT(readBack("{op} {at:017x}", "0", "1") == "dinero:" + hexPages);
  });
}

TEST(RoundTrip, ThroughAScenarioWhateverThePageNames) {
  checkSeeded(60, [] {
    const std::vector<std::string> pieces{"7",  "0x", "-",  "W",  "r:",  "sync", "and",
                                          "a",  "A",  " ",  ",",  "#",   "*",    ".",
                                          "\"", "\\", "\n", "７", {'\0'}};
    TraceBuilder builder;
    for (int steps = *rc::gen::inRange(1, 12); steps > 0; --steps) {
      std::string name = anyOf(pieces);
      while (*rc::gen::arbitrary<bool>()) name += anyOf(pieces);
      const PageId page =
          *rc::gen::arbitrary<bool>()
              ? builder.page(name)
              : builder.page(*integerKey(std::to_string(*rc::gen::arbitrary<int>())));
      builder.add(*rc::gen::arbitrary<bool>() ? Op::write : Op::read, page);
    }
    const Scenario saved{.trace = builder.finish()};
    Progress progress;
    const Source text = Source::text(scenarioText(saved, "saved.clockhand"));
    RC_ASSERT(sameSteps(*openInput(text, {}, progress).scenario.trace, *saved.trace));
  });
}

}  // namespace
}  // namespace clockhand::test
