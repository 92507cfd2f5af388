#include <filesystem>

#include <fmt/format.h>

#include "app/cli/run_choice.h"
#include "app/cli/trace_input.h"
#include "app/commands/commands.h"
#include "app/qt/pictures.h"
#include "core/base/error.h"
#include "core/policy/registry.h"
#include "ui/window/launch.h"

namespace clockhand {
namespace {

int run(const Arguments& arguments) {
  OpenRequest request{.options = readOptionsOf(arguments), .preload = startOf(arguments).preload};
  const RunRequest caches(arguments);
  request.hierarchy = hierarchySettingsOf(arguments);
  HierarchySettings& hierarchy = request.hierarchy;
  hierarchy.translate = hierarchy.translate ||
                        hierarchy.suggestsTranslation(request.preload, caches.given().policies);
  if (const auto policies = arguments.value("--policy"))
    request.policies =
        parsePolicies(*policies, hierarchy.translates() ? 0 : caches.firstFrame().value_or(1));
  request.sizes = caches.given().sizes;
  if (request.sizes.empty()) request.sizesInBytes = arguments.value("--frames").value_or("");
  request.firstFrame = caches.firstFrame();
  for (const Source& source : sourcesOf(arguments)) {
    std::error_code ignored;
    if (source.kind == Source::Kind::file && !std::filesystem::exists(source.value, ignored))
      throw Error(fmt::format("There is no file '{}'.", source.value));
    if (!request.source) {
      request.source = source;
    } else if (source.kind != Source::Kind::file || request.preload || request.sizes.size() > 1) {
      throw UsageError(
          "Several traces are compared as files, at one size, and from an empty cache.");
    } else {
      request.further.emplace_back(source.value);
    }
  }
  if constexpr (builtWithQt) return launchWindow(request, CLOCKHAND_VERSION);
  throw Error(
      "This build of Clockhand has no window and draws no pictures, because it was made without "
      "Qt. Try 'clockhand run' or 'clockhand steps'; 'clockhand --help' lists the commands.");
}

}  // namespace

Command windowCommand() {
  return {.operands = "[TRACE...]",
          .summary =
              builtWithQt
                  ? "Clockhand shows how cache and page replacement works. Without a command it\n"
                    "opens its window, on TRACE or on the worked Clock example."
                  : "Clockhand shows how cache and page replacement works. This build was made\n"
                    "without Qt, so it has no window and draws no pictures.",
          .flags = std::vector<Flag>{{"--policy", "POLICIES", "Up to four, side by side", "-p"},
                                     {"--frames", "FRAMES", "The cache size, or several", "-n"},
                                     firstFrameFlag()} +
                   traceFlags() + hierarchyFlags() +
                   std::vector<Flag>{{"--version", "", "Show the version"}},
          .examples = {"clockhand", "clockhand 1.in -p fifo,lru -n 123", "clockhand 1.in 2.in 3.in",
                       "clockhand run --refs \"1 3 2 4 3 2 1\" -p fifo,clock -n 3",
                       "clockhand chart 1.in -o hit-ratio.svg"},
          .mostOperands = SIZE_MAX,
          .run = run};
}

}  // namespace clockhand
