#pragma once

#include <string_view>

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

// With a byte-order mark in front of the first word.
TracePtr withByteOrderMarkKept(const Trace& trace, Progress& progress);

// A wrong way to cut a text into words.
struct Splitting {
  std::string_view spaces;  // The bytes that separate words.
  bool byLine = true;       // Each line is cut by itself.
  // As Java's split() has them: between two spaces (or only at the start of a line, where a run of
  // spaces is one), and for an empty line.
  enum class EmptyWords { none, leading, all } emptyWords = EmptyWords::none;
};
TracePtr wordsOf(std::string_view text, const Splitting& splitting, Progress& progress);

// Without the references to page 0 that come while one of the frames is still empty.
TracePtr withoutEarlyZeros(const Trace& trace, std::uint32_t frames, Progress& progress);
// The steps alone.
TracePtr withoutPreload(const Trace& trace, Progress& progress);
// With page 0 in the cache from the start.
TracePtr withZeroPreloaded(const TracePtr& trace);

}  // namespace clockhand
