#pragma once

#include "core/base/progress.h"
#include "core/trace/trace.h"

// A trace as a program with a slip sees it.

namespace clockhand {

// Capitals of ASCII and Latin-1 become small letters.
TracePtr withCaseFolded(const Trace& trace, Progress& progress);

// Words are also split wherever Java's Scanner sees white space.
TracePtr splitAsScannerDoes(const Trace& trace, Progress& progress);
// The same at every control byte.
TracePtr splitAtControlBytes(const Trace& trace, Progress& progress);

// Without the references to page 0 that come while one of the frames is still empty.
TracePtr withoutEarlyZeros(const Trace& trace, std::uint32_t frames, Progress& progress);
// With page 0 in the cache from the start.
TracePtr withZeroPreloaded(const TracePtr& trace);

}  // namespace clockhand
