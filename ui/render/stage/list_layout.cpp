// Lists lie one above another. They stand upright, or go on in further rows, where only that shows
// them whole. One that is too long even so shows its ends and the place of the action.

#include <algorithm>
#include <numeric>

#include "core/base/lists.h"
#include "ui/render/stage/layout.h"

namespace clockhand {
namespace {

using Fit = Layout::Fit;
using List = Picture::List;

// In ems.
constexpr double headerHeight = 1.3;
constexpr double ghostHeight = 1.7;
constexpr double badgeRoom = 0.5;

// Several fixed lists pass entries on by overflowing, so each has one place past its end.
std::uint32_t placesNeeded(const Picture& picture, const List& list) {
  const bool overflows =
      picture.lists.size() > 1 && list.fixedCapacity && list.capacity < picture.frameCount;
  return list.capacity + (overflows ? 1 : 0);
}

std::uint32_t longestList(const Picture& picture) {
  std::uint32_t longest = 1;
  for (const List& list : picture.lists) longest = std::max(longest, placesNeeded(picture, list));
  return longest;
}

// The places of the action in a list, the most needed first: where the step's pages stand now, and
// where they stood when it began.
std::vector<std::uint32_t> fociOf(const Replay& replay, const Snapshot& snapshot, int list) {
  std::vector<std::uint32_t> foci;
  const auto add = [&](const Picture& picture, PageId page) {
    const std::vector<Slot>& slots = picture.lists[list].slots;
    const auto at = positionOf(slots, page, [&](Slot slot) { return picture.entries[slot].page; });
    if (at < slots.size()) foci.push_back(static_cast<std::uint32_t>(at));
  };
  const Marks& marks = snapshot.marks;
  for (const PageId page : {marks.victim(), marks.hit, marks.loaded, marks.inspected}) {
    if (page != noPage) add(snapshot.picture, page);
  }
  for (const auto kind : {Event::Kind::victim, Event::Kind::hit, Event::Kind::forget}) {
    if (const Event* event = findEvent(replay.events, kind)) add(replay.before, event->page);
  }
  if (snapshot.picture.hand != noSlot)
    add(snapshot.picture, snapshot.picture.entries[snapshot.picture.hand].page);
  return foci;
}

// `count` of the indexes below `length`, ascending: the foci, both ends, and their neighbours.
std::vector<std::uint32_t> chooseShown(std::uint32_t length, std::uint32_t count,
                                       std::span<const std::uint32_t> foci) {
  std::vector<std::uint32_t> shown;
  const auto add = [&](std::int64_t index) {
    if (index >= 0 && index < length && shown.size() < count)
      addOnce(shown, static_cast<std::uint32_t>(index));
  };
  for (std::int64_t reach = 0; shown.size() < count; ++reach) {
    for (const std::uint32_t focus : reach <= 1 ? foci : foci.first(0)) {
      add(focus - reach);
      add(focus + reach);
    }
    add(reach);
    add(length - 1 - reach);
  }
  std::ranges::sort(shown);
  return shown;
}

class ListPlacer {
 public:
  ListPlacer(Layout& layout, const Replay& replay, const Snapshot& snapshot,
             const CellMetrics& metrics)
      : layout_(layout),
        replay_(replay),
        snapshot_(snapshot),
        picture_(snapshot.picture),
        metrics_(metrics),
        em_(metrics.em),
        lists_(static_cast<int>(picture_.lists.size())),
        pad_((lists_ > 2 ? 0.25 : 0.45) * em_),
        // A list with bits may get its hand only at the first eviction.
        overHand_(picture_.hand == noSlot && picture_.bitLetter.empty() ? 0 : 1.2 * em_),
        columns_(longestList(picture_)) {}

  void place() {
    const std::uint32_t longest = longestList(picture_);
    const double fitting = fittingWidth();
    const double height = heightOfRow() - badgeRoom * em_;
    const bool slim = metrics_.hasDetails && height < 2.9 * em_;
    const double least = slim ? metrics_.slimWidth : metrics_.least.width();
    const bool cut = fitting < least;
    if (cut && (tryUpright(longest) || tryWrapped(longest))) return;

    const bool tight = height < metrics_.least.height() - 0.5 * em_;
    layout_.fit =
        cut ? (tight ? Fit::tightPart : Fit::part) : (tight ? Fit::tightWhole : Fit::whole);
    if (height < 1.6 * em_) layout_.fit = Fit::cramped;
    if (slim) layout_.form = CellFace::Form::slim;
    placeLying(cut ? least : std::min(fitting, std::max(least, metrics_.most.width())), cut);
  }

