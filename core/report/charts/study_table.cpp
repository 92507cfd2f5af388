#include "core/report/charts/study_table.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/report/charts/study_facts.h"
#include "core/report/results.h"

namespace clockhand {
namespace {

using Run = StudyResult::Run;

void addColumn(Table& table, Column column, const auto& cellOfRow) {
  table.columns.push_back(std::move(column));
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    table.rows[row].push_back(cellOfRow(row));
  }
}

void addXValues(Table& table, const StudyResult& result) {
  const Column steps{"step", stepNoun(result.study) == "step" ? "Step" : "Reference"};
  table.rows.resize(result.xValues.size());
  addColumn(table, result.study.info().alongTrace ? steps : Column{"frames", "Frames"},
            [&](std::size_t row) {
              return result.study.info().alongTrace
                         ? numberCell(result.xValues[row])
                         : framesCell(result.xValues[row], result.study.hierarchy());
            });
}

// "fifo_hit_ratio", or with several traces "1.in_fifo_hit_ratio".
std::string keyOf(const StudyResult& result, const Run& run, std::string_view quantity) {
  const std::vector<NamedTrace>& traces = result.study.traces;
  return fmt::format("{}{}_{}", traces.size() > 1 ? nameOf(traces[run.trace]) + "_" : "",
                     result.policyOf(run).text(), quantity);
}

std::string keyOf(const Study& study, const Metric& metric, Level level) {
  const char* prefixes[] = {"", "l1_", study.hierarchy().tlb ? "tlb_" : "l2_"};
  return prefixes[static_cast<int>(level)] + std::string(metric.key);
}

Cell cellAt(const Run& run, std::uint32_t frames, const Metric& metric, Level level) {
  const auto found = run.bySize.find(frames);
  if (found == run.bySize.end()) return {};
  const auto counters = countersOf(found->second, level);
  return counters ? cellOf(metric, *counters) : Cell();
}

void addSizes(Table& table, const StudyResult& result) {
  const Metric& metric = result.study.metric();
  addXValues(table, result);
  for (const Run& run : result.runs) {
    for (const Level level : levelsOf(result.policyOf(run), result.study)) {
      addColumn(
          table,
          {keyOf(result, run, keyOf(result.study, metric, level)), nameOf(result, run, level)},
          [&](std::size_t row) { return cellAt(run, result.xValues[row], metric, level); });
    }
  }
}

void addTimes(Table& table, const StudyResult& result) {
  const Metric& metric = result.study.metric();
  addXValues(table, result);
  for (const bool moving : {false, true}) {
    for (const Run& run : result.runs) {
      for (const Level level : levelsOf(result.policyOf(run), result.study)) {
        const TimePoints& points = moving ? run.along(level).moving : run.along(level).cumulative;
        const Column column{
            keyOf(result, run, (moving ? "moving_" : "") + keyOf(result.study, metric, level)),
            nameOf(result, run, level) + (moving ? ", moving" : "")};
        addColumn(table, column, [&](std::size_t row) {
          const TimePoint* point = pointAt(points, result.xValues[row]);
          return point ? cellOf(metric, *point) : Cell();
        });
      }
    }
  }
}

// Adds a column for each trace.
void addBarColumns(Table& table, const StudyResult& result, const Metric& metric, Level level,
                   bool inCsv = true) {
  const Study& study = result.study;
  const std::string ratio =
      study.hierarchy().tlb ? "TLB" : fmt::format("HR{}", static_cast<int>(level));
  for (std::size_t trace = 0; trace < study.traces.size(); ++trace) {
    Column column{keyOf(result.study, metric, level),
                  level == Level::whole ? std::string(metric.title) : ratio, inCsv};
    if (study.traces.size() > 1) {
      const std::string name = nameOf(study.traces[trace]);
      column = {fmt::format("{}_{}", name, column.key),
                level == Level::whole ? name : fmt::format("{}: {}", name, ratio)};
    }
    addColumn(table, column, [&](std::size_t row) {
      const bool applies = contains(levelsOf(study.policies[row], study), level);
      const Run& run = result.runs[trace * study.policies.size() + row];
      return applies ? cellAt(run, *study.frames, metric, level) : Cell();
    });
  }
}

// One trace leaves room for the two ratios and the misses beside the chosen metric.
void addBars(Table& table, const StudyResult& result) {
  const Study& study = result.study;
  const bool one = study.traces.size() == 1;
  table.rows.resize(study.policies.size());
  addColumn(table, {"policy", "Policy"},
            [&](std::size_t row) { return policyCell(study.policies[row]); });
  for (const Metric& metric : metrics()) {
    const bool always = metric.kind == MetricKind::hitRatio || metric.kind == MetricKind::misses;
    if (metric.kind == study.quantity || (one && always)) {
      addBarColumns(table, result, metric, Level::whole);
    }
  }
  if (one && study.quantity != MetricKind::missRatio) {
    addBarColumns(table, result, metricOf(MetricKind::missRatio), Level::whole, false);
  }
  for (const Level level : {Level::first, Level::second}) {
    const auto hasIt = [&](const PolicySpec& spec) {
      return contains(levelsOf(spec, study), level);
    };
    if (std::ranges::any_of(study.policies, hasIt))
      addBarColumns(table, result, study.metric(), level);
  }
}

// A row for each row of the map.
void addMap(Table& table, const StudyResult& result) {
  if (!result.map) return;
  const PageMap& map = *result.map;
  const PageNames& names = result.study.firstTrace().names();
  std::vector<PageMap::Cell> sums(map.rows.size());
  for (std::size_t cell = 0; cell < map.cells.size(); ++cell) {
    sums[cell % sums.size()] += map.cells[cell];
  }
  const auto pageCell = [&](PageId page) {
    Cell cell = textCell(names.text(page));
    cell.numeric = names.key(page).kind != PageKey::Kind::name && !names.hexadecimal();
    return cell;
  };
  table.rows.resize(sums.size());
  addColumn(table, {"first_page", "From page"},
            [&](std::size_t row) { return pageCell(map.rows[row].first); });
  addColumn(table, {"last_page", "To page"},
            [&](std::size_t row) { return pageCell(map.rows[row].last); });
  addColumn(table, {"references", "References"},
            [&](std::size_t row) { return numberCell(sums[row].references); });
  const std::vector<const Run*> runs = shownRuns(result);
  for (std::size_t index = 0; index < runs.size(); ++index) {
    const Run& run = *runs[index];
    addColumn(table, {keyOf(result, run, "misses"), nameOf(result, run) + " misses"},
              [&](std::size_t row) { return numberCell(sums[row].misses[index]); });
    if (runs.size() == 1) break;
    addColumn(table, {keyOf(result, run, "only_misses"), "Only " + nameOf(result, run)},
              [&](std::size_t row) { return numberCell(sums[row].ownMisses[index]); });
  }
}

// The last row has the references without a distance.
void addReuse(Table& table, const StudyResult& result) {
  if (!result.distances) return;
  const std::uint64_t references = result.study.firstTrace().referenceCount();
  table.columns = {{"first_distance", "From distance"},
                   {"last_distance", "To distance"},
                   {"references", "References"},
                   {"share_so_far", "Share so far"}};
  for (const StackDistances::Bin& bin : result.distanceBins()) {
    table.rows.push_back({numberCell(bin.first), numberCell(bin.last), numberCell(bin.references),
                          ratioCell(result.distances->upTo(bin.last), references)});
  }
  table.rows.push_back({textCell("none"), textCell("none"),
                        numberCell(references - result.distances->withDistance()),
                        ratioCell(references, references)});
}

void addWorkingSet(Table& table, const StudyResult& result) {
  addXValues(table, result);
  addColumn(table, {"pages", "Pages in the working set"}, [&](std::size_t row) {
    if (!result.workingSet) return Cell();
    return numberCell(pointAt(result.workingSet->sizes, result.xValues[row])->count);
  });
}

void addCauses(Table& table, const StudyResult& result) {
  table.columns = {
      {"policy", "Policy"},
      {"frames", "Frames"},
      {"cold", "Cold"},
      {"capacity", "Capacity"},
      result.study.threeCs ? Column{"conflict", "Conflict"} : Column{"avoidable", "Avoidable"}};
  const std::vector<std::uint32_t>& given = result.study.sizes;
  for (const Run& run : result.runs) {
    for (const std::uint32_t frames : given.empty() ? result.xValues : given) {
      const auto causes = result.causesOf(run, frames);
      if (!causes) continue;
      table.rows.push_back({policyCell(result.policyOf(run)),
                            framesCell(frames, result.study.hierarchy()), numberCell(causes->cold),
                            numberCell(causes->capacity), numberCell(causes->avoidable)});
    }
  }
}

void addResident(Table& table, const StudyResult& result) {
  const Study& study = result.study;
  const Metric& metric = study.metric();
  table.columns = {{"policy", "Policy"},
                   {"frames", "Frames"},
                   {"mean_resident", "Mean resident"},
                   {std::string(metric.key), std::string(metric.title)}};
  for (const Run& run : result.runs) {
    const PolicySpec& spec = result.policyOf(run);
    for (const auto& [value, counters] : run.byOption) {
      // The value is named even where it is the default, since it is what sets the rows apart.
      const std::string option = fmt::format("{}={}", variedOption(spec).name, value);
      table.rows.push_back({textCell(fmt::format("{} ({})", spec.info().title, option),
                                     fmt::format("{}:{}", spec.info().name, option)),
                            study.unlimited(spec) ? Cell() : numberCell(*study.frames),
                            meanResidentCell(counters), cellOf(metric, counters)});
    }
    for (const auto& [frames, counters] : run.bySize) {
      table.rows.push_back({policyCell(spec), numberCell(frames), {}, cellOf(metric, counters)});
    }
  }
}

}  // namespace

Table tableOf(const StudyResult& result, const Presentation& presentation) {
  if (!result.planned) return {};
  // In the order of ChartKind.
  constexpr void (*fillers[])(Table&, const StudyResult&) = {
      addSizes, addTimes, addBars, addMap, addReuse, addWorkingSet, addCauses, addResident};
  Table table{.title = titleOf(result, presentation),
              .caption = captionOf(result),
              .facts = factsOf(result)};
  fillers[static_cast<std::size_t>(result.study.kind)](table, result);
  if (!contains(table.columns, "frames", &Column::key)) table.frames = oneSizeOf(result.study);
  return table;
}

}  // namespace clockhand
