#pragma once

#include <cstdint>
#include <vector>

#include "core/base/progress.h"
#include "core/trace/trace.h"

namespace clockhand {

// A reference's stack distance is the number of different pages since its page was last used, that
// page included. LRU hits it exactly when the cache has at least that many frames.
class StackDistances {
 public:
  // The references with a distance from `first` to `last`.
  struct Bin {
    std::uint32_t first = 0;
    std::uint32_t last = 0;
    std::uint64_t references = 0;

    bool operator==(const Bin&) const = default;
  };

  StackDistances(const Trace& trace, Progress& progress);

  // The references with at most this distance.
  std::uint64_t upTo(std::uint32_t distance) const;
  std::uint32_t greatest() const { return static_cast<std::uint32_t>(upTo_.size() - 1); }
  // The first use of a page has no distance, nor has its first use after a flush.
  std::uint64_t withDistance() const { return upTo_.back(); }
  // The least distance that takes in this share of those that have one.
  std::uint32_t percentile(unsigned percent) const;
  // Whether most distances are so short that only a logarithmic axis tells them apart.
  bool skewed() const;

  // Some tens of bins that cover 1 to `last`, equally wide on their axis except at the ends.
  // No bin has distances on both sides of `frames`.
  std::vector<Bin> bins(std::uint32_t last, std::uint32_t frames, bool logarithmic) const;

 private:
  std::vector<std::uint64_t> upTo_;  // By distance, from 0.
};

}  // namespace clockhand
