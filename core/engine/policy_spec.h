#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/engine/event.h"
#include "core/engine/policy_info.h"
#include "core/engine/terms.h"

namespace clockhand {

struct Start;
struct Hierarchy;
class PhysicalFrames;
using HierarchyPtr = std::shared_ptr<const Hierarchy>;

struct WriteRules {
  bool through = false;  // Every write also goes to the next level, and no page is dirty.
  bool allocate = true;  // Else a write that misses goes there, and loads nothing.

  bool operator==(const WriteRules&) const = default;
};

// The ceiling is the most frames that a policy of variableSize may take. This size means no limit.
inline constexpr std::uint32_t unlimitedFrames = UINT32_MAX;

// A policy with a valid value for each of its options, the hierarchy in which its cache stands, and
// the way in which its user numbers the frames. Whatever shows a frame to people asks frameText().
class PolicySpec {
 public:
  explicit PolicySpec(const PolicyInfo& info);

  const PolicyInfo& info() const { return *info_; }
  Rule rule() const;

  Frame firstFrame() const { return firstFrame_; }
  // A copy that numbers frames from `firstFrame`. The option `hand` keeps pointing at the same
  // frame.
  PolicySpec numberedFrom(Frame firstFrame) const;

  // Without a TLB, further levels and the like, this is an empty one.
  const Hierarchy& hierarchy() const;
  const Terms& terms() const;  // Of the hierarchy.
  // A copy in this hierarchy, or in none if it is null. Under translation, frames count from 0.
  PolicySpec within(HierarchyPtr hierarchy) const;
  // The same policy and options, in the hierarchy of `other` and with its first frame.
  PolicySpec placedAs(const PolicySpec& other) const;
  // Becomes placedAs(other), and copies the options for ways, writes and the start that both have.
  void takeCacheOptions(const PolicySpec& other);
  // 1, or more with further levels or with a policy that has two of its own.
  int levelCount() const;
  // A copy that, under address translation, knows the frames' physical numbers. It must have no
  // whyInvalid() with these arguments.
  PolicySpec boundTo(const Trace& trace, std::uint32_t frames) const;
  const PhysicalFrames* physicalFrames() const { return physical_.get(); }  // Null if not bound.
  std::uint64_t frameNumber(Frame frame) const;
  std::string frameText(Frame frame) const;  // "2"
  std::string frameLabel(Frame frame) const { return terms().frame + " " + frameText(frame); }

  // An empty value restores the default. Throws a UsageError for a wrong name or value.
  void set(std::string_view option, std::string_view value);
  // Restores the options that describe a preload, for when that goes.
  void clearStart();
  // Here and in set(), a frame is counted from firstFrame().
  const std::string& value(std::string_view option) const;
  std::optional<std::uint64_t> number(std::string_view option) const;

  // The frames in each set of a set-associative cache.
  std::optional<std::uint32_t> ways() const;
  WriteRules writeRules() const;
  bool keepsHistory() const;  // Of the pages that it has evicted.
  // 0 for a cache that is not divided into sets.
  std::uint32_t setsIn(std::uint32_t frames) const { return ways() ? frames / *ways() : 0; }
  // The same policy in a fully associative cache.
  PolicySpec fullyAssociative() const;
  // What the options `bits` and `hand` say, if the policy has them.
  std::string_view startBits() const { return valueOfKind(OptionInfo::Kind::bits); }
  std::optional<Frame> startHand() const;
  bool setsStart() const { return !startBits().empty() || startHand(); }
  // Whether it is a ring that takes the table's pages in the order of their load, as a queue would.
  bool laysRingByLoad(const Start& start) const;

  // These name the options that are not at their defaults.
  std::string title() const;      // "Clock, load bit 0"
  std::string typedText() const;  // "clock:load-bit=0"
  // The same for files, CSV and JSON, which always count frames from 1.
  std::string text() const { return numberedFrom(1).typedText(); }

  // A message that says why the options do not suit this many frames, such as ways that
  // do not divide them. Nothing if they do suit.
  std::optional<std::string> whyInvalid(std::uint32_t frames) const;
  // The same, and why the trace's pages or starting table do not.
  std::optional<std::string> whyInvalid(std::uint32_t frames, const Trace& trace) const;

  // Whether frames beyond one for each page change no count.
  bool ignoresSpareFrames() const { return !info_->twoLevels && !ways(); }

  bool operator==(const PolicySpec& other) const;

 private:
  std::size_t indexOf(std::string_view option) const;
  std::string_view valueOfKind(OptionInfo::Kind kind) const;
  std::string_view valueOr(std::string_view option, std::string_view otherwise) const;
  std::string setting(std::size_t index) const;

  const PolicyInfo* info_;
  std::vector<std::string> values_;  // In the order of the policy's options.
  Frame firstFrame_ = 1;
  HierarchyPtr hierarchy_;
  std::shared_ptr<const PhysicalFrames> physical_;
};

// "0 or 1", "1 to the number of frames"
std::string validValues(const OptionInfo& option, Frame firstFrame = 1);

// "3 frames", or "no frame limit".
std::string sizeText(std::uint32_t frames, const Terms& terms = {});

}  // namespace clockhand
