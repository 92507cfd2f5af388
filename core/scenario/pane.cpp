#include "core/scenario/pane.h"

#include <algorithm>
#include <bit>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/policy/registry.h"

namespace clockhand {
namespace {

// Up to here a trace is a classroom string.
constexpr PageId fewPages = 32;
constexpr std::uint32_t wordLabFrames = 2000;
constexpr const char* wordLabPolicy = "two-level-mru";

}  // namespace

std::uint32_t sizeOf(const std::vector<Pane>& panes) {
  for (const Pane& pane : panes) {
    if (pane.frames != unlimitedFrames) return pane.frames;
  }
  return unlimitedFrames;
}

void fitTo(std::vector<Pane>& panes, std::uint32_t frames) {
  for (Pane& pane : panes) {
    if (pane.frames != unlimitedFrames) pane.frames = frames;
  }
}

Pane withPolicy(const Pane& pane, PolicySpec spec, std::uint32_t usualFrames) {
  spec.takeCacheOptions(pane.spec);
  if (spec.info().variableSize) {
    return {std::move(spec), pane.spec.info().variableSize ? pane.frames : unlimitedFrames};
  }
  return {std::move(spec), pane.frames == unlimitedFrames ? usualFrames : pane.frames};
}

std::uint32_t defaultFrames(const Reading& reading) {
  const PageId pages = reading.trace->pageCount();
  if (reading.format == "lab" && pages > labSampleFrames) return labSampleFrames;
  if (reading.format == "words" && pages > wordLabFrames) return wordLabFrames;
  if (reading.format == "words" && pages > 10) return 10;
  return pages <= fewPages ? 3 : std::min(std::bit_floor(pages / 8), 2048U);
}

std::vector<Pane> suggestedPanes(const Reading& reading, std::vector<Pane> current) {
  const PageId pages = reading.trace->pageCount();
  if (reading.format == "words") return {{parsePolicy(wordLabPolicy), defaultFrames(reading)}};
  // The word lab's policy was chosen for a trace of words, so it is dropped for any other.
  if (current.size() == 1 && current[0].spec.info().name == wordLabPolicy)
    current[0].spec = defaultPolicy();
  for (auto& [spec, frames] : current) {
    if (frames != unlimitedFrames && (pages > fewPages || frames > pages))
      frames = defaultFrames(reading);
    spec.clearStart();
    spec = spec.within(nullptr);
    if (spec.whyInvalid(frames, *reading.trace)) spec = PolicySpec(spec.info());
  }
  return current;
}

std::string changeNote(std::span<const Pane> old, std::span<const Pane> now) {
  const auto policyOf = [](const Pane& pane) {
    PolicySpec spec = pane.spec;
    spec.clearStart();
    return spec.text();
  };
  const bool samePolicies = std::ranges::equal(old, now, {}, policyOf, policyOf);
  if (samePolicies && std::ranges::equal(old, now, {}, &Pane::frames, &Pane::frames)) return {};
  if (samePolicies && now.size() == 1)
    return "The cache now has " + sizeText(now.front().frames) + ".";
  return (now.size() == 1 ? "The cache is now " : "The caches are now ") +
         listed(transformed(now, paneText)) + ".";
}

std::string paneText(const Pane& pane) {
  return pane.spec.title() + " with " + sizeText(pane.frames);
}

}  // namespace clockhand
