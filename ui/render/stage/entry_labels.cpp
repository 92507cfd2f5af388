#include "ui/render/stage/entry_labels.h"

#include <algorithm>

#include "core/base/lists.h"
#include "core/report/narration/address_words.h"
#include "core/trace/program/machine.h"
#include "ui/render/qt_text.h"

namespace clockhand {

EntryLabels::EntryLabels(const StepAnimation& animation)
    : animation_(animation),
      spec_(animation.timeline().spec()),
      byTag_(hasTags(animation.timeline())),
      isTlb_(spec_.hierarchy().depth == Hierarchy::tlbDepth) {
  const auto& start = animation.timeline().trace().start();
  if (!start || start->loadOrder.empty()) return;
  const TableTimes times = animation.timeline().tableTimes(start->loadOrder.front(), 0);
  if (!times.loaded.empty()) time_ = &TableTimes::loaded;
  if (!times.used.empty() && (!time_ || spec_.info().ordersByUse)) time_ = &TableTimes::used;
}

QString EntryLabels::tableTime(PageId page, const Marks& marks) const {
  if (!time_) return {};
  const bool isUsedNow = page == marks.hit || page == marks.loaded;
  const Position index = animation_.replay().index + (isUsedNow ? 1 : 0);
  const std::string_view time = animation_.timeline().tableTimes(page, index).*time_;
  return time.empty() ? "" : (time_ == &TableTimes::used ? "used " : "loaded ") + qs(time);
}

QString EntryLabels::name(PageId page) const {
  return qs(entryText(animation_.timeline(), page));
}

QString EntryLabels::caption(Frame frame) const {
  return qs(spec_.frameLabel(frame));
}

std::vector<Detail> EntryLabels::details(const Picture& picture,
                                         const Picture::Entry& entry) const {
  if (entry.empty()) return byTag_ ? std::vector<Detail>{{"V 0"}} : std::vector<Detail>();
  std::vector<Detail> all = detailsOf(picture, entry);
  if (isTlb_)
    all.push_back({"frame " + qs(animation_.physicalFrameOf(entry.page)), Detail::Kind::set});
  if (!byTag_) return all;
  const bool mayBeDirty = animation_.timeline().trace().hasWrites() && !spec_.writeRules().through;
  if (mayBeDirty && !entry.dirty && !picture.dirtyBitMatters) all.push_back({"D 0"});
  all.insert(all.begin(), {"V 1"});
  return all;
}

std::vector<Detail> EntryLabels::widestDetails(const Picture& picture) const {
  const Trace& trace = animation_.timeline().trace();
  if (isTlb_) return {{"frame 0x000"}};
  return details(picture, {.page = 0,
                           .dirty = picture.dirtyBitMatters ||
                                    (trace.hasWrites() && !spec_.writeRules().through),
                           .note = widestNote(picture, trace)});
}

int EntryLabels::typicalNameLength() const {
  if (!byTag_) return clockhand::typicalNameLength(animation_.names());
  const Timeline& timeline = animation_.timeline();
  constexpr int forTheWord = 3;
  return forTheWord + static_cast<int>(AddressFormat(timeline)
                                           .fields(timeline.trace().addresses()->highest)
                                           .front()
                                           .text.size());
}

std::uint32_t widestNote(const Picture& picture, const Trace& trace) {
  constexpr std::uint32_t twoDigits = 10;
  if (picture.noteStyle == Picture::NoteStyle::nextUse) return trace.length();
  if (picture.noteStyle != Picture::NoteStyle::pastUse) return twoDigits;
  return picture.preloadLength + std::max(trace.length(), twoDigits);
}

int typicalNameLength(const PageNames& names) {
  constexpr PageId samples = 100;
  constexpr int longest = 10;
  std::vector<int> lengths{1};
  for (PageId page = 0; page < names.size(); page += names.size() / samples + 1) {
    lengths.push_back(static_cast<int>(names.text(page).size()));
  }
  std::ranges::sort(lengths);
  return std::min(lengths[lengths.size() * 9 / 10], longest);
}

int typicalStepLength(const Trace& trace) {
  if (const c::Recording* recording = trace.recording()) {
    const auto lengthOf = [](const c::Member& array) {
      return array.name.size() +
             array.type.pathTo(array.type.bytes() - array.type.alignment).size();
    };
    // Brackets are narrow.
    return static_cast<int>(std::min<std::size_t>(
        std::ranges::max(transformed(recording->program.arrays, lengthOf)) * 4 / 5, 16));
  }
  return trace.keepsAddresses()
             ? static_cast<int>(addressText(trace, trace.addresses()->highest).size())
             : typicalNameLength(trace.names());
}

}  // namespace clockhand
