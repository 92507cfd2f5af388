#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace clockhand {

// An answer in the report that a student's program has printed.
struct PrintedAnswer {
  enum class Scope { global, level1, level2 };
  enum class Kind { references, hits, hitRatio };

  Scope scope = Scope::global;
  Kind kind = Kind::references;
  std::string typed;  // "20", "0.05", "5.0E-4", "5%"
  std::size_t line = 0;
  std::vector<std::pair<std::string, std::size_t>> earlier;  // What it replaces, and their lines.
};

// Finds them by the words beside them, however a course words its report: "The number of 1st-level
// cache hits: 1", "L1 hits = 1", "NH1: 1", or "1 hit" under the heading "Level 1". They are in the
// order of the report. Of an answer that is given twice, the last counts.
std::vector<PrintedAnswer> answersInReport(std::string_view report);

}  // namespace clockhand
