#include "core/scenario/defaults.h"

#include <algorithm>
#include <bit>

#include "core/policy/registry.h"

namespace clockhand {
namespace {

// Up to here a trace is a classroom string.
constexpr PageId fewPages = 32;
constexpr std::uint32_t wordLabFrames = 2000;
constexpr const char* wordLabPolicy = "two-level-mru";

}  // namespace

std::uint32_t defaultFrames(const Reading& reading) {
  const PageId pages = reading.trace->pageCount();
  if (reading.format == "lab" && pages > labSampleFrames) return labSampleFrames;
  if (reading.format == "words" && pages > wordLabFrames) return wordLabFrames;
  if (reading.format == "words" && pages > 10) return 10;
  return pages <= fewPages ? 3 : std::min(std::bit_floor(pages / 8), 2048U);
}

std::vector<PaneSetting> suggestedPanes(const Reading& reading, std::vector<PaneSetting> current) {
  const PageId pages = reading.trace->pageCount();
  if (reading.format == "words") return {{wordLabPolicy, defaultFrames(reading)}};
  if (current.size() == 1 && current[0].policy == wordLabPolicy)
    current[0].policy = defaultPolicy().text();
  for (PaneSetting& pane : current) {
    if (pane.frames != noCeiling && (pages > fewPages || pane.frames > pages)) {
      pane.frames = defaultFrames(reading);
    }
    PolicySpec spec = parsePolicy(pane.policy);
    spec.clearStart();
    pane.policy =
        spec.misfit(pane.frames, *reading.trace) ? std::string(spec.info().name) : spec.text();
  }
  return current;
}

}  // namespace clockhand
