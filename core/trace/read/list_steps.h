#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/trace/read/read_job.h"
#include "core/trace/syntax/item.h"

namespace clockhand {

// Takes the steps of a list to the job, and expands its ranges and repeats. From the first of
// those on, steps are held back and only counted, so that the limit is met before any expanding.
class ListSteps {
 public:
  explicit ListSteps(ReadJob& job) : job_(job) {}

  void add(LineNumber line, Op op, const PageKey& key);

  // The fast path, usable unless steps are held back or their line numbers are wanted. Without
  // `ops` all are reads. addNumbers() overwrites `numbers`.
  bool takesNumbers() const { return held_.empty() && !job_.tracksLines(); }
  void addNumbers(std::span<std::uint64_t> numbers, std::span<const Op> ops);

  // For every token, before its steps.
  void followBrackets(const Token& token);
  // The steps from the last one, which is not repeated, up to `end`.
  void fillUpTo(const Token& dots, const Token& endToken, const Item& end);
  // The steps between the brackets that have just closed, or else the last one.
  void repeat(const Token& times);

  void finish();

 private:
  struct Step {
    Op op = Op::sync;
    PageKey::Kind kind = PageKey::Kind::number;
    std::uint64_t magnitude = 0;
    std::string name;

    PageKey key() const { return {kind, magnitude, name}; }
  };

  // Pages that can be counted through: numbers, letters, or a prefix and a number.
  struct Series {
    enum class Kind : std::uint8_t { numbers, signedNumbers, letters, numbered };

    std::optional<std::uint64_t> placeOf(const PageKey& key) const;
    Step stepAt(Op op, std::uint64_t place) const;

    Kind kind = Kind::numbers;
    std::string prefix;  // For letters, the first of the alphabet.
    std::size_t width = 0;
  };

  struct Held {
    enum class Kind : std::uint8_t { step, range, copy };

    Kind kind = Kind::step;
    LineNumber line = 0;
    std::uint64_t count = 1;
    Step step;  // Of a range, only its operation.
    Series series;
    std::uint64_t first = 0;   // A place in the series, or the position to copy from.
    std::uint64_t stride = 0;  // It wraps round for a range that falls.
  };

  struct OpenBrackets {
    std::uint64_t position = 0;
    std::uint64_t count = 0;
  };

  static Series seriesOf(const PageKey& first, const PageKey& last);
  std::uint64_t length() const { return job_.builder.length() + heldSteps_; }
  void remember(Op op, const PageKey& key);
  void hold(Held part, std::string_view written);
  void release();
  void addNow(LineNumber line, Op op, PageKey key);
  void noteExpansion(const std::string& sentence);

  ReadJob& job_;

  std::array<Step, 2> recent_;  // The last step is the second.
  std::vector<Held> held_;
  std::uint64_t heldSteps_ = 0;
  std::vector<OpenBrackets> open_;
  std::optional<std::uint64_t> groupStart_;
  std::uint64_t expansions_ = 0;
};

}  // namespace clockhand
