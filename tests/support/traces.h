#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/trace/trace.h"

namespace clockhand::test {

// From "1 W2 a sync flush", without the product's readers.
TracePtr traceOf(std::string_view steps);

// The steps in the form that traceOf() reads.
std::string textOf(const Trace& trace);

// A seeded trace whose number of pages, skew, and share of writes, syncs and flushes vary with
// the seed.
TracePtr randomTrace(std::uint64_t seed, Position length, std::uint32_t mostPages);

}  // namespace clockhand::test
