#include "core/analysis/study.h"

#include <algorithm>
#include <functional>
#include <span>

#include <fmt/core.h>

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/engine/simulator.h"
#include "core/engine/sweep.h"

namespace clockhand {
namespace {

constexpr std::size_t mostSizes = 200'000;
// With more sizes to run than this, a policy's one pass for all sizes is the quicker.
constexpr std::size_t fewRuns = 4;

using Stops = std::vector<std::uint32_t>;

void merge(Stops& stops, const Stops& more) {
  stops.insert(stops.end(), more.begin(), more.end());
  std::ranges::sort(stops);
  stops.erase(std::ranges::unique(stops).begin(), stops.end());
}

Stops sizesOf(const Study& study, std::uint32_t lastInteresting) {
  Stops sizes;
  merge(sizes, study.sizes);
  if (sizes.empty()) {
    std::uint32_t pages = 16;
    for (const NamedTrace& input : study.traces) pages = std::max(pages, input.trace->pageCount());
    // The range reaches the current size, unless that would leave little but a flat line.
    const std::uint32_t current = study.frames.value_or(0);
    sizes = sizesBetween(1, std::max(lastInteresting, current / 4 <= pages ? current : 0),
                         study.logarithmic);
    if (study.focus) {
      merge(sizes,
            sizesBetween(std::clamp(study.focus->first, 1U, sizes.back()),
                         std::clamp(study.focus->second, 1U, sizes.back()), study.logarithmic));
    }
  }
  if (study.frames && *study.frames >= sizes.front() && *study.frames <= sizes.back()) {
    merge(sizes, {*study.frames});
  }
  return sizes;
}

void reuse(const Findings& earlier, const Findings& now, Findings::Run& run) {
  for (const Findings::Run& old : earlier.runs) {
    if (earlier.study.traces[old.trace].trace != now.study.traces[run.trace].trace ||
        earlier.policyOf(old) != now.policyOf(run)) {
      continue;
    }
    if (now.study.kind != Study::Kind::time) {
      for (const auto& point : old.bySize) {
        if (std::ranges::binary_search(now.stops, point.first)) run.bySize.insert(point);
      }
    } else if (earlier.study.frames == now.study.frames && earlier.window == now.window &&
               earlier.stops == now.stops) {
      run.overTime = old.overTime;
    }
  }
}

// Also fills `outcomes`, unless that is empty. `advance` is told what share of the trace was run.
Counters simulate(const Trace& trace, const PolicySpec& spec, std::uint32_t frames,
                  std::span<Outcome> outcomes, const std::function<void(double)>& advance) {
  constexpr std::size_t chunk = 1 << 16;
  const auto simulator = makeSimulator(spec, frames, trace);
  for (std::size_t done = 0; done < trace.length(); done += chunk) {
    const auto steps = trace.steps().subspan(done, std::min(chunk, trace.length() - done));
    outcomes.empty() ? simulator->run(steps)
                     : simulator->run(steps, outcomes.subspan(done, steps.size()));
    advance(static_cast<double>(steps.size()) / trace.length());
  }
  return simulator->counters();
}

}  // namespace

std::vector<std::uint32_t> parseChartSizes(std::string_view text) {
  Stops sizes = parseSizes(text);
  if (sizes.size() > mostSizes) {
    throw UsageError(
        fmt::format("A chart takes up to {} sizes, not {}. Add a step: 1..1000000:1000.",
                    grouped(mostSizes), grouped(sizes.size())));
  }
  return sizes;
}

std::vector<Level> levelsOf(const PolicySpec& spec) {
  if (spec.info().twoLevels) return {Level::whole, Level::first, Level::second};
  return {Level::whole};
}

const TimeCurve& Findings::Run::along(Level level) const {
  static const TimeCurve unmeasured;
  const auto found = std::ranges::find(overTime, level, &TimeCurve::level);
  return found == overTime.end() ? unmeasured : *found;
}

// One pass over a trace. It gives several sizes either at once, or because they all count alike.
struct Measurement::Task {
  std::size_t run = 0;
  Stops sizes;
  bool allAtOnce = false;
  int rank = 0;  // The lowest go first.

  // What is still missing of the run.
  static std::vector<Task> of(Findings& findings, std::size_t index) {
    Findings::Run& run = findings.runs[index];
    if (findings.study.kind == Study::Kind::time) {
      return run.empty() ? std::vector<Task>{{index, {*findings.study.frames}}}
                         : std::vector<Task>{};
    }
    const PolicySpec& spec = findings.policyOf(run);
    Stops missing;
    for (const std::uint32_t frames : findings.stops) {
      if (const auto reason = spec.misfit(frames)) {
        run.problem = *reason;
      } else if (!run.bySize.contains(frames)) {
        missing.push_back(frames);
      }
    }
    const bool together = spec.info().allSizes && missing.size() > fewRuns;
    if (together && missing.size() <= spec.info().sizesPerPass) return {{index, missing, true}};

    // Caches with room for every page count alike, unless the size also sets a first level.
    const PageId pages = findings.study.traces[run.trace].trace->pageCount();
    std::vector<Task> tasks;
    for (const std::uint32_t frames : missing) {
      if (tasks.empty() || tasks.back().sizes.back() < pages || spec.info().twoLevels) {
        tasks.push_back({index});
      }
      tasks.back().sizes.push_back(frames);
    }
    // The first three sizes of a policy go together, so that a whole curve appears early.
    int rank = -2;
    for (const std::size_t task : coarseToFine(tasks.size()))
      tasks[task].rank = std::max(rank++, 0);
    return together ? inPasses(tasks, spec.info().sizesPerPass) : tasks;
  }

