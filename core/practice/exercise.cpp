#include "core/practice/exercise.h"

#include <algorithm>
#include <cassert>

#include <fmt/format.h>

#include "core/base/random.h"
#include "core/engine/simulator.h"
#include "core/engine/sweep.h"
#include "core/policy/registry.h"
#include "core/trace/trace_builder.h"

namespace clockhand {
namespace {

// The pages of an exercise for a cache with no ceiling are drawn as if for this size.
constexpr std::uint32_t usualExerciseFrames = 3;

// A page seldom follows itself, since that asks nothing of the student.
TracePtr drawPages(Random& random, std::uint32_t frames, Position length) {
  TraceBuilder builder;
  std::uint64_t last = 0;
  while (builder.length() < length) {
    const std::uint64_t page = 1 + random.below(frames + 2 + frames / 4);
    if (page == last && frames > 1) continue;
    builder.add(Op::read, builder.page(page));
    last = page;
  }
  return builder.finish();
}

// No policy evicts less often than the optimum.
bool isWorthWorking(const Trace& trace, std::uint32_t frames) {
  Progress progress;
  const Counters best = runPolicy(trace, optimalPolicy(), frames, progress);
  const Counters usual = runPolicy(trace, parsePolicy("lru"), frames, progress);
  return best.evictions >= 2 && usual.hits >= trace.length() / 4 &&
         usual.evictions >= (trace.length() - frames) / 4;
}

TracePtr withWrites(const Trace& trace, Random& random) {
  TraceBuilder builder;
  const std::uint64_t sureWrite = random.below(3);
  for (const Reference step : trace.steps()) {
    const bool writes = builder.length() == sureWrite || random.below(3) == 0;
    builder.add(writes ? Op::write : Op::read, builder.page(trace.names().key(step.page())));
  }
  return builder.finish();
}

}  // namespace

Scenario makeExercise(std::uint64_t number, PolicySpec spec, std::uint32_t frames,
                      Position length) {
  Random random(Random(number).next());
  spec.clearStart();
  const std::uint32_t size = frames == noCeiling ? usualExerciseFrames : frames;
  assert(size >= 1 && size <= mostExerciseFrames);
  TracePtr trace;
  while (!trace || !isWorthWorking(*trace, size)) {
    trace = drawPages(random, size, std::max(length, 2 * size + 4));
  }
  if (makeSimulator(spec, frames, *trace)->picture().dirtyBitMatters) {
    trace = withWrites(*trace, random);
  }
  return {.title = fmt::format("Exercise {}", number),
          .panes = {{spec, frames}},
          .trace = trace,
          .exercise = number};
}

}  // namespace clockhand
