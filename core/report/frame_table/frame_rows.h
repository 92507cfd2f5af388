#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/report/frame_table/step_records.h"

namespace clockhand {

// The rows that one cache has in a frame table for people, a column at a time.
class FrameRows {
 public:
  // `walker` must outlive it.
  explicit FrameRows(StepWalker& walker);

  const StepWalker& walker() const { return walker_; }
  std::size_t count() const { return count_; }

  // Each gives a cell for every row.
  std::vector<Cell> labels() const;
  std::vector<Cell> startCells() const;
  std::vector<Cell> nextCells();  // Advances the walker.

  // "2 hits, 5 misses; hit ratio 28.57%."
  std::string totals() const;
  // A sentence for each mark that the rows have used.
  std::vector<std::string> key() const;
  // On the frames that have no row; empty if all have one.
  std::string omission() const;

 private:
  // A row that shows a frame, or a place in a list.
  struct Place {
    std::string label;
    std::size_t list = 0;
    std::uint32_t index = 0;
    std::uint32_t set = 0;
  };

  const Picture& picture() const { return walker_.current().after; }
  const Hierarchy& hierarchy() const { return walker_.timeline().spec().hierarchy(); }
  std::vector<StepFact> factsAbove() const;
  bool hasSets() const { return !picture().sets.empty(); }
  void addPlaceOf(Frame frame);
  void addPlacesOf(std::uint32_t set, std::size_t index);
  Cell placeCell(const Place& place) const;
  Cell resultCell(const StepRecord& record) const;

  StepWalker& walker_;
  bool byList_;
  bool handSeen_ = false;
  std::vector<Place> places_;
  std::size_t count_ = 0;
};

}  // namespace clockhand
