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

std::optional<SheetNumber> SheetNumber::of(std::uint64_t number) {
  const std::uint64_t frames = number / serials / 100;
  const auto length = static_cast<Position>(number / serials % 100);
  if (frames < 1 || frames > mostExerciseFrames) return std::nullopt;
  const SheetNumber sheet{static_cast<std::uint32_t>(frames), length,
                          static_cast<std::uint32_t>(number % serials)};
  return length >= shortestExercise(sheet.frames) && length <= longestExercise
             ? std::optional(sheet)
             : std::nullopt;
}

Scenario makeExercise(std::uint64_t number, PolicySpec spec, std::uint32_t frames,
                      Position length) {
  Random random(Random(number).next());
  spec.clearStart();
  const std::optional<SheetNumber> sheet = SheetNumber::of(number);
  const std::uint32_t size = sheet                       ? sheet->frames
                             : frames == unlimitedFrames ? usualExerciseFrames
                                                         : frames;
  assert(size >= 1 && size <= mostExerciseFrames);
  TracePtr trace;
  while (!trace || !isWorthWorking(*trace, size)) {
    trace =
        drawPages(random, size, sheet ? sheet->length : std::max(length, shortestExercise(size)));
  }
  if (makeSimulator(spec, frames, *trace)->picture().dirtyBitMatters) {
    trace = withWrites(*trace, random);
  }
  return {.title = fmt::format("{} {}", sheet ? "Sheet" : "Exercise", number),
          .panes = {{spec, frames}},
          .trace = trace,
          .exercise = number};
}

}  // namespace clockhand
