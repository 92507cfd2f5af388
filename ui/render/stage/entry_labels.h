#pragma once

#include <vector>

#include <QString>

#include "ui/render/stage/cell_painter.h"
#include "ui/render/stage/step_animation.h"

namespace clockhand {

// What a cache's frames are called on the stage: by their pages, by their tags, or in a TLB by a
// page and its physical frame.
class EntryLabels {
 public:
  // `animation` must outlive it.
  explicit EntryLabels(const StepAnimation& animation);

  bool byTag() const { return byTag_; }
  QString name(PageId page) const;     // "7", "tag 0x2"
  QString caption(Frame frame) const;  // "frame 2", "line 2", "entry 2"
  // An empty entry has some only if it has a valid bit.
  std::vector<Detail> details(const Picture& picture, const Picture::Entry& entry) const;
  // The widest that a view should make room for.
  std::vector<Detail> widestDetails(const Picture& picture) const;
  int typicalNameLength() const;
  // "loaded 126" or "used 280": the time in the starting table by which the policy orders its
  // pages. It is empty once it is no longer true.
  QString tableTime(PageId page, const Marks& marks) const;
  bool hasTableTimes() const { return time_ != nullptr; }

 private:
  const StepAnimation& animation_;
  const PolicySpec& spec_;
  bool byTag_;
  bool isTlb_;
  std::string_view TableTimes::* time_ = nullptr;
};

// The note that a view should make room for.
std::uint32_t widestNote(const Picture& picture, const Trace& trace);
// Letters in the names that a view should make room for: all but the longest few.
int typicalNameLength(const PageNames& names);
// The same for the steps, which may be addresses.
int typicalStepLength(const Trace& trace);

}  // namespace clockhand
