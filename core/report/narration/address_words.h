#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/engine/timeline.h"
#include "core/report/tables/table.h"

namespace clockhand {

// A part of an address: "tag", "set", "page", "block", "frame" or "offset".
struct AddressField {
  std::string name;
  std::uint64_t value = 0;
  int bits = 0;      // 0 also where the sizes are no powers of two.
  std::string text;  // The value, in the base of the addresses.

  std::string binary() const;
};

// How one cache cuts the addresses of a trace, which must have some.
class AddressFormat {
 public:
  explicit AddressFormat(const Timeline& timeline);

  // Whether the fields are runs of bits.
  bool inBits() const { return inBits_; }
  // From the highest: tag, set and offset, or without sets the page and the offset.
  std::vector<AddressField> fields(std::uint64_t address) const;
  std::uint64_t physical(std::uint64_t address, Frame frame) const;
  // The frame and the offset.
  std::vector<AddressField> physicalFields(std::uint64_t address, Frame frame) const;

 private:
  AddressField field(std::string name, std::uint64_t value, int bits) const;

  const Timeline& timeline_;
  const Addresses& addresses_;
  std::uint32_t sets_;
  bool inBits_;
};

// In the base in which the trace writes its addresses.
std::string addressText(const Trace& trace, std::uint64_t address);

// Whether the cache's frames are told by their tags: it has sets, and its pages come from
// addresses.
bool hasTags(const Timeline& timeline);
std::string tagText(const Timeline& timeline, PageId page);
// What a frame with this page shows: "tag 0x2", or without tags the page's name.
std::string entryText(const Timeline& timeline, PageId page);

// Something that an exam asks about a step besides hit or miss, such as its tag or its set.
struct StepFact {
  // "element", "address", "page", "tag", "set", "offset", "tlb_hit", "physical" or "time"
  std::string_view key;
  std::string title;
  Cell cell;  // Empty where the step has no such thing.
};

// The same keys for each step of a timeline, in the order in which they are worked out. `frame`
// holds the step's page after it.
std::vector<StepFact> factsOfStep(const Timeline& timeline, Position index, Frame frame,
                                  std::span<const TimePart> time);

// "10 + 100 + 100 = 210 ns"
std::string timeSumText(std::span<const TimePart> parts, const Times& times);

// "Level 2: LRU, 512 lines (8 KB). Times: hit 1, miss 100." Empty if there is nothing to tell.
std::string hierarchyText(const Hierarchy& hierarchy);

}  // namespace clockhand
