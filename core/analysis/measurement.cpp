// Jobs change only the measured parts of the result, each its own, so they read the rest of it
// without the lock.

#include "core/analysis/measurement.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "core/analysis/anomaly_search.h"
#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/parallel.h"
#include "core/engine/chain.h"
#include "core/policy/registry.h"

namespace clockhand {

Measurement::Measurement(Study study, StudyResult earlier)
    : study_(std::move(study)), earlier_(std::move(earlier)), result_{.study = study_} {
  assert(study_.traces.size() == 1 || study_.info().has(ChartKindInfo::traces));
  assert(study_.kind != ChartKind::map || study_.policies.size() <= mostMappedPolicies);
  for (const NamedTrace& input : study_.traces) runners_.emplace_back(input);
}

StudyResult Measurement::run(Progress& progress) {
  plan(progress);
  mapped_.resize(result_.runs.size());
  comparesEarly_ = study_.kind == ChartKind::size && drawsSparsely(study_, study_.firstTrace());

  std::vector<Job> jobs;
  addTraceJobs(jobs, progress);
  runMissing(std::move(jobs), study_.kind == ChartKind::size ? 0.85 : 0.6, progress);
  if (study_.kind == ChartKind::size) searchForAnomalies(progress);
  if (study_.kind == ChartKind::resident) {
    store([&] { addResidentSizes(result_); });
    runMissing({}, 1, progress);
  }
  if (study_.kind == ChartKind::map) makeMap(progress);
  runners_.clear();  // They may hold a copy of a trace.
  finishComparison(progress);
  progress.report(1);
  store([&] { result_.finished = true; });
  return result_;
}

StudyResult Measurement::soFar() const {
  const std::scoped_lock lock(mutex_);
  return result_;
}

void Measurement::store(const std::function<void()>& change) {
  const std::scoped_lock lock(mutex_);
  change();
}

void Measurement::runJobs(const std::vector<Job>& jobs, double end, Progress& progress) {
  const double share = (end - done_) / static_cast<double>(std::max<std::size_t>(jobs.size(), 1));
  const Advance advance = [&](double part) { progress.report(done_ += part * share); };
  std::vector<std::function<void()>> work;
  work.reserve(jobs.size());
  for (const Job& job : jobs) work.emplace_back([&] { job(advance); });
  runInParallel(work);
  progress.report(done_ = end);
}

// To find the sizes takes a pass over each trace, so the other cores prepare what will be needed.
void Measurement::plan(Progress& progress) {
  const Trace& trace = study_.firstTrace();
  StudyResult planned;
  std::optional<TraceShape> shape;
  std::vector<std::function<void()>> work{
      [&] { planned = planOf(study_, earlier_, runners_, progress); }};
  if (study_.kind == ChartKind::size && !earlier_.planned) {
    work.emplace_back([&] { shape = shapeOf(trace, progress); });
    if (study_.sizes.empty())
      work.emplace_back([&] { runners_.front().sizes.prepareFor(study_.policies); });
  }
  runInParallel(work);
  if (shape) planned.shape = shape;
  store([&] { result_ = std::move(planned); });
}

void Measurement::runMissing(std::vector<Job> others, double end, Progress& progress) {
  const auto isSparse = [&](const NamedTrace& input) {
    return drawsSparsely(study_, *input.trace);
  };
  const bool inRounds = std::ranges::any_of(study_.traces, isSparse);
  for (std::size_t points = SIZE_MAX;;) {
    std::vector<StudyPass> passes;
    store([&] { passes = missingPasses(result_, runners_, progress); });
    std::vector<Job> jobs = transformed(passes, [&](const StudyPass& pass) -> Job {
      return [this, pass, &progress](const Advance& advance) {
        pass.overOption ? carryOutOverOption(pass, advance, progress)
                        : carryOut(pass, advance, progress);
        compareIfReady(progress);
      };
    });
    std::ranges::move(
        std::exchange(others, {}),
        std::inserter(jobs, study_.kind == ChartKind::causes ? jobs.begin() : jobs.end()));
    const bool isLast = !inRounds || passes.empty();
    runJobs(jobs, isLast ? end : done_ + 0.7 * (end - done_), progress);
    // A size that fails to run would be asked for again and again.
    std::size_t now = 0;
    for (const StudyResult::Run& run : result_.runs) now += run.bySize.size();
    if (isLast || std::exchange(points, now) == now) return;
  }
}

void Measurement::addTraceJobs(std::vector<Job>& jobs, Progress& progress) {
  const Trace* trace = study_.traces.front().trace.get();
  const auto add = [&](auto& place, const auto& measure) {
    jobs.emplace_back([this, &place, measure](const Advance& advance) {
      auto value = measure();
      store([&] { place = std::move(value); });
      advance(1);
    });
  };
  if (study_.kind == ChartKind::reuse && !result_.distances) {
    add(result_.distances,
        [trace, &progress] { return std::make_shared<const StackDistances>(*trace, progress); });
  }
  if (study_.kind == ChartKind::workingSet) {
    add(result_.workingSet, [this, trace, &progress] {
      return workingSetOf(*trace, result_.window, *study_.frames, result_.xValues, progress);
    });
  }
  if (study_.kind == ChartKind::causes && !study_.threeCs &&
      !contains(study_.policies, optimalPolicy()))
    addOptimalJobs(jobs, progress);
  if (study_.kind == ChartKind::resident && drawsSparsely(study_, *trace)) {
    jobs.emplace_back([this, &progress](const Advance&) {
      runners_.front().lru.at({}, progress);
      runners_.front().sizes.prepareFor(study_.policies);
    });
  }
  if (!result_.shape) add(result_.shape, [trace, &progress] { return shapeOf(*trace, progress); });
}

void Measurement::addOptimalJobs(std::vector<Job>& jobs, Progress& progress) {
  const Trace& trace = study_.firstTrace();
  std::vector<std::uint32_t> sizes;
  for (const std::uint32_t frames : result_.xValues) {
    if (!result_.optimal.contains(frames) && !optimalPolicy().whyInvalid(frames, trace))
      sizes.push_back(frames);
  }
  for (const SizeGroup& group : runners_.front().sizes.groupsOf(optimalPolicy(), sizes)) {
    // These take the longest, so they start first.
    jobs.insert(jobs.begin(), jobFor(0, optimalPolicy(), group, result_.optimal, progress));
  }
}

Measurement::Job Measurement::jobFor(std::size_t trace, const PolicySpec& spec,
                                     const SizeGroup& group, SizeCurve& curve, Progress& progress) {
  return [=, this, &curve, &progress](const Advance& advance) {
    const std::vector<Counters> counters =
        runners_[trace].sizes.run(spec, group, progress, advance);
    store([&] {
      for (std::size_t i = 0; i < counters.size(); ++i) curve[group.sizes[i]] = counters[i];
    });
  };
}

void Measurement::carryOutOverOption(const StudyPass& pass, const Advance& advance,
                                     Progress& progress) {
  StudyResult::Run& run = result_.runs[pass.run];
  const std::vector<std::uint32_t>& values = pass.group.sizes;
  const PolicySpec spec = variedTo(study_.policies[run.policy], values.front());
  try {
    const std::vector<Counters> counters =
        pass.group.count
            ? pass.group.count(result_.traceOf(run), values, progress)
            : runners_[run.trace].sizes.run(
                  spec, {{study_.framesOf(spec, study_.frames.value_or(0))}}, progress, advance);
    store([&] {
      for (std::size_t i = 0; i < values.size(); ++i) run.byOption[values[i]] = counters[i];
    });
  } catch (const UsageError& problem) {
    store([&] {
      run.problem = problem.what();
      run.leftOut = true;
    });
  }
}

void Measurement::carryOut(const StudyPass& pass, const Advance& advance, Progress& progress) {
  StudyResult::Run& run = result_.runs[pass.run];
  const Trace& trace = result_.traceOf(run);
  const PolicySpec& spec = study_.policies[run.policy];
  const std::vector<std::uint32_t>& sizes = pass.group.sizes;
  const std::uint32_t frames = study_.framesOf(spec, sizes.back());
  std::vector<Counters> counters;
  RunRecord record;
  try {
    if (study_.info().alongTrace) {
      record.outcomes.resize(trace.length());
      counters = {PolicyRun(trace, spec, frames, advance).finish(record.outcomes)};
    } else if (study_.unlimited(spec)) {
      counters.assign(sizes.size(),
                      runners_[run.trace].sizes.run(spec, {{frames}}, progress, advance).front());
    } else {
      counters = runners_[run.trace].sizes.run(spec, pass.group, progress, advance);
    }
    for (std::size_t i = 0; study_.threeCs && spec.ways() && i < sizes.size(); ++i) {
      counters[i].conflictMisses = runChain(trace, spec.within(nullptr), sizes[i], true, progress)
                                       .details.back()
                                       .conflictMisses.value_or(0);
    }
  } catch (const UsageError& problem) {
    store([&] {
      run.problem = problem.what();
      run.leftOut = run.bySize.empty();
    });
    return;
  }

  std::vector<TimeCurve> curves;
  if (study_.kind == ChartKind::time) {
    if (study_.quantity == MetricKind::writeBacks) {
      const Advance watch = [&](double) { progress.stopIfCancelled(); };
      record.writeBacks = writeBacksByStep({trace, spec, frames, watch}, record.outcomes);
    }
    for (const Level level : levelsOf(spec, study_)) {
      curves.push_back(
          timeCurveOf(record, study_.quantity, level, result_.window, result_.xValues, progress));
    }
  }
  if (study_.kind == ChartKind::map) mapped_[pass.run] = std::move(record.outcomes);
  const bool optimal = study_.kind == ChartKind::causes && spec == optimalPolicy();
  store([&] {
    run.leftOut = false;
    run.overTime = std::move(curves);
    for (std::size_t i = 0; i < counters.size(); ++i) {
      run.bySize[sizes[i]] = counters[i];
      if (optimal) result_.optimal[sizes[i]] = counters[i];
    }
  });
}

void Measurement::searchForAnomalies(Progress& progress) {
  std::vector<SizeCurve> curves = transformed(result_.runs, [](const StudyResult::Run& run) {
    return run.everySize ? *run.everySize : SizeCurve{};
  });
  const auto jobs = transformed(passesBetweenSizes(result_, runners_), [&](const StudyPass& pass) {
    const StudyResult::Run& run = result_.runs[pass.run];
    return jobFor(run.trace, result_.policyOf(run), pass.group, curves[pass.run], progress);
  });
  runJobs(jobs, 0.95, progress);
  store([&] {
    for (std::size_t index = 0; index < curves.size(); ++index) {
      StudyResult::Run& run = result_.runs[index];
      run.everySize = std::make_shared<const SizeCurve>(std::move(curves[index]));
      addHiddenAnomalies(run.bySize, *run.everySize);
    }
  });
}

void Measurement::makeMap(const Progress& progress) {
  const Trace& trace = study_.firstTrace();
  std::vector<std::span<const Outcome>> outcomes;
  for (const std::vector<Outcome>& ofRun : mapped_) {
    if (!ofRun.empty()) outcomes.emplace_back(ofRun);
  }
  if (outcomes.empty()) return;
  outcomes.resize(mostMappedPolicies);
  const auto [first, last] = study_.focus.value_or(std::pair(0U, trace.length()));
  const Position from = std::clamp(first, 1U, trace.length()) - 1;
  auto map = std::make_shared<const PageMap>(pageMapOf(
      trace, outcomes[0], outcomes[1], from, std::clamp(last, from + 1, trace.length()), progress));
  store([&] { result_.map = std::move(map); });
}

// Comparing takes one core. So it starts while the others still have passes to run.
void Measurement::compareIfReady(Progress& progress) {
  std::optional<StudyResult::Comparison> comparison;
  store([&] {
    if (comparesEarly_ && hasComparedSize(result_)) comparison = comparisonToMake(result_);
    comparesEarly_ = comparesEarly_ && !comparison;
  });
  if (comparison) compare(std::move(*comparison), progress);
}

void Measurement::compare(StudyResult::Comparison comparison, Progress& progress) {
  const Trace& trace = study_.firstTrace();
  const auto framesOf = [&](const PolicySpec& spec) {
    return study_.framesOf(spec, comparison.frames);
  };
  std::vector<Outcome> rival;
  for (std::size_t run = 0; run < study_.policies.size() && rival.empty(); ++run) {
    if (study_.policies[run] == comparison.rival) rival.swap(mapped_[run]);
  }
  if (rival.empty()) {
    rival.resize(trace.length());
    const Advance watch = [&](double) { progress.stopIfCancelled(); };
    PolicyRun(trace, comparison.rival, framesOf(comparison.rival), watch).finish(rival);
  }
  const auto loser = makeSimulator(comparison.loser, framesOf(comparison.loser), trace);
  ComparedRun compared = compareMisses(trace, *loser, rival, comparison.frames, progress);
  comparison.counts = std::move(compared.counts);
  comparison.typical = std::move(compared.typical);
  store([&] { result_.comparison = std::move(comparison); });
}

void Measurement::finishComparison(Progress& progress) {
  std::optional<StudyResult::Comparison> wanted = comparisonToMake(result_);
  const auto isWanted = [&](const std::optional<StudyResult::Comparison>& made) {
    return made && made->loser == wanted->loser && made->rival == wanted->rival &&
           made->frames == wanted->frames;
  };
  if (!wanted || isWanted(result_.comparison)) return;
  if (isWanted(earlier_.comparison) && earlier_.study.ceiling == study_.ceiling &&
      earlier_.study.traces.front().trace == study_.traces.front().trace)
    return store([&] { result_.comparison = earlier_.comparison; });
  compare(std::move(*wanted), progress);
}

std::vector<StudyResult> measureAll(std::span<const Study> studies, Progress& progress) {
  return transformed(studies, [&](const Study& study) {
    StudyResult result = Measurement(study).run(progress);
    for (const StudyResult::Run& run : result.runs) {
      if (run.leftOut) throw UsageError(run.problem);
    }
    return result;
  });
}

}  // namespace clockhand
