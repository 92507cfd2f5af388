#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "core/trace/read_trace.h"

namespace clockhand {

// The OS lab is a course assignment on page replacement. Its input is a header (the cache size, an
// algorithm number and N) and then N pages: "3 0 4 1 2 1 3" is four references under FIFO.

// The policy of each algorithm number in a lab header.
inline constexpr std::array<std::string_view, 5> labPolicyNames{"fifo", "lru", "min", "clock",
                                                                "second-chance"};

// The numbers in a header: N, or size, algorithm and N.
inline constexpr std::size_t shortLabHeader = 1;
inline constexpr std::size_t fullLabHeader = 3;

// Reads `size algorithm N` and N pages, wherever the lines break. With `algorithmGiven` the input
// may also be just N and the pages, and then the reading has no labHeader. The trace is empty if
// N is 0. Of the options, it uses only the lines, the encoding and the limit. Throws an Error.
Reading readLabInput(const Source& source, bool algorithmGiven, const ReadOptions& given,
                     Progress& progress);

}  // namespace clockhand
