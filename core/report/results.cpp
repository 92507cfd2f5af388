#include "core/report/results.h"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/report/narration/step_words.h"
#include "core/trace/program/machine.h"

namespace clockhand {
namespace {

// An empty table, with a `trace` column if one is needed.
Table newResultsTable(std::span<const Result> results, bool nameTraces) {
  const bool several = std::ranges::any_of(
      results, [&](const Result& result) { return result.trace != results.front().trace; });
  Table table;
  if (several || nameTraces) table.columns.push_back({"trace", "Trace"});
  return table;
}

ChainCounters chainOf(const Result& result) {
  return result.chain ? result.chain->counters : countersByLevel(result.policy, result.counters);
}

std::vector<Cell> levelCells(const Result& result) {
  const std::vector<Counters> levels = chainOf(result).levels;
  if (levels.size() == 1) return std::vector<Cell>(4);
  return {numberCell(levels[0].hits), numberCell(levels[1].hits),
          ratioCell(levels[0].hits, levels[0].references),
          ratioCell(levels[1].hits, levels[1].references)};
}

// Adds the two columns if a result has times, and tells whether it did.
bool addTimeColumns(Table& table, std::span<const Result> results) {
  const auto timed = std::ranges::find_if(
      results, [](const Result& result) { return result.policy.hierarchy().times.has_value(); });
  if (timed == results.end()) return false;
  const std::string unit = timed->policy.hierarchy().times->inNanoseconds ? " (ns)" : "";
  table.columns.insert(table.columns.end(),
                       {{"time", "Time" + unit}, {"mean_time", "Mean time" + unit}});
  return true;
}

void addTimeCells(TableRow& row, const Result& result) {
  const std::optional<Times>& times = result.policy.hierarchy().times;
  if (!times) return row.resize(row.size() + 2);
  const Duration time = totalTime(*times, chainOf(result));
  row.push_back({.text = time.groupedText(), .data = time.text(), .numeric = true});
  row.push_back(meanTimeCell(time, result.counters.references));
}

// `at` counts from the TLB, if there is one.
void addLevelCells(TableRow& row, const Result& result, std::size_t at) {
  const ChainCounters& chain = result.chain->counters;
  const std::size_t level = chain.tlb ? at : at + 1;
  const Counters& counters = level == 0 ? *chain.tlb : chain.levels[level - 1];
  const LevelDetail& detail = result.chain->details[at];
  row.push_back(level == 0 ? textCell("TLB", "tlb") : textCell(std::to_string(level)));
  for (const std::uint64_t count : {counters.references - detail.writes, detail.writes,
                                    counters.misses() - detail.writeMisses, detail.writeMisses}) {
    row.push_back(numberCell(count));
  }
  row.push_back(detail.countsEvictions ? numberCell(counters.evictions) : Cell());
  row.push_back(detail.countsEvictions ? numberCell(counters.writeBacks) : Cell());
  row.push_back(numberCell(counters.coldMisses));
  const std::optional<std::uint64_t> conflicts = detail.conflictMisses;
  row.push_back(conflicts ? numberCell(counters.misses() - counters.coldMisses - *conflicts)
                          : Cell());
  row.push_back(conflicts ? numberCell(*conflicts) : Cell());
  row.push_back(ratioCell(counters.hits, counters.references));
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
    results.push_back({trace, policies[row.policy], row.frames, row.counters, row.chain});
  }
}

LongTable resultsTable(std::span<const Result> results, bool nameTraces) {
  Table table = newResultsTable(results, nameTraces);
  const bool withTrace = !table.columns.empty();
  const bool withLevels = std::ranges::any_of(
      results, [](const Result& result) { return result.policy.levelCount() > 1; });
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
  const bool withTime = addTimeColumns(table, results);
  const auto fill = [=](std::size_t index, TableRow& row) {
    const Result& result = results[index];
    const Counters& counters = result.counters;
    if (withTrace) row.push_back(textCell(std::string(result.trace)));
    row.push_back(policyCell(result.policy));
    row.push_back(framesCell(result.frames, result.policy.hierarchy()));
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
    if (withTime) addTimeCells(row, result);
  };
  return {std::move(table), rowsMadeBy(results.size(), fill)};
}

LongTable levelsTable(std::span<const Result> results, bool nameTraces) {
  Table table = newResultsTable(results, nameTraces);
  const bool withTrace = !table.columns.empty();
  table.labelColumns = table.columns.size() + 3;
  table.columns.insert(table.columns.end(), {{"policy", "Policy"},
                                             {"frames", "Frames"},
                                             {"level", "Level"},
                                             {"reads", "Reads"},
                                             {"writes", "Writes"},
                                             {"read_misses", "Read misses"},
                                             {"write_misses", "Write misses"},
                                             {"evictions", "Evictions"},
                                             {"write_backs", "Write-backs"},
                                             {"cold_misses", "Cold"},
                                             {"capacity_misses", "Capacity"},
                                             {"conflict_misses", "Conflict"},
                                             {"hit_ratio", "Hit ratio", false}});
  const bool withTime = addTimeColumns(table, results);
  std::vector<std::pair<const Result*, std::size_t>> rows;
  for (const Result& result : results) {
    for (std::size_t at = 0; at < result.chain->details.size(); ++at)
      rows.emplace_back(&result, at);
  }
  const auto fill = [=](std::size_t index, TableRow& row) {
    const Result& result = *rows[index].first;
    if (withTrace) row.push_back(textCell(std::string(result.trace)));
    row.push_back(policyCell(result.policy));
    row.push_back(framesCell(result.frames, result.policy.hierarchy()));
    addLevelCells(row, result, rows[index].second);
    if (withTime) addTimeCells(row, result);
  };
  return {std::move(table), rowsMadeBy(rows.size(), fill)};
}

std::vector<ArrayCounts> arrayCountsOf(const Timeline& timeline, Position position) {
  std::vector<ArrayCounts> arrays;
  for (const Timeline::Tally& tally : timeline.arrayTalliesAt(position))
    arrays.push_back({timeline.trace().recording()->program.arrays[arrays.size()].name, tally});
  return arrays;
}

std::string arrayCountsText(std::span<const ArrayCounts> arrays) {
  std::string text;
  for (const auto& [name, tally] : arrays)
    text += fmt::format("{}{} has {}", text.empty() ? "" : "; ", name,
                        countsText(tally.hits, tally.misses));
  return text + ".";
}

LongTable arraysTable(std::span<const Result> results, bool nameTraces) {
  Table table = newResultsTable(results, nameTraces);
  const bool withTrace = !table.columns.empty();
  table.labelColumns = table.columns.size() + 3;
  table.columns.insert(table.columns.end(), {{"policy", "Policy"},
                                             {"frames", "Frames"},
                                             {"array", "Array"},
                                             {"references", "References"},
                                             {"hits", "Hits"},
                                             {"misses", "Misses"},
                                             {"hit_ratio", "Hit ratio"}});
  std::vector<TableRow> rows;
  for (const Result& result : results) {
    for (const auto& [name, tally] : result.arrays) {
      const std::uint64_t references = tally.hits + tally.misses;
      TableRow& row = rows.emplace_back(TableRow{
          policyCell(result.policy), framesCell(result.frames, result.policy.hierarchy()),
          textCell(name), numberCell(references), numberCell(tally.hits), numberCell(tally.misses),
          references > 0 ? ratioCell(tally.hits, references) : Cell()});
      if (withTrace) row.insert(row.begin(), textCell(std::string(result.trace)));
    }
  }
  return {std::move(table),
          rowsMadeBy(rows.size(), [rows](std::size_t index, TableRow& row) { row = rows[index]; })};
}

LongTable hitRatioTable(std::span<const Result> results, bool nameTraces) {
  Table table = newResultsTable(results, nameTraces);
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
    row.push_back(
        framesCell(inRow.front().result->frames, inRow.front().result->policy.hierarchy()));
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

Cell framesCell(std::uint32_t frames, const Hierarchy& hierarchy) {
  if (frames == unlimitedFrames) return {};
  Cell cell = numberCell(frames);
  if (!hierarchy.pageBytes) return cell;
  cell.data = std::to_string(frames);
  cell.text += fmt::format(" ({})", bytesText(*hierarchy.pageBytes * frames));
  return cell;
}

Cell meanTimeCell(Duration time, std::uint64_t references) {
  return {.text = twoDecimals(time.inThousandths(), references * 1000),
          .data = time.meanText(references),
          .numeric = true};
}

Cell meanResidentCell(const Counters& counters) {
  return {.text = twoDecimals(counters.residentSum, counters.references),
          .data = fractionText(counters.residentSum, counters.references),
          .numeric = true};
}

std::string referencesText(const Trace& trace, const Terms& terms) {
  return fmt::format("{} to {}", counted(trace.referenceCount(), "reference"),
                     counted(pagesReferenced(trace), terms.page));
}

std::string traceSizeText(const Trace& trace, const Terms& terms) {
  std::string text = referencesText(trace, terms);
  if (trace.start()) text += ", from a starting table of " + terms.countedFrames(trace.startRows());
  return text;
}

std::string traceCaption(std::string_view name, const Trace& trace, const Hierarchy& hierarchy) {
  std::string text = fmt::format("{}{}{}", name, name.empty() ? "" : ": ",
                                 traceSizeText(trace, hierarchy.terms()));
  if (!trace.start() && !trace.preload().empty())
    text += ", after preloading " + preloadText(trace);
  return text;
}

}  // namespace clockhand
