#include "core/scenario/link.h"

#include <string>

#include <gmock/gmock.h>

#include "core/base/error.h"
#include "core/base/random.h"
#include "core/policy/registry.h"
#include "tests/core/trace/outcome.h"
#include "tests/support/process.h"
#include "tests/support/traces.h"

namespace clockhand::test {
namespace {

using testing::HasSubstr;
using testing::MatchesRegex;
using testing::ThrowsMessage;

OpenedInput opened(const Source& source) {
  Progress progress;
  return openInput(source, {}, progress);
}

auto isRefusedWith(const std::string& words) {
  return ThrowsMessage<Error>(HasSubstr(words));
}

// Written without Clockhand's own packer: zlib's format can hold bytes as they are.
std::string linkHolding(std::string_view bytes) {
  std::string packed = "\x78\x01";
  const auto add = [&](unsigned value, std::initializer_list<int> shifts) {
    for (const int shift : shifts) packed += static_cast<char>(value >> shift);
  };
  const auto size = static_cast<unsigned>(bytes.size());
  add(1, {0});
  add(size, {0, 8});
  add(~size, {0, 8});
  packed += bytes;
  unsigned low = 1;
  unsigned high = 0;
  for (const char byte : bytes) {
    low = (low + static_cast<unsigned char>(byte)) % 65521;
    high = (high + low) % 65521;
  }
  add((high << 16) | low, {24, 16, 8, 0});
  return "https://example.edu/#scenario=" + runShell("base64 --wrap=0 | tr +/ -_", packed).out;
}

TEST(Link, HoldsTheWholeScenarioInCharactersThatNeedNoEscape) {
  const Scenario sent{.title = "页 <b>&",
                      .note = "Watch\nthe hand",
                      .panes = {{parsePolicy("clock:load-bit=0"), 3}, {parsePolicy("lru"), 4}},
                      .trace = traceOf("7 W0 sync 1 flush 7"),
                      .preload = traceOf("W1 2"),
                      .position = 5,
                      .firstFrame = 0,
                      .page = WindowPage::practice};
  const std::string link = linkTo(sent);
  EXPECT_THAT(link, MatchesRegex("#scenario=[-_A-Za-z0-9]+"));
  EXPECT_EQ(scenarioText(opened(Source::text(link)).scenario, {}), scenarioText(sent, {}));
}

TEST(Link, EveryLengthOfItsLastGroupOfBitsIsRead) {
  for (std::string title; title.size() < 12; title += static_cast<char>('a' + title.size())) {
    const std::string link = linkTo({.title = title, .trace = traceOf("1")});
    EXPECT_EQ(opened(Source::text(link)).scenario.title, title);
  }
}

TEST(Link, OneFromAnotherProgramOpensAlsoAfterMailHasBrokenItOrFromAFile) {
  std::string link = linkHolding(R"({"version": 3, "references": "5 6 5", "position": 2})");
  EXPECT_EQ(opened(Source::text(link)).scenario.position, 2);
  link = " <" + link.insert(50, "\r\n") + ">.\n";
  EXPECT_EQ(textOf(*opened(Source::text(link)).scenario.trace), "5 6 5");
  const ScratchFolder folder;
  EXPECT_EQ(opened(Source::file(folder.write("answer.txt", link))).scenario.position, 2);
}

TEST(Link, ATraceWhoseCommentLooksLikeOneIsATrace) {
  EXPECT_EQ(textOf(*opened(Source::text("#example=3\n1 2 3\n")).scenario.trace), "1 2 3");
  EXPECT_FALSE(isLink("# from https://example.edu/#example=clock\n1 2 3"));
  EXPECT_EQ(exampleInLink("https://example.edu/a/#example=Two-Way."), "two-way");
}

TEST(Link, ItHoldsTheStepsOfAFileAndNotItsPath) {
  const ScratchFolder folder;
  std::string steps;
  for (int step = 0; step < 12'000; ++step) steps += std::to_string(step % 97) + "\n";
  Scenario scenario = opened(Source::file(folder.write("long.txt", steps))).scenario;
  scenario.chart.traces = {folder.path("long.txt")};
  const OpenedInput received = opened(Source::text(linkTo(scenario)));
  EXPECT_EQ(textOf(*received.scenario.trace), textOf(*scenario.trace));
  EXPECT_TRUE(filesOf(received.scenario).empty());
}

TEST(Link, ItCanNameNoFile) {
  const ScratchFolder folder;
  const std::string path = folder.write("private.txt", "1 2 3");
  for (const std::string& keys :
       {R"("file": {"path": ")" + path + R"("})",
        R"("references": "1", "chart": {"traces": [")" + path + R"("]})"}) {
    EXPECT_THAT([&] { opened(Source::text(linkHolding(R"({"version": 3, )" + keys + "}"))); },
                isRefusedWith("A link cannot name a file"));
  }
}

TEST(Link, ADamagedOneSaysSo) {
  const std::string link = linkTo({.trace = traceOf("1 2 3")});
  std::string changed = link;
  changed[30] = changed[30] == 'A' ? 'B' : 'A';
  for (const std::string& damaged :
       {link.substr(0, link.size() - 3), link.substr(0, 10), changed}) {
    EXPECT_THAT([&] { opened(Source::text(damaged)); }, isRefusedWith("cut short or damaged"));
  }
  EXPECT_THAT([] { opened(Source::text(linkHolding("1 2 3"))); }, isRefusedWith("no scenario"));
}

TEST(Link, ItsSizeIsLimitedBeforeWhileAndAfterItIsUnpacked) {
  EXPECT_THAT([] { opened(Source::text("#scenario=" + std::string(64'000, 'A'))); },
              isRefusedWith("limit of 64,000 characters"));
  // gzip's header and trailer give way to zlib's header. The end is never reached.
  const std::string zeros =
      runShell(R"({ printf '\x78\x01'; head -c 30000000 /dev/zero | gzip | tail -c +11; } |)"
               "base64 --wrap=0 | tr +/ -_")
          .out;
  EXPECT_THAT([&] { opened(Source::text("#scenario=" + zeros)); }, isRefusedWith("limit of 1 MiB"));
  const std::string repeats = linkHolding(
      R"({"version": 3, "typed": {"text": "(1..1000)x400000", "max-references": 4000000000}})");
  EXPECT_THAT([&] { opened(Source::text(repeats)); }, isRefusedWith("limit of 10,000,000"));
}

TEST(Link, WorkThatWouldNotOpenGivesNoLink) {
  Random random(1);
  std::string steps;
  for (int step = 0; step < 50'000; ++step) steps += std::to_string(random.below(1000)) + " ";
  for (const std::string& text : {steps, std::string("(1..1000)x10001")}) {
    EXPECT_THAT([&] { linkTo(opened(Source::text(text)).scenario); },
                isRefusedWith("too large for a link"));
  }
  const std::string link = linkTo(opened(Source::text("(1..1000)x3000")).scenario);
  const Scenario received = opened(Source::text(link)).scenario;
  EXPECT_EQ(received.trace->length(), 3'000'000);
  EXPECT_EQ(received.typed->options, ReadOptions());
}

TEST(Link, AScenarioWhoseFoldersAreGoneFindsItsTraceBesideItAndSaysSo) {
  const ScratchFolder folder;
  folder.write("1.in", "4 5 6");
  const OpenedInput input = opened(Source::file(
      folder.write("a.clockhand", R"({"version": 3, "file": {"path": "../traces/1.in"}})")));
  EXPECT_EQ(textOf(*input.scenario.trace), "4 5 6");
  EXPECT_THAT(input.reading.remarks(), testing::Contains(HasSubstr("beside the scenario")));
}

}  // namespace
}  // namespace clockhand::test