  // Joins tasks of one size each that are due at about the same time.
  static std::vector<Task> inPasses(std::vector<Task> tasks, std::size_t sizesPerPass) {
    std::vector<Task> passes;
    if (tasks.back().sizes.size() > 1) {
      passes.push_back(std::move(tasks.back()));
      tasks.pop_back();
    }
    std::ranges::stable_sort(tasks, {}, &Task::rank);
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      if (i % sizesPerPass == 0) passes.push_back({tasks[i].run, {}, true, tasks[i].rank});
      merge(passes.back().sizes, tasks[i].sizes);
    }
    return passes;
  }
};

Measurement::Measurement(Study study, Findings earlier)
    : study_(std::move(study)), earlier_(std::move(earlier)), findings_{.study = study_} {}

Findings Measurement::run(Progress& progress) {
  Findings planned = plan(progress);
  std::vector<Task> tasks;
  for (std::size_t index = 0; index < planned.runs.size(); ++index) {
    std::ranges::move(Task::of(planned, index), std::back_inserter(tasks));
  }
  // The current size's numbers are the ones that are waited for.
  for (Task& task : tasks) {
    if (study_.frames && std::ranges::binary_search(task.sizes, *study_.frames)) task.rank = 0;
  }
  std::ranges::stable_sort(tasks, {}, &Task::rank);
  {
    const std::scoped_lock lock(mutex_);
    findings_ = std::move(planned);
  }

  std::vector<std::function<void()>> work;
  work.reserve(tasks.size());
  for (const Task& task : tasks) {
    work.emplace_back([&] { carryOut(task, progress, 1 / static_cast<double>(tasks.size())); });
  }
  runInParallel(work);
  const std::scoped_lock lock(mutex_);
  findings_.finished = true;
  return findings_;
}

Findings Measurement::soFar() const {
  const std::scoped_lock lock(mutex_);
  return findings_;
}

Findings Measurement::plan(Progress& progress) const {
  Findings findings{.study = study_};
  if (earlier_.study.traces == study_.traces) findings.lastInteresting = earlier_.lastInteresting;
  if (study_.kind == Study::Kind::size) {
    const bool needsKnee = study_.sizes.empty() && findings.lastInteresting == 0;
    for (const NamedTrace& input : study_.traces) {
      if (!needsKnee) break;
      findings.lastInteresting =
          std::max(findings.lastInteresting, lastInterestingSize(*input.trace, progress));
    }
    findings.stops = sizesOf(study_, findings.lastInteresting);
  } else if (study_.kind == Study::Kind::time) {
    Position longest = 1;
    for (const NamedTrace& input : study_.traces)
      longest = std::max(longest, input.trace->length());
    findings.window = study_.window > 0 ? study_.window : defaultWindow(longest);
    findings.stops = positionsBetween(1, longest);
    for (const NamedTrace& input : study_.traces) merge(findings.stops, {input.trace->length()});
    if (study_.focus) {
      merge(findings.stops, positionsBetween(std::clamp(study_.focus->first, 1U, longest),
                                             std::clamp(study_.focus->second, 1U, longest)));
    }
  } else {
    findings.stops = {*study_.frames};
  }
  for (std::size_t trace = 0; trace < study_.traces.size(); ++trace) {
    for (std::size_t policy = 0; policy < study_.policies.size(); ++policy) {
      Findings::Run run{trace, policy};
      reuse(earlier_, findings, run);
      findings.runs.push_back(std::move(run));
    }
  }
  return findings;
}

// Only the runs' results change meanwhile, so the rest of the findings is read without the lock.
void Measurement::carryOut(const Task& task, Progress& progress, double share) {
  Findings::Run& run = findings_.runs[task.run];
  const Trace& trace = *study_.traces[run.trace].trace;
  const PolicySpec& spec = study_.policies[run.policy];
  const auto advance = [&](double part) { progress.report(done_ += part * share); };
  std::vector<Counters> counters;
  std::vector<TimeCurve> curves;
  try {
    if (study_.kind == Study::Kind::time) {
      std::vector<Outcome> outcomes(trace.length());
      simulate(trace, spec, task.sizes.back(), outcomes, advance);
      for (const Level level : levelsOf(spec)) {
        curves.push_back(timeCurveOf(outcomes, level, findings_.window, findings_.stops, progress));
      }
    } else if (task.allAtOnce) {
      counters = spec.info().allSizes(trace, task.sizes, progress);
      advance(1);
    } else {
      counters.assign(task.sizes.size(), simulate(trace, spec, task.sizes.back(), {}, advance));
    }
  } catch (const UsageError& problem) {
    const std::scoped_lock lock(mutex_);
    run.problem = problem.what();
    return;
  }
  const std::scoped_lock lock(mutex_);
  run.overTime = std::move(curves);
  for (std::size_t i = 0; i < counters.size(); ++i) run.bySize[task.sizes[i]] = counters[i];
}

}  // namespace clockhand
