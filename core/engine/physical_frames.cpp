#include "core/engine/physical_frames.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/engine/policy_spec.h"

namespace clockhand {

PhysicalFrames::PhysicalFrames(const Trace& trace, const NumberColumn& free, std::uint32_t frames)
    : table_(trace.start() ? frameNumbersOf(trace.start()->table) : NumberColumn()),
      hexadecimal_(table_.hexadecimal || free.hexadecimal) {
  std::vector<std::uint64_t> named = table_.numbers;
  named.insert(named.end(), free.numbers.begin(), free.numbers.end());
  std::ranges::sort(named);
  if (const auto twice = std::ranges::adjacent_find(named); twice != named.end()) {
    throw Error(fmt::format("Frame {} is named twice among the page table and the free frames.",
                            pageText({.magnitude = *twice}, hexadecimal_)));
  }
  if (named.size() > frames || (frames == unlimitedFrames && !named.empty())) {
    throw Error(fmt::format("The page table and the free frames make {}, but memory has {}.",
                            counted(named.size(), "frame"), sizeText(frames)));
  }
  dense_ = frames - named.size();
  auto first = named.begin();
  for (; first != named.end() && *first < dense_; ++first) ++dense_;
  sparse_.assign(first, named.end());
  for (const std::uint64_t number : free.numbers) free_.push_back(frameWith(number));
  if (!named.empty()) namedExtent_ = frameWith(named.back()) + 1;
}

std::uint64_t PhysicalFrames::numberOf(Frame frame) const {
  return frame < dense_ ? frame : sparse_.at(static_cast<std::size_t>(frame - dense_));
}

Frame PhysicalFrames::frameWith(std::uint64_t number) const {
  if (number < dense_) return static_cast<Frame>(number);
  const auto found = std::ranges::lower_bound(sparse_, number);
  return found != sparse_.end() && *found == number
             ? static_cast<Frame>(dense_ + (found - sparse_.begin()))
             : noSlot;
}

}  // namespace clockhand