 private:
  double fittingWidth() const {
    return (layout_.body.width() - 2 * pad_ + metrics_.gap()) / columns_ - metrics_.gap();
  }

  std::uint32_t rowsFor(std::uint32_t places) const {
    return (std::max(places, 1U) - 1) / columns_ + 1;
  }

  bool tryWrapped(std::uint32_t longest) {
    const double most = (layout_.body.width() - 2 * pad_ + metrics_.gap()) /
                        (metrics_.least.width() + metrics_.gap());
    if (most < 3) return false;
    columns_ = static_cast<std::uint32_t>(most);
    columns_ = (longest - 1) / rowsFor(longest) + 1;
    if (heightOfRow() < metrics_.least.height() + (metrics_.hasDetails ? 0.3 * em_ : 0)) {
      columns_ = longest;
      return false;
    }
    if (heightOfRow() < metrics_.least.height() + 0.8 * em_) layout_.fit = Fit::tightWhole;
    placeLying(std::min(fittingWidth(), metrics_.most.width()), false);
    return true;
  }

  std::uint32_t placesInTray(const List& list) const {
    if (!metrics_.variableSize) return list.capacity;
    return std::max(static_cast<std::uint32_t>(list.slots.size()), 1U);
  }

  void addCell(int list, std::uint32_t index, const QRectF& rect) {
    const List& shown = picture_.lists[list];
    if (shown.fixedCapacity && index < shown.capacity) layout_.cells.push_back({rect, list});
    if (index < shown.slots.size()) {
      const Slot slot = shown.slots[index];
      layout_.cells.push_back({rect, list, slot, picture_.entries[slot].page, index});
    }
  }

  bool tryUpright(std::uint32_t longest) {
    const QRectF body = layout_.body;
    const double header = (lists_ > 1 ? 2.4 : 1.3) * em_;
    const double gap = 0.3 * em_;
    const double pitch =
        std::min((body.height() - header - 1.3 * em_ - 2 * pad_ + gap) / longest, 3.2 * em_);
    const double column = std::min(body.width() / lists_, 19 * em_);
    const double indent = picture_.hand == noSlot ? 0 : em_;
    const double width = column - 2 * pad_ - gap - indent;
    if (pitch < 2 * em_ || width < metrics_.least.width() + (metrics_.hasDetails ? 6.5 : 4) * em_)
      return false;

    layout_.form = CellFace::Form::wide;
    const double top =
        body.center().y() - (longest * pitch + header + 1.3 * em_ + 2 * pad_) / 2 + header;
    for (int list = 0; list < lists_; ++list) {
      const List& shown = picture_.lists[list];
      const double left = body.center().x() + (list - lists_ / 2.0) * column + gap / 2;
      layout_.trays.push_back(
          {QRectF(left, top, column - gap, placesInTray(shown) * pitch - gap + 2 * pad_), list,
           true});
      for (std::uint32_t index = 0; index < placesNeeded(picture_, shown); ++index) {
        addCell(list, index,
                QRectF(left + pad_ + indent, top + pad_ + index * pitch, width, pitch - gap));
      }
    }
    return true;
  }

  // What a lying list of entries has for its cells and for what stands under them. Ghosts, which
  // are only names, get low rows.
  double heightOfRow() const {
    double left = layout_.body.height();
    for (const List& list : picture_.lists) {
      const double rows = rowsFor(placesNeeded(picture_, list));
      left -= (rows > 1 ? 2 : 1) * headerHeight * em_ + 2 * pad_ + rows * overHand_;
      if (list.ghosts) left -= rows * ghostHeight * em_ + (rows - 1) * pad_;
    }
    return left / rowsOfEntries();
  }

  double rowsOfEntries() const {
    double rows = 0;
    for (const List& list : picture_.lists)
      rows += list.ghosts ? 0 : rowsFor(placesNeeded(picture_, list));
    return rows;
  }

