#pragma once

#include <cstdint>
#include <vector>

#include "core/engine/event.h"
#include "core/trace/start_table.h"

namespace clockhand {

// The physical numbers of a memory's frames: those of the page table, the free ones, and the lowest
// others that it takes to make up the size. Frames are in the order of their numbers.
class PhysicalFrames {
 public:
  // Throws an Error if a number comes twice, or if there are more than `frames`.
  PhysicalFrames(const Trace& trace, const NumberColumn& free, std::uint32_t frames);

  std::uint64_t numberOf(Frame frame) const;
  Frame frameWith(std::uint64_t number) const;  // noSlot if there is none.
  Frame frameOfRow(std::size_t row) const { return frameWith(table_.numbers[row]); }
  // In the order of their use.
  const std::vector<Frame>& freeFrames() const { return free_; }
  // No frame from this one on is in the table or among the free ones.
  Frame namedExtent() const { return namedExtent_; }
  bool hexadecimal() const { return hexadecimal_; }

 private:
  NumberColumn table_;
  std::uint64_t dense_ = 0;            // Each frame below this is its own number.
  std::vector<std::uint64_t> sparse_;  // The numbers of the others.
  std::vector<Frame> free_;
  Frame namedExtent_ = 0;
  bool hexadecimal_;
};

}  // namespace clockhand
