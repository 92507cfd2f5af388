#include "core/report/results.h"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "core/base/text.h"

namespace clockhand {
namespace {

// With the columns that say what a row is about, other than the policy and the size.
Table startTable(std::span<const Result> results, bool nameTraces) {
  const bool several = std::ranges::any_of(
      results, [&](const Result& result) { return result.trace != results.front().trace; });
  Table table;
  if (several || nameTraces) table.columns.push_back({"trace", "Trace"});
  return table;
}

std::vector<Cell> levelCells(const Result& result) {
  if (!result.policy.info().twoLevels) return std::vector<Cell>(4);
  const Counters& counters = result.counters;
  return {numberCell(counters.level1Hits), numberCell(counters.level2Hits()),
          ratioCell(counters.level1Hits, counters.references),
          ratioCell(counters.level2Hits(), counters.level2References())};
}

std::string preloadText(const Trace& trace) {
  constexpr std::size_t mostSpelledOut = 16;
  if (trace.preload().size() > mostSpelledOut) return counted(trace.preload().size(), "step");
  std::string text;
  for (const Reference step : trace.preload()) {
    if (!text.empty()) text += ' ';
    if (step.isWrite()) text += trace.names().key(step.page()).name.empty() ? "W" : "W:";
    text += step.hasPage() ? trace.names().text(step.page()) : opName(step.op());
  }
  return text;
}

// A page may be preloaded and never referenced.
std::uint64_t pagesReferenced(const Trace& trace) {
  if (trace.preload().empty()) return trace.pageCount();
  std::vector<bool> seen(trace.pageCount());
  for (const Reference step : trace.steps()) {
    if (step.hasPage()) seen[step.page()] = true;
  }
  return std::ranges::count(seen, true);
}

}  // namespace

void addResults(std::vector<Result>& results, std::string_view trace,
                std::span<const PolicySpec> policies, const Sweep& sweep) {
  for (const SweepRow& row : sweep.rows) {
    results.push_back({trace, policies[row.policy], row.frames, row.counters});
  }
}

LongTable resultsTable(std::span<const Result> results, bool nameTraces) {
  Table table = startTable(results, nameTraces);
  const bool withTrace = !table.columns.empty();
  const bool withLevels = std::ranges::any_of(
      results, [](const Result& result) { return result.policy.info().twoLevels; });
  table.labelColumns = table.columns.size() + 2;
  table.columns.insert(table.columns.end(), {{"policy", "Policy"},
                                             {"frames", "Frames"},
                                             {"references", "References"},
                                             {"hits", "Hits"},
                                             {"misses", "Misses"},
                                             {"hit_ratio", "Hit ratio"},
                                             {"cold_misses", "Cold misses"},
                                             {"evictions", "Evictions"},
                                             {"write_backs", "Write-backs"}});
  if (withLevels) {
    table.columns.insert(table.columns.end(), {{"l1_hits", "L1 hits"},
                                               {"l2_hits", "L2 hits"},
                                               {"l1_hit_ratio", "L1 hit ratio"},
                                               {"l2_hit_ratio", "L2 hit ratio"}});
  }
  const bool withResident = std::ranges::any_of(
      results, [](const Result& result) { return result.policy.info().variableSize; });
  table.columns.push_back({.key = "miss_ratio", .title = "Miss ratio", .inCsv = false});
  if (withResident) table.columns.push_back({"mean_resident", "Mean resident"});
  const auto fill = [=](std::size_t index, TableRow& row) {
    const Result& result = results[index];
    const Counters& counters = result.counters;
    if (withTrace) row.push_back(textCell(std::string(result.trace)));
    row.push_back(policyCell(result.policy));
    row.push_back(framesCell(result.frames));
    for (const std::uint64_t count : {counters.references, counters.hits, counters.misses()}) {
      row.push_back(numberCell(count));
    }
    row.push_back(ratioCell(counters.hits, counters.references));
    for (const std::uint64_t count :
         {counters.coldMisses, counters.evictions, counters.writeBacks}) {
      row.push_back(numberCell(count));
    }
    if (withLevels) std::ranges::move(levelCells(result), std::back_inserter(row));
    row.push_back(ratioCell(counters.misses(), counters.references));
    const bool known = counters.residentSum > 0 || result.frames == 0;
    if (withResident) row.push_back(known ? meanResidentCell(counters) : Cell());
  };
  return {std::move(table), rowsMadeBy(results.size(), fill)};
}

LongTable hitRatioTable(std::span<const Result> results, bool nameTraces) {
  Table table = startTable(results, nameTraces);
  const bool withTrace = !table.columns.empty();
  table.title = "Hit ratio";
  table.columns.push_back({"frames", "Frames"});
  table.labelColumns = table.columns.size();

  struct Place {
    std::size_t row;
    std::size_t column;
    const Result* result;
  };
  std::vector<Place> places;
  places.reserve(results.size());
  std::map<std::string, std::size_t> columnOf;
  std::map<std::pair<std::string_view, std::uint32_t>, std::size_t> rowOf;
  for (const Result& result : results) {
    const auto [column, newColumn] = columnOf.emplace(result.policy.text(), table.columns.size());
    if (newColumn) table.columns.push_back({result.policy.text(), result.policy.title()});
    const auto row = rowOf.insert({{result.trace, result.frames}, rowOf.size()}).first;
    places.push_back({row->second, column->second, &result});
  }
  std::ranges::stable_sort(places, {}, &Place::row);

  auto fill = [withTrace, width = table.columns.size(), places = std::move(places)](
                  std::size_t index, TableRow& row) {
    const auto inRow = std::ranges::equal_range(places, index, {}, &Place::row);
    if (withTrace) row.push_back(textCell(std::string(inRow.front().result->trace)));
    row.push_back(framesCell(inRow.front().result->frames));
    row.resize(width);
    for (const Place& place : inRow) {
      row[place.column] = ratioCell(place.result->counters.hits, place.result->counters.references);
    }
  };
  return {std::move(table), rowsMadeBy(rowOf.size(), std::move(fill))};
}

Cell policyCell(const PolicySpec& spec) {
  return textCell(spec.title(), spec.text());
}

Cell framesCell(std::uint32_t frames) {
  return frames == noCeiling ? Cell() : numberCell(frames);
}

Cell meanResidentCell(const Counters& counters) {
  return {.text = twoDecimals(counters.residentSum, counters.references),
          .data = fractionText(counters.residentSum, counters.references),
          .numeric = true};
}

std::string traceSizeText(const Trace& trace) {
  std::string text = fmt::format("{} to {}", counted(trace.referenceCount(), "reference"),
                                 counted(pagesReferenced(trace), "page"));
  if (trace.start()) text += ", from a starting table of " + counted(trace.startRows(), "frame");
  return text;
}

std::string traceCaption(std::string_view name, const Trace& trace) {
  std::string text = fmt::format("{}{}{}", name, name.empty() ? "" : ": ", traceSizeText(trace));
  if (!trace.start() && !trace.preload().empty())
    text += ", after preloading " + preloadText(trace);
  return text;
}

}  // namespace clockhand
