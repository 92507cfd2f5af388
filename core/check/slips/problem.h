#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "core/base/progress.h"
#include "core/check/slips/dirty_bits.h"
#include "core/engine/policy_spec.h"
#include "core/scenario/scenario.h"
#include "core/trace/read_trace.h"

namespace clockhand {

// Reads a trace's source again in another way, to model slips in parsing it. A function is empty
// where it does not apply.
struct Rereader {
  // The text of a trace of words, as UTF-8.
  std::function<std::string(Progress&)> text;
  // A trace of addresses, divided into pages of another size.
  std::function<TracePtr(std::uint64_t pageSize, Progress&)> inPagesOf;
  std::uint64_t pageSize = 0;
  // Rows whose operation is M, with the other of its two meanings: one write, or a read and a
  // write.
  std::function<TracePtr(Progress&)> withOtherModify;
  bool modifyCountsTwice = false;
};

// For the `reading` that `source` gave with `options`.
// Empty for a source that can be read only once.
Rereader rereaderOf(const Source& source, const ReadOptions& options, const Reading& reading);

// A problem is the question that a student answers: a trace, a policy and a size.
struct Problem {
  TracePtr trace;
  PolicySpec spec;
  std::uint32_t frames = 0;
  Rereader rereader;
  DirtyRule dirtyRule = DirtyRule::right;
};

}  // namespace clockhand
