#include "core/report/results.h"

#include <algorithm>
#include <map>

#include <fmt/core.h>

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

std::vector<Result> resultsOf(const std::string& trace, std::span<const PolicySpec> policies,
                              const Sweep& sweep) {
  std::vector<Result> results;
  results.reserve(sweep.rows.size());
  for (const SweepRow& row : sweep.rows) {
    results.push_back({trace, policies[row.policy], row.frames, row.counters});
  }
  return results;
}

Table resultsTable(std::span<const Result> results, bool nameTraces) {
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
  for (const Result& result : results) {
    const Counters& counters = result.counters;
    std::vector<Cell>& row = table.rows.emplace_back();
    row.reserve(table.columns.size());
    if (withTrace) row.push_back(textCell(result.trace));
    row.insert(
        row.end(),
        {textCell(result.policy.title(), result.policy.text()), numberCell(result.frames),
         numberCell(counters.references), numberCell(counters.hits), numberCell(counters.misses()),
         ratioCell(counters.hits, counters.references), numberCell(counters.coldMisses),
         numberCell(counters.evictions), numberCell(counters.writeBacks)});
    if (withLevels) std::ranges::move(levelCells(result), std::back_inserter(row));
  }
  return table;
}

Table hitRatioTable(std::span<const Result> results, bool nameTraces) {
  Table table = startTable(results, nameTraces);
  const bool withTrace = !table.columns.empty();
  table.title = "Hit ratio";
  table.columns.push_back({"frames", "Frames"});
  table.labelColumns = table.columns.size();

  std::map<std::string, std::size_t> columnOf;
  std::map<std::pair<std::string, std::uint32_t>, std::size_t> rowOf;
  for (const Result& result : results) {
    const auto [column, newColumn] = columnOf.emplace(result.policy.text(), table.columns.size());
    if (newColumn) table.columns.push_back({result.policy.text(), result.policy.title()});
    const auto [row, newRow] = rowOf.insert({{result.trace, result.frames}, table.rows.size()});
    if (newRow) {
      table.rows.emplace_back();
      if (withTrace) table.rows.back().push_back(textCell(result.trace));
      table.rows.back().push_back(numberCell(result.frames));
    }
    std::vector<Cell>& cells = table.rows[row->second];
    cells.resize(table.columns.size());
    cells[column->second] = ratioCell(result.counters.hits, result.counters.references);
  }
  for (std::vector<Cell>& row : table.rows) row.resize(table.columns.size());
  return table;
}

std::string traceCaption(std::string_view name, const Trace& trace) {
  std::string text = fmt::format("{}{}{} to {}", name, name.empty() ? "" : ": ",
                                 counted(trace.referenceCount(), "reference"),
                                 counted(pagesReferenced(trace), "page"));
  if (!trace.preload().empty()) text += ", after preloading " + preloadText(trace);
  return text;
}

}  // namespace clockhand
