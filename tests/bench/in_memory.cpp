// Each policy on a trace that is already read: a plain run, and what the Step page asks of it.

#include <algorithm>
#include <array>
#include <chrono>
#include <ctime>
#include <future>

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <QImage>
#include <QPainter>

#include "core/analysis/measurement.h"
#include "core/base/random.h"
#include "core/engine/sweep.h"
#include "core/policy/registry.h"
#include "core/scenario/hierarchy_settings.h"
#include "core/trace/lab_input.h"
#include "tests/bench/parts.h"
#include "tests/bench/report.h"
#include "ui/render/stage/transition.h"
#include "ui/render/theme.h"

namespace clockhand::bench {
namespace {

constexpr double frameMilliseconds = 16;
constexpr double jumpMilliseconds = 2;

double secondsSince(std::clock_t ticks) {
  return static_cast<double>(std::clock() - ticks) / CLOCKS_PER_SEC;
}

// CPU time, the least of three tries, so that an interruption does not pass for the slowest case.
double secondsOf(const std::function<void()>& work, const std::function<void()>& prepare) {
  std::array<double, 3> tries{};
  for (double& seconds : tries) {
    prepare();
    const std::clock_t start = std::clock();
    work();
    seconds = secondsSince(start);
  }
  return std::ranges::min(tries);
}

// The targets lie just short of a checkpoint, where the replay is longest. Each is reached from
// both ends of the trace, and narrated.
double slowestJump(const TimelinePtr& timeline) {
  Playhead playhead(timeline);
  Random random(1);
  double slowest = 0;
  for (int jump = 0; jump < 40; ++jump) {
    const auto checkpoint =
        static_cast<Position>(1 + random.below(timeline->checkpoints().size() - 1));
    const Position target = checkpoint * timeline->spacing() - 1;
    const Position origin = jump % 2 == 0 ? 0 : timeline->length();
    slowest = std::max(slowest,
                       secondsOf([&] { const StepAnimation animation(timeline, playhead, target); },
                                 [&] { playhead.seek(origin); }));
  }
  return slowest;
}

// Every substep of some steps in mid-trace, laid out anew and painted in mid-motion.
double slowestPaint(const TimelinePtr& timeline) {
  QImage image(1366, 768, QImage::Format_ARGB32_Premultiplied);
  QFont font;
  font.setPixelSize(14);
  Playhead playhead(timeline);
  double slowest = 0;
  for (Position step = 0; step < 8; ++step) {
    const auto animation =
        std::make_shared<StepAnimation>(timeline, playhead, timeline->length() / 2 + step);
    for (int substep = 1; substep <= animation->length(); ++substep) {
      for (const double progress : {0.3, 0.7}) {
        const auto paint = [&] {
          QPainter painter(&image);
          Transition(animation, substep, image.size(), font)
              .paint(painter, Theme::light(), progress);
        };
        slowest = std::max(slowest, secondsOf(paint, [&] { image.fill(Theme::light().card); }));
      }
    }
  }
  return slowest;
}

void measurePolicy(benchmark::State& state, const TracePtr& trace, const PolicySpec& spec) {
  Progress progress;
  const auto timeline = std::make_shared<Timeline>(trace, spec, workloadFrames, progress);
  for ([[maybe_unused]] const auto iteration : state) {
    benchmark::DoNotOptimize(spec.hierarchy().hasChain()
                                 ? runChain(*trace, spec, workloadFrames, false, progress).own
                                 : runPolicy(*trace, spec, workloadFrames, progress));
  }
  state.counters["jump"] = slowestJump(timeline);
  state.counters["paint"] = slowestPaint(timeline);
}

// From opening the file until each lab policy's curve has three points, as the Charts page runs it.
void measureFirstCurves(const std::string& name, const std::string& file) {
  const std::clock_t ticks = std::clock();
  const auto start = std::chrono::steady_clock::now();
  Progress progress;
  Study study{.traces = {{file, readTrace(Source::file(file), {}, progress).trace}}};
  for (const std::string_view policy : labPolicyNames)
    study.policies.push_back(parsePolicy(policy));
  Measurement measurement(study);
  const auto running = std::async(std::launch::async, [&] { measurement.run(progress); });
  const auto isCurve = [](const StudyResult::Run& run) { return run.bySize.size() >= 3; };
  while (running.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready) {
    const StudyResult result = measurement.soFar();
    if (!result.runs.empty() && std::ranges::all_of(result.runs, isCurve)) break;
  }
  progress.cancel();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  LiveTable({"Charts page", "time", "CPU time"})
      .add({name, beside(elapsed.count(), 2, "s", 2), beside(secondsSince(ticks), 2, "s")});
}

class TableReporter : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context&) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      table_.add({run.run_name.function_name,
                  beside(run.GetAdjustedCPUTime() / workloadReferences, 1, "ns"),
                  beside(run.counters.at("jump") * 1000, 2, "ms", jumpMilliseconds),
                  beside(run.counters.at("paint") * 1000, 1, "ms", frameMilliseconds)});
    }
  }

 private:
  LiveTable table_{{"policy", "a reference", "slowest jump", "slowest painting"}};
};

}  // namespace

void measureInMemory(const Inputs& inputs, const Filter& wanted) {
  if (const std::string name = "a first coarse curve of each lab policy"; wanted(name)) {
    measureFirstCurves(name, inputs.trace());
  }
  TracePtr trace;
  const auto add = [&](const std::string& policy, std::string_view more,
                       const HierarchySettings& settings) {
    const std::string name = fmt::format("in memory: {}{}", policy, more);
    if (!wanted(name)) return;
    Progress progress;
    if (!trace) trace = readTrace(Source::file(inputs.trace()), {}, progress).trace;
    benchmark::RegisterBenchmark(name.c_str(), measurePolicy, trace,
                                 parsePolicy(policy).within(hierarchyOf(settings, *trace)))
        ->Iterations(3);
  };
  for (const std::string& policy : measuredPolicies()) add(policy, "", {});
  add("lru:ways=8", " with a second level of 8192",
      {.levels = {parseLevel("lru:size=8192:ways=8")}});
  add("lru", " with a TLB of 64", {.tlb = parseLevel("64")});
  TableReporter reporter;
  if (trace) benchmark::RunSpecifiedBenchmarks(&reporter, "all");
}

}  // namespace clockhand::bench
