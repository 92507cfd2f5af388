#include <optional>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/cli/output.h"
#include "app/cli/run_choice.h"
#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/policy/registry.h"
#include "core/report/tables/table.h"
#include "core/system/files.h"
#include "ui/render/animation/animation_file.h"
#include "ui/render/drawing.h"

namespace clockhand {
namespace {

std::vector<std::string> speedNames() {
  return transformed(animationSpeeds, [](double speed) { return fmt::format("{}", speed); });
}

std::vector<std::string> stopNames() {
  return {"action", "reference"};
}

const AnimationFormat& animationFormatFor(const std::optional<std::string>& path) {
  if (const AnimationFormat* format = animationFormatOf(path.value_or(""))) return *format;
  std::vector<std::string> endings;
  for (const AnimationFormat& format : animationFormats()) endings.emplace_back(format.ending);
  if (!path) {
    throw UsageError(
        fmt::format("Name the animation's file with -o: a {}.", listed(endings, "or")));
  }
  throw UsageError(fmt::format("No animation has the ending of '{}'.{} Use {}.", *path,
                               spellingHint(endingOf(*path), endings), listed(endings, "or")));
}

void chooseSteps(AnimationOptions& options, const Arguments& arguments, Position length,
                 const AnimationFormat& format) {
  const auto [begin, end] = stepRangeOf(arguments, length);
  options.begin = begin;
  options.end = end;
  const std::string problem = stepLimitProblem(format, end - begin);
  if (problem.empty()) return;
  throw UsageError(fmt::format("{} Choose a part, such as --from {} --to {}.", problem, begin + 1,
                               begin + format.mostSteps));
}

std::vector<TimelinePtr> runCaches(const RunChoice& choice, const TracePtr& trace,
                                   const Arguments& arguments) {
  const std::size_t count = choice.count();
  if (count > mostPanes) {
    throw UsageError(fmt::format(
        "An animation shows at most {} caches side by side, and these policies and sizes make {}. "
        "Name fewer with -p and -n.",
        mostPanes, grouped(count)));
  }
  if (choice.note) note(arguments, *choice.note);
  return timelinesOf(choice, trace, arguments);
}

int run(const Arguments& arguments) {
  const std::optional<std::string> path = outputPathOf(arguments);
  const AnimationFormat& format = animationFormatFor(path);
  if (arguments.has("--speed") && !format.moves) {
    throw UsageError("Slides do not move, so they have no --speed.");
  }
  AnimationOptions options{.byAction = arguments.choice("--by", stopNames()).value_or(0) == 0,
                           .title = arguments.value("--title").value_or("")};
  if (const auto speed = arguments.choice("--speed", speedNames())) {
    options.speed = animationSpeeds.at(*speed);
  }
  const RunRequest request(arguments);
  const LoadedTrace input = loadTraces(arguments, true).front();
  // Without its folders, which are no business of those who see the animation.
  if (!arguments.has("--refs")) options.traceName = input.fileName();
  chooseSteps(options, arguments, input.trace->length(), format);
  const std::vector<TimelinePtr> timelines =
      runCaches(request.choiceFor(input, {defaultPolicy()}), input.trace, arguments);

  const Offscreen offscreen;
  ConsoleProgress progress(arguments, "Drawing");
  writeFile(*path, animationBytes(timelines, format, options, progress));
  return 0;
}

}  // namespace

Command animateCommand() {
  const std::vector<Flag> own{
      {"--output", "FILE", "A web page (.html), an animated .gif, or .pdf slides", "-o"},
      {"--policy", "POLICIES",
       "One, or up to four to compare (default: the trace's own, else clock)", "-p"},
      {"--frames", "SIZES", "The cache size, or several to compare: 3,4", "-n"},
      {"--from", "STEP", "The first step to show, counting from 1"},
      {"--to", "STEP", "The last step to show"},
      {"--by", "UNIT", "Stop after each action (the default) or each reference", "", stopNames()},
      {"--speed", "FACTOR", "How fast a page or a GIF plays (default 1)", "", speedNames()},
      {"--title", "TEXT", "The animation's title"},
      firstFrameFlag()};
  return {.name = "animate",
          .operands = "TRACE",
          .summary = "Write the animation as a web page, a GIF or slides.",
          .flags = own + traceFlags() + hierarchyFlags(),
          .examples = {"clockhand animate --refs \"1 3 2 4 3 2 1\" -p clock -n 3 -o clock.html",
                       "clockhand animate --refs \"1 2 1 3 1\" -p fifo,lru -n 2 -o compare.pdf",
                       "clockhand animate 1.in -p lru -n 4 --from 11 --to 12 -o part.gif"},
          .run = run};
}

}  // namespace clockhand
