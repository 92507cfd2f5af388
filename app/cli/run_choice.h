#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "app/cli/command.h"
#include "app/cli/hierarchy_flags.h"
#include "app/cli/trace_input.h"
#include "core/engine/policy_spec.h"
#include "core/engine/timeline.h"

namespace clockhand {

// Every one of the policies at every one of the sizes.
struct RunGroup {
  std::vector<PolicySpec> policies;
  std::vector<std::uint32_t> sizes;
};

struct RunChoice {
  std::vector<RunGroup> groups;     // Their rows follow one another in the order of -p.
  std::optional<std::string> note;  // Names what was left out and has been filled in.

  std::size_t count() const;  // Of the runs.
};

// For a command that shows frames to people, or takes `hand=`.
Flag firstFrameFlag();

// What -p and -n ask for. Make it before reading, so that a typo costs no time.
class RunRequest {
 public:
  // Throws a UsageError.
  explicit RunRequest(const Arguments& arguments);

  // What the flags name, without sizes in bytes. The option `hand` may count frames from 0.
  const RunGroup& given() const { return given_; }
  std::optional<Frame> firstFrame() const { return firstFrame_; }

  // What was left out comes from the trace's header or panes, else from `usual` and the trace.
  // A policy that varies in size gets unlimitedFrames, unless a pane names its frames.
  RunChoice choiceFor(const LoadedTrace& input, const std::vector<PolicySpec>& usual) const;

 private:
  RunGroup given_;
  std::optional<Frame> firstFrame_;
  std::optional<std::string> typedPolicies_;
  std::optional<std::string> typedSizes_;
};

// What --from and --to choose among `length` steps: the first index, and one past the last.
struct StepRange {
  Position begin = 0;
  Position end = 0;
};
StepRange stepRangeOf(const Arguments& arguments, Position length);

// Runs each policy at each of its sizes.
std::vector<TimelinePtr> timelinesOf(const RunChoice& choice, const TracePtr& trace,
                                     const Arguments& arguments);

}  // namespace clockhand
