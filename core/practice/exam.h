#pragma once

#include <string>
#include <vector>

#include "core/engine/timeline.h"

namespace clockhand {

// A frame table that a student fills in with no help, and its marking. Column 0 is the start, which
// is given, and each further column is a step.
class Exam {
 public:
  static constexpr std::uint32_t mostFrames = 16;

  struct Row {
    enum class Kind : std::uint8_t { result, page, bit, dirty, count, hand };

    Kind kind = Kind::page;
    Frame frame = 0;  // For a hand, the first of its set.
    std::string label;
  };

  using Column = std::vector<std::string>;  // By row. "-" is an empty frame.

  struct Mark {
    enum class Verdict : std::uint8_t {
      right,
      slip,
      follows,  // Wrong, but so was the column before, so it may be a follow-on error.
      blank
    };

    Verdict verdict = Verdict::right;
    Column expected;          // In the student's own order of frames, where any order is right.
    std::vector<bool> wrong;  // By row.
    std::string explanation;
  };

  // The steps from `begin` up to `end`. The cache has at most mostFrames.
  Exam(TimelinePtr timeline, Position begin, Position end);

  const std::vector<Row>& rows() const { return rows_; }
  std::size_t stepCount() const { return end_ - begin_; }
  // The page that a column's step asks for. The start has none.
  std::string heading(std::size_t column) const;
  // All that the student needs to know beforehand.
  std::string question() const;

  // `typed` has a column for each step, or fewer. This gives the start and all steps, in which an
  // empty cell of the cache has the value on its left.
  std::vector<Column> completed(const std::vector<Column>& typed) const;
  // One for each step.
  std::vector<Mark> marked(const std::vector<Column>& typed) const;

 private:
  TimelinePtr timeline_;
  Position begin_;
  Position end_;
  Picture start_;
  std::vector<Row> rows_;
};

}  // namespace clockhand
