#pragma once

#include <span>
#include <vector>

#include "core/engine/hierarchy.h"
#include "core/engine/simulator.h"

namespace clockhand {

// Makes the trace of the next level, or of the TLB, from the run of a cache. It has the same pages.
//
// A step sends to the next level its write-backs, then the read of a page that it loads, then a
// write that goes through. A sync or a flush follows its write-backs. The TLB gets a removal for
// each page that is evicted, and then the reference.
class Traffic {
 public:
  // `trace` must outlive it, and the hierarchy of `spec` must have a chain.
  Traffic(const Trace& trace, const PolicySpec& spec, const RunLog& preload, bool keepsOrigins);

  // For each run of the trace's steps, in order.
  void add(std::span<const Reference> steps, std::span<const Outcome> outcomes,
           std::span<const Departure> departures);

  TracePtr finish();
  // For each of its steps, the index of the step that sent it.
  std::vector<Position> takeOrigins() { return std::move(origins_); }

 private:
  void send(Reference request) {
    entries_[length_++] = request;
    if (keepsOrigins_) origins_.push_back(now_ - firstStep_);
  }
  void makeRoom(std::size_t more);
  void sendToLevel(Reference step, Outcome outcome);

  const Trace& trace_;
  bool isForTlb_;
  WriteRules writes_;
  bool keepsOrigins_ = false;
  Position firstStep_;
  Position now_ = 0;  // As in a Departure.
  LargeArray<Reference> entries_;
  std::uint64_t capacity_ = 0;
  Position length_ = 0;
  Position preloadLength_ = 0;
  std::vector<Position> origins_;
};

}  // namespace clockhand
