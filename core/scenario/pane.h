#pragma once

#include <span>
#include <vector>

#include "core/engine/policy_spec.h"
#include "core/trace/read_trace.h"

namespace clockhand {

// A pane is one of the caches that a scenario shows side by side: a policy and a size, such as
// Clock with 3 frames. All panes run the same trace.
struct Pane {
  PolicySpec spec;
  std::uint32_t frames = 0;  // May be unlimitedFrames.

  bool operator==(const Pane&) const = default;
};

// Side by side, in the window and in an animation.
inline constexpr std::size_t mostPanes = 4;
// The size at which the OS lab runs its sample files.
inline constexpr std::uint32_t labSampleFrames = 123;

// The size of the first pane that has one, or unlimitedFrames.
std::uint32_t sizeOf(const std::vector<Pane>& panes);
// Each pane that has a size gets this one.
void fitTo(std::vector<Pane>& panes, std::uint32_t frames);
// `pane` under another policy. It keeps its size and its sets where the policy can have them, and
// gets `usualFrames` if it needs a size and has none.
Pane withPolicy(const Pane& pane, PolicySpec spec, std::uint32_t usualFrames);

// A cache size at which the trace is worth watching, for when nobody named one.
std::uint32_t defaultFrames(const Reading& reading);
// How to look at a new kind of trace that names no panes, given those in use.
std::vector<Pane> suggestedPanes(const Reading& reading, std::vector<Pane> current);
// A sentence on a trace that opens with `now` in place of `old`; empty if the two are alike.
std::string changeNote(std::span<const Pane> old, std::span<const Pane> now);
// "Clock with 3 frames"
std::string paneText(const Pane& pane);

}  // namespace clockhand
