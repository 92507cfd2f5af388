// Each policy on a trace that is already read: a plain run, and what the Step page asks of it.

#include <algorithm>
#include <array>
#include <ctime>

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <QImage>
#include <QPainter>

#include "core/base/random.h"
#include "core/engine/sweep.h"
#include "core/policy/registry.h"
#include "core/trace/read_trace.h"
#include "tests/bench/parts.h"
#include "tests/bench/report.h"
#include "ui/common/theme.h"
#include "ui/stage/staging.h"

namespace clockhand::bench {
namespace {

constexpr double frameMilliseconds = 16;

// CPU time, the least of three tries, so that an interruption does not pass for the slowest case.
double secondsOf(const std::function<void()>& work, const std::function<void()>& prepare) {
  std::array<std::clock_t, 3> tries{};
  for (std::clock_t& ticks : tries) {
    prepare();
    const std::clock_t start = std::clock();
    work();
    ticks = std::clock() - start;
  }
  return static_cast<double>(std::ranges::min(tries)) / CLOCKS_PER_SEC;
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
    slowest = std::max(slowest, secondsOf([&] { const Story story(timeline, playhead, target); },
                                          [&] { playhead.seek(origin); }));
  }
  return slowest;
}

// Every beat of some steps in mid-trace, laid out anew and painted in mid-motion.
double slowestPaint(const TimelinePtr& timeline) {
  QImage image(1366, 768, QImage::Format_ARGB32_Premultiplied);
  QFont font;
  font.setPixelSize(14);
  Playhead playhead(timeline);
  double slowest = 0;
  for (Position step = 0; step < 8; ++step) {
    const auto story = std::make_shared<Story>(timeline, playhead, timeline->length() / 2 + step);
    for (int beat = 1; beat <= story->length(); ++beat) {
      const auto paint = [&] {
        QPainter painter(&image);
        Staging(story, beat, image.size(), font).paint(painter, Theme::light(), 0.5);
      };
      slowest = std::max(slowest, secondsOf(paint, [&] { image.fill(Theme::light().card); }));
    }
  }
  return slowest;
}

void measurePolicy(benchmark::State& state, const TracePtr& trace, const PolicySpec& spec) {
  Progress progress;
  const auto timeline = std::make_shared<Timeline>(trace, spec, workloadFrames, progress);
  for ([[maybe_unused]] const auto iteration : state) {
    benchmark::DoNotOptimize(runPolicy(*trace, spec, workloadFrames, progress));
  }
  state.counters["jump"] = slowestJump(timeline);
  state.counters["paint"] = slowestPaint(timeline);
}

class TableReporter : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context&) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      table_.add({run.run_name.function_name,
                  beside(run.GetAdjustedCPUTime() / workloadReferences, 1, "ns"),
                  beside(run.counters.at("jump") * 1000, 2, "ms", frameMilliseconds),
                  beside(run.counters.at("paint") * 1000, 1, "ms", frameMilliseconds)});
    }
  }

 private:
  LiveTable table_{{"policy", "a reference", "slowest jump", "slowest painting"}};
};

}  // namespace

void measureInMemory(const Inputs& inputs, const Filter& wanted) {
  TracePtr trace;
  for (const PolicyInfo* policy : allPolicies()) {
    const std::string name = fmt::format("in memory: {}", policy->name);
    if (!wanted(name)) continue;
    Progress progress;
    if (!trace) trace = readTrace(Source::file(inputs.trace()), {}, progress).trace;
    benchmark::RegisterBenchmark(name.c_str(), measurePolicy, trace, PolicySpec(*policy))
        ->Iterations(3);
  }
  TableReporter reporter;
  if (trace) benchmark::RunSpecifiedBenchmarks(&reporter, "all");
}

}  // namespace clockhand::bench
