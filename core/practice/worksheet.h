#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/engine/timeline.h"
#include "core/practice/exercise.h"
#include "core/report/tables/table.h"

namespace clockhand {

struct Paper {
  std::string_view name;  // For --paper, and LaTeX's option.
  std::string_view title;
  int width = 0;  // Both in points.
  int height = 0;
};
inline constexpr std::array<Paper, 2> papers{
    {{"a4", "A4", 595, 842}, {"letter", "Letter", 612, 792}}};

struct WorksheetRequest {
  static constexpr std::size_t mostSheets = 500;

  std::vector<PolicySpec> policies;
  std::uint32_t frames = usualExerciseFrames;
  Position length = usualExerciseLength;  // It is raised to the shortest.
  std::size_t count = 1;
  std::uint64_t seed = 1;
  std::string title;  // May be empty.
};

// One student's exercise, worked by each policy.
struct Worksheet {
  std::uint64_t number = 0;
  std::vector<TimelinePtr> runs;
};

// In the order of their numbers. No two are the same exercise, not even with the pages renamed. On
// each, any two policies differ in their misses, or where that is too rare, in their victims. A
// policy's misses are on each sheet within one of its usual count. Throws a UsageError if there are
// not enough such sheets, or if one would not fit on a page; and Cancelled.
std::vector<Worksheet> makeWorksheets(const WorksheetRequest& request, Progress& progress);

bool fitsOnAPage(const Worksheet& sheet);
// What stands on a sheet, from the top: the question as a table with no columns, and then a blank
// table for each policy.
std::vector<Table> partsOf(const Worksheet& sheet, const std::string& title);

// A row for each sheet and policy.
Table answerKeyOf(std::span<const Worksheet> sheets, const std::string& title);

// Whole LaTeX documents.
std::string worksheetsAsLatex(std::span<const Worksheet> sheets, const std::string& title,
                              const Paper& paper);
std::string answerKeyAsLatex(const Table& key, const Paper& paper);

}  // namespace clockhand