  void placeLying(double width, bool cut) {
    const QRectF body = layout_.body;
    const double roomy = heightOfRow();
    const bool overviews = cut && roomy > metrics_.least.height() + 1.4 * em_;
    const double below =
        overviews ? 1.5 * em_ : std::clamp(roomy - metrics_.least.height(), badgeRoom * em_, em_);
    const double height =
        std::max(em_, std::min({roomy - below, metrics_.most.height(),
                                std::max(width * 0.9, metrics_.least.height() + 0.5 * em_)}));

    const double whole = cut ? body.width() : span(columns_, width) + 2 * pad_;
    const double left = body.center().x() - whole / 2;
    double top = body.top() + (roomy - below - height) * rowsOfEntries() / 2;

    for (int list = 0; list < lists_; ++list) {
      const List& shown = picture_.lists[list];
      const QSizeF cell(width, shown.ghosts ? ghostHeight * em_ : height);
      QRectF tray(left, top + headerHeight * em_, whole, cell.height() + 2 * pad_ + overHand_);
      const QRectF first(QPointF(left + pad_, tray.top() + pad_ + overHand_), cell);
      const std::uint32_t places = placesNeeded(picture_, shown);
      const double pitch = cell.height() + overHand_ + (shown.ghosts ? pad_ : below);
      top = tray.bottom() + (shown.ghosts ? 0 : below);
      if (rowsFor(places) > 1) top += (rowsFor(places) - 1) * pitch + headerHeight * em_;
      if (span(std::min(places, columns_), width) + 2 * pad_ <= whole + 1) {
        tray.setWidth(std::max(span(std::min(placesInTray(shown), columns_), width), 0.0) +
                      2 * pad_);
        tray.setHeight(tray.height() + (rowsFor(placesInTray(shown)) - 1) * pitch);
        for (std::uint32_t index = 0; index < places; ++index) {
          const std::uint32_t row = index / columns_;
          addCell(list, index,
                  first.translated(index % columns_ * (width + metrics_.gap()), row * pitch));
        }
      } else {
        std::vector<std::uint32_t> indexes = placeCut(list, first, whole - 2 * pad_);
        const QRectF bar(left + 2, tray.bottom() + 0.7 * em_, whole - 4, 0.6 * em_);
        if (overviews && !shown.ghosts)
          layout_.overviews.push_back({bar, list, std::move(indexes)});
      }
      layout_.trays.push_back({tray, list});
      if (rowsFor(placesInTray(shown)) > 1)
        layout_.trays.back().wrappedEnd =
            first.left() + span((placesInTray(shown) - 1) % columns_ + 1, width);
    }
  }

  // Returns the indexes that got a cell.
  std::vector<std::uint32_t> placeCut(int list, QRectF cell, double room) {
    const List& shown = picture_.lists[list];
    const double pitch = cell.width() + metrics_.gap();
    const double right = cell.left() + room;
    const auto count = static_cast<std::uint32_t>(std::max(1.0, (room - 4.2 * em_) / pitch));
    const auto length = static_cast<std::uint32_t>(shown.slots.size());
    std::vector<std::uint32_t> indexes(count);
    std::iota(indexes.begin(), indexes.end(), 0);
    if (length > count) indexes = chooseShown(length, count, fociOf(replay_, snapshot_, list));

    const auto hiddenBefore = [&](std::size_t i) {
      return indexes[i] - (i == 0 ? 0 : indexes[i - 1] + 1);
    };
    const std::uint32_t end = length > count        ? length
                              : shown.fixedCapacity ? shown.capacity
                                                    : count;
    const std::uint32_t hiddenAfter = end - std::min(end, indexes.back() + 1);
    int gaps = hiddenAfter > 0 ? 1 : 0;
    for (std::size_t i = 0; i < count; ++i) gaps += hiddenBefore(i) > 0 ? 1 : 0;
    const double gapWidth = (room - span(count, cell.width())) / std::max(gaps, 1);

    for (std::size_t i = 0; i < count; ++i) {
      if (hiddenBefore(i) > 0) {
        const double lead = i == 0 ? 0 : metrics_.gap();
        layout_.gaps.push_back(
            {QRectF(cell.left() - lead, cell.top(), gapWidth + lead, cell.height()),
             hiddenBefore(i)});
        cell.translate(gapWidth, 0);
      }
      addCell(list, indexes[i], cell);
      cell.translate(pitch, 0);
    }
    if (hiddenAfter > 0) {
      cell.setLeft(cell.left() - metrics_.gap());
      cell.setRight(right);
      layout_.gaps.push_back({cell, hiddenAfter, length <= count});
    }
    return indexes;
  }

  double span(std::uint32_t cells, double width) const {
    return cells * (width + metrics_.gap()) - metrics_.gap();
  }

  Layout& layout_;
  const Replay& replay_;
  const Snapshot& snapshot_;
  const Picture& picture_;
  const CellMetrics& metrics_;
  double em_;
  int lists_;
  double pad_;
  double overHand_;
  std::uint32_t columns_;  // Places in a row.
};

}  // namespace

void layOutLists(Layout& layout, const Replay& replay, const Snapshot& snapshot,
                 const CellMetrics& metrics) {
  ListPlacer(layout, replay, snapshot, metrics).place();
}

}  // namespace clockhand
