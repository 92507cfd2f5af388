#include "core/report/narration/step_words.h"

#include <fmt/ranges.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/report/narration/address_words.h"
#include "core/report/results.h"
#include "core/trace/program/machine.h"

namespace clockhand {
namespace {

std::string ratioFormula(std::string_view formula, std::uint64_t part, std::uint64_t whole) {
  if (whole == 0) return fmt::format("{} –", formula);
  return fmt::format("{} {}/{} = {} %", formula, grouped(part), grouped(whole),
                     percentText(part, whole));
}

// The word-cache lab has its own notation. Names such as A and a1 come from exams instead.
bool isOfWords(const Trace& trace) {
  const std::string first = trace.names().text(0);
  return trace.names().key(0).kind == PageKey::Kind::name && first.size() > 1 &&
         first.find_first_of("0123456789") == std::string::npos;
}

}  // namespace

std::string stepNoun(const Trace& trace) {
  return trace.referenceCount() == trace.length() ? "reference" : "step";
}

std::string stepNumber(const Trace& trace, Position index) {
  return stepNoun(trace) + " " + grouped(index + 1);
}

std::string referenceText(const Trace& trace, Position index) {
  const auto address = trace.address(index);
  if (address && trace.recording()) return trace.recording()->program.elementAt(*address);
  return address ? addressText(trace, *address) : trace.names().text(trace.steps()[index].page());
}

int levelOfHit(const Timeline& timeline, Position index) {
  return timeline.spec().levelCount() > 1 ? timeline.outcomes()[index].hitLevel() : 0;
}

std::string stepText(const Trace& trace, Position index) {
  const Reference step = trace.steps()[index];
  if (!step.hasPage()) return opName(step.op());
  return (step.isWrite() ? "W " : "") + referenceText(trace, index);
}

std::string stepInWords(const Trace& trace, Position index) {
  constexpr std::size_t mostNameBytes = 100;
  const Reference step = trace.steps()[index];
  if (!step.hasPage()) return opName(step.op());
  return shortened(trace.names().text(step.page()), mostNameBytes) +
         (step.isWrite() ? " (write)" : "");
}

std::string stepLabel(const Trace& trace, Position index) {
  return stepNumber(trace, index) + ": " + stepText(trace, index);
}

std::string outcomeText(const Timeline& timeline, Position index) {
  if (const int level = levelOfHit(timeline, index); level > 0)
    return fmt::format("L{} hit", level);
  return timeline.outcomes()[index].has(Outcome::hit) ? "hit" : "miss";
}

std::string traceOutline(const Trace& trace) {
  constexpr Position first = 22;
  constexpr Position last = 3;
  std::vector<std::string> steps;
  for (Position at = 0; at < trace.length(); ++at) {
    if (at == first && trace.length() > first + last + 1) {
      steps.emplace_back("…");
      at = trace.length() - last;
    }
    steps.push_back(trace.address(at) ? stepText(trace, at) : stepInWords(trace, at));
  }
  return fmt::format("{}", fmt::join(steps, ", "));
}

std::string pagesText(const PageNames& names, std::span<const PageId> pages,
                      std::size_t mostNamed) {
  if (pages.size() > mostNamed) return counted(pages.size(), "page");
  const auto nameOf = [&](PageId page) { return names.text(page); };
  return fmt::format("{}", fmt::join(transformed(pages, nameOf), ", "));
}

std::string cacheHeading(const Timeline& timeline) {
  return timeline.spec().title() + ", " + timeline.spec().hierarchy().sizeText(timeline.frames());
}

std::string countsText(std::uint64_t hits, std::uint64_t misses) {
  return counted(hits, "hit") + ", " + counted(misses, "miss", "misses");
}

std::vector<std::string> chainTexts(const Hierarchy& hierarchy, const ChainCounters& chain) {
  std::vector<std::string> texts;
  if (chain.tlb) texts.push_back("TLB: " + countsText(chain.tlb->hits, chain.tlb->misses()));
  for (std::size_t at = 1; at <= hierarchy.levels.size(); ++at) {
    texts.push_back(fmt::format("level {}: {}", at + 1,
                                countsText(chain.levels[at].hits, chain.levels[at].misses())));
  }
  if (!hierarchy.times) return texts;
  const Duration time = totalTime(*hierarchy.times, chain);
  const std::string mean = meanTimeCell(time, chain.levels.front().references).text;
  texts.push_back(
      fmt::format("time {0}{1}, mean {2}{1}", time.groupedText(), hierarchy.times->unit(), mean));
  return texts;
}

CounterTexts counterTexts(const Timeline& timeline, const Counters& counters,
                          const ChainCounters& chain) {
  CounterTexts texts{
      {counted(counters.hits, "hit"), counted(counters.misses(), "miss", "misses")},
      {counted(counters.coldMisses, "cold miss", "cold misses"),
       counted(counters.evictions, "eviction"), counted(counters.writeBacks, "write-back")}};
  if (timeline.spec().info().twoLevels) {
    texts.minor.insert(texts.minor.begin(), texts.main.begin(), texts.main.end());
    const std::vector<Counters> levels = countersByLevel(timeline.spec(), counters).levels;
    texts.minor.emplace_back("NH counts hits, NR references");
    texts.main = {ratioFormula("HR1 = NH1/NR1 =", levels[0].hits, levels[0].references),
                  ratioFormula("HR2 = NH2/NR2 =", levels[1].hits, levels[1].references),
                  ratioFormula("HR = (NH1+NH2)/NR1 =", counters.hits, counters.references)};
  } else {
    const char* formula = isOfWords(timeline.trace()) ? "hit ratio HR = NH/NR =" : "hit ratio";
    texts.main.push_back(ratioFormula(formula, counters.hits, counters.references));
  }
  if (const Hierarchy& hierarchy = timeline.spec().hierarchy(); hierarchy.hasChain())
    texts.main.front().insert(0, hierarchy.placeName() + ": ");
  if (timeline.spec().info().variableSize) {
    const std::string mean = counters.references == 0 ? "–" : meanResidentCell(counters).text;
    texts.minor.insert(texts.minor.begin(), "mean resident size " + mean);
  }
  std::ranges::move(chainTexts(timeline.spec().hierarchy(), chain), std::back_inserter(texts.main));
  return texts;
}

}  // namespace clockhand
