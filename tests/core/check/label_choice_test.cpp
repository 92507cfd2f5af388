// The verdict on programs that count alike and print in different ways.

#include "core/check/program/label_choice.h"

#include <algorithm>
#include <deque>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/check/program/cases.h"

namespace clockhand {
namespace {

// Format strings for FIFO's {faults}. {lru} is the count of LRU.
struct Printer {
  std::string_view label;
  std::string_view summary;
  std::string_view eachStep;
};

struct Cache {
  bool use(std::uint64_t page) {
    const auto found = std::ranges::find(pages, page);
    const bool hit = found != pages.end();
    if (hit && !refreshes) return true;
    if (hit) pages.erase(found);
    pages.push_back(page);
    if (pages.size() > frames) pages.pop_front();
    faults += hit ? 0 : 1;
    return hit;
  }

  std::size_t frames = 0;
  bool refreshes = false;
  std::deque<std::uint64_t> pages;
  int faults = 0;
};

enum class Bug { none, frameTooFew, swapped };

std::string outputOf(const Printer& printer, const TestCase& input, Bug bug) {
  Cache fifo{input.frames - (bug == Bug::frameTooFew ? 1 : 0)};
  Cache lru{input.frames, true};
  int steps = 0;
  const auto filled = [&](std::string_view format, std::uint64_t page, bool hit) {
    const int faults = bug == Bug::swapped ? steps - fifo.faults : fifo.faults;
    const double ratio = static_cast<double>(faults) / steps;
    const int percent = 100 * faults / steps;
    const int hits = steps - faults;
    const char* result = hit ? "hit" : "miss";
    const int missed = hit ? 0 : 1;
    return fmt::format(fmt::runtime(format), fmt::arg("faults", faults), fmt::arg("hits", hits),
                       fmt::arg("lru", lru.faults), fmt::arg("frames", input.frames),
                       fmt::arg("steps", steps), fmt::arg("ratio", ratio),
                       fmt::arg("percent", percent), fmt::arg("page", page),
                       fmt::arg("result", result), fmt::arg("missed", missed));
  };
  std::string log;
  for (const TestCase::Use& use : input.uses) {
    ++steps;
    lru.use(use.page);
    const bool hit = fifo.use(use.page);
    log += filled(printer.eachStep, use.page, hit);
  }
  std::string output = filled(printer.summary, 0, false);
  const std::size_t place = output.find('@');  // Of the log, if it does not come first.
  return place == std::string::npos ? log + output : output.replace(place, 1, log);
}

std::string verdictOn(const Printer& printer, Bug bug = Bug::none) {
  Assignment assignment =
      makeAssignment("fifo", {std::vector<std::string>{"sim", "{frames}"}, "{refs}", "{page}", {1}},
                     {{&quantityNamed("misses"), std::string(printer.label)}}, {.maxFrames = 8});
  static const std::vector<TestCase> cases = shortCases(assignment);
  std::vector<Trial> trials;
  trials.reserve(cases.size());
  for (const TestCase& input : cases)
    trials.push_back(judge(assignment, input, {}, {.out = outputOf(printer, input, bug)}));
  if (chooseWordings(assignment, trials)) return "no verdict";
  return std::ranges::all_of(trials, &Trial::passed) ? "passed" : "FAILED";
}

void expectRightVerdicts(const std::vector<Printer>& printers) {
  for (const Printer& printer : printers) {
    SCOPED_TRACE(fmt::format("'{}' in {}{}", printer.label, printer.eachStep, printer.summary));
    EXPECT_EQ(verdictOn(printer), "passed");
    EXPECT_EQ(verdictOn(printer, Bug::frameTooFew), "FAILED");
    EXPECT_EQ(verdictOn(printer, Bug::swapped), "FAILED");
  }
}

TEST(LabelChoice, AWholeLabelWinsOverAPartOfOne) {
  expectRightVerdicts({
      {"O=", "M={hits} O={faults} FO=0\n"},
      {"misses", "Misses: {faults}\nTLB misses: {steps}\n"},
      {"misses", "TLB misses: {steps}, misses: {faults}, tlb_misses={steps}\n"},
      {"misses", "Misses: {faults}\nL1 misses: {steps}\nLevel 2 misses: 0\n"},
      {"misses", "Misses: {faults}\nMisses in the TLB: {steps}\nMisses (cold): 1\n"},
      {"misses", "Total number of misses: {faults}\nTLB misses: {steps}\n"},
      {"misses", "Misses: {faults}\nExpected misses: {lru}\n"},
      {"misses", "hits:{hits} misses:{faults} tlbmisses:0\n"},
      {"faults", "Enter the frames: Enter the pages: Faults = {faults}\nDefaults: 3\n"},
      {"page faults", "== Page faults ==\nFrames: {frames}\nFIFO page faults: {faults}\n"},
      {"faults", "Counting faults with {frames} frames\nPage faults: {faults}\nNo more faults.\n"},
      {"缺页次数", "缺页次数：{faults}\n快表缺页次数：0\n"},
  });
}

TEST(LabelChoice, RatiosAndOtherNumbersAreNotTheCount) {
  expectRightVerdicts({
      {"page fault", "Page faults: {faults}\nPage fault rate: {ratio:.2f}\n"},
      {"miss", "Miss count: {faults}\nMiss percentage: {percent}\n"},
      {"faults", "Faults: {faults}\nFaults: {percent}%\nFaults (%): {percent}\n"},
      {"faults", "Faults: {faults}\nFaults: {ratio:.3f}\n"},
      {"faults", "Faults: {faults}/{steps} ({percent} %), hits: {hits}\n"},
      {"faults", "Faults: {percent}% ({faults})\n"},
      {"faults", "Page faults with {frames} frames: {faults}\n"},
      {"faults", "Page faults ({frames} frames) = {faults}\n"},
      {"faults", "With {frames} frames the page faults are {faults}\n"},
      {"faults", "The number of page faults is{faults}\n"},
      {"faults", "hits {hits} faults {faults} frames {frames}\n"},
      {"faults", "Page faults ........ {faults}\nPage hits .......... {hits}\n"},
      {"faults", "Page faults → {faults}\n"},
  });
}

TEST(LabelChoice, TheNumberMayComeFirst) {
  expectRightVerdicts({
      {"faults", "{faults} page faults\n{hits} hits\n"},
      {"faults", "{hits} hits, {faults} faults, 0 writes\n"},
      {"faults", "FIFO: {faults} faults {hits} hits\n"},
      {"faults", "There were {faults} faults in {steps} references.\n"},
      {"faults", "{faults} faults ({percent}%) and {hits} hits\n"},
      {"faults", "{faults} faults\n{steps} TLB faults\n"},
  });
}

TEST(LabelChoice, ALabelMayHeadAColumn) {
  expectRightVerdicts({
      {"page faults", "Frames\tPage Faults\n{frames}\t{faults}\n"},
      {"page faults", "Frames Page Faults Hits\n{frames} {faults} {hits}\n"},
      {"faults", "Cache size   Faults   TLB faults\n-----\n{frames} {faults} {steps}\n"},
      {"faults", "policy,frames,faults,hits\nfifo,{frames},{faults},{hits}\n"},
      {"faults", "| Hits | Faults | Rate |\n|---|---|---|\n| {hits} | {faults} | {percent}% |\n"},
      {"faults", "│ Hits │ Faults │\n├──┼──┤\n│ {hits} │ {faults} │\n└──┴──┘\nTook 3 ms\n"},
      {"faults", "Faults  Frames\n{faults}  {frames}\n"},
      {"faults", "Hits  Faults  L1\n{hits}  {faults}  0\n"},
      {"faults", "Page faults:\n{faults}\nHits:\n{hits}\n"},
      {"faults", "Page faults with {frames} frames:\n{faults}\n"},
      {"faults", "Page  Result  Faults\n@", "{page}  {result}  {faults}\n"},
      {"fault", "Page  Fault\n@Total page faults: {faults}\n", "{page}  {missed}\n"},
  });
}

TEST(LabelChoice, ALogDoesNotHideTheSummary) {
  expectRightVerdicts({
      {"faults", "", "faults: {faults}\n"},
      {"faults", "", "page {page} {result} faults={faults}\n"},
      {"faults", "Faults: {faults}\nTLB faults: 0\n", "Faults: {faults}\n"},
      {"faults", "Total faults: {faults}\n", "faults so far {faults}\n"},
      {"faults", "Faults: {faults}\nAgain, faults: {faults}\n"},
      {"miss", "Cache misses: {faults}\n", "{page} {result}\n"},
      {"miss", "miss: {faults}\n", "{result}: {page}\n"},
      {"miss", "Miss count = {faults}\n@", "Step {steps}: {result} on page {page}\n"},
  });
}

TEST(LabelChoice, AHeadingPicksOneOfSeveralPolicies) {
  expectRightVerdicts({
      {"FIFO ... faults", "1 FIFO, 2 LRU\nLRU\nFaults: {lru}\nFIFO\nFaults: {faults}\n"},
      {"FIFO ... faults", "FIFO\nFaults: {faults}\nLRU\nFaults: {lru}\nFIFO is done.\n"},
      {"FIFO ... faults", "Policy  Faults\nLRU  {lru}\nFIFO  {faults}\nLRU  {lru}\n"},
      {"FIFO faults", "FIFO faults: {faults}\nLRU faults: {lru}\n"},
  });
}

TEST(LabelChoice, AnUncertainAnswerGetsNoVerdict) {
  const std::vector<Printer> printers{
      {"faults", "FIFO\nFaults: {faults}\nLRU\nFaults: {lru}\n"},
      {"faults", "LRU\nFaults: {lru}\nFIFO\nFaults: {faults}\n"},
      {"faults", "FIFO faults: {faults}\nLRU faults: {lru}\n"},
      {"faults", "FIFO: {faults} faults\nLRU: {lru} faults\n"},
      {"faults", "Policy  Faults\nFIFO  {faults}\nLRU  {lru}\n"},
      {"faults", "        LRU FIFO\nFaults  {lru} {faults}\n"},
      {"faults", "Faults: LRU={lru} FIFO={faults}\n"},
      {"faults", "Faults: {lru} (LRU), {faults} (FIFO)\n"},
      {"faults", "Page faults\nLRU: {lru}\nFIFO: {faults}\n"},
      {"misses", "Hits/misses: {hits}/{faults}\n"},
      {"misses", "Page misses: {faults}\nTLB misses: {steps}\n"},
      {"faults", "Faults: {faults}\nFaults: {lru}\n", "faults so far {faults}\n"},
      {"faults", "@Faults: {lru}\n", "Faults: {faults}\n"},
  };
  for (const Printer& printer : printers)
    EXPECT_EQ(verdictOn(printer), "no verdict") << printer.eachStep << printer.summary;
}

}  // namespace
}  // namespace clockhand
