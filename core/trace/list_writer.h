#pragma once

#include <optional>
#include <string>

#include "core/trace/read_options.h"
#include "core/trace/trace.h"

namespace clockhand {

// The steps as one line that readTrace(), with no options, turns into the same steps and pages.
// Nothing if there is no such line: for addresses, for pages shown in hexadecimal, and for names
// that a list cannot hold. Takes about as long as reading the line.
std::optional<std::string> listText(const Trace& trace);

// The steps in list syntax, with numbers in decimal: the addresses, if the trace keeps them. Names
// are not checked. With `markReads` even a read has its operation.
std::string uncheckedListText(const Trace& trace, bool markReads);

// Whether `text`, read with these options, has these steps, with its pages in decimal.
bool readsBackAs(const std::string& text, const Trace& trace, ReadOptions options = {});

// Whether the steps have the same operations and page keys. Preloads are not compared.
bool sameSteps(const Trace& a, const Trace& b);

}  // namespace clockhand
