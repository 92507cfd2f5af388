#include "ui/stage/layout.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "ui/common/painting.h"
#include "ui/stage/cell_painter.h"

namespace clockhand {
namespace {

const Layout::Cell* findCell(const std::vector<Layout::Cell>& cells, const auto& fits) {
  const auto found = std::ranges::find_if(cells, fits);
  return found == cells.end() ? nullptr : &*found;
}

// The legend and the status take the last line, or on a narrow stage the last two.
QRectF placeFooter(Layout& layout, QRectF area, double em) {
  const double line = 1.35 * em;
  layout.legend = QRectF(area.left(), area.bottom() - line, area.width(), line);
  layout.status = layout.legend;
  if (area.width() > 60 * em) {
    layout.legend.setWidth(area.width() / 2);
    layout.status.setLeft(layout.legend.right());
  } else {
    layout.status.translate(0, -line);
  }
  area.setBottom(layout.status.top() - 0.2 * em);
  return area;
}

// Pages come in on the left and go out on the right, beside the body or above it.
QRectF placeWings(Layout& layout, QRectF area, const Picture& picture, const Measures& measures) {
  const double em = measures.em;
  const bool round = picture.shape == Picture::Shape::ring && picture.frameCount <= 6;
  const bool beside = area.width() > (round ? 30 : 44) * em;
  const QSizeF chip((beside ? 5 : 4.4) * em, (beside ? 3 : 2.1) * em);
  const double caption = 1.2 * em;
  const double top = beside ? area.center().y() - chip.height() / 2 : area.top() + caption;
  layout.incoming = QRectF(QPointF(area.left() + 1, top), chip);
  layout.outgoing = QRectF(QPointF(area.right() - chip.width() - 1, top), chip);
  layout.disk = layout.outgoing;
  if (beside) {
    const double pitch = chip.height() + caption + em;
    if (round) layout.incoming.moveTop(area.top() + caption + 0.4 * em);
    if (round) layout.outgoing.moveTop(layout.incoming.top());
    layout.disk.moveTop(std::min(layout.outgoing.top() + pitch, area.bottom() - chip.height()));
    layout.outgoing.moveTop(layout.disk.top() - pitch);
    const double margin = chip.width() + (round ? 0 : em);
    return area.adjusted(margin, 0, -margin, 0);
  }
  layout.disk.moveCenter({area.center().x(), layout.outgoing.center().y()});
  area.setTop(layout.incoming.bottom() + 0.4 * em);
  return area;
}

}  // namespace

Measures::Measures(const Story& story, const QFont& font) : em(font.pixelSize()) {
  const Picture& picture = story.replay().before;
  const Trace& trace = story.timeline().trace();
  showsDirty = picture.dirtyBitMatters || trace.writeCount() > 0 ||
               std::ranges::any_of(trace.preload(), &Reference::isWrite);
  const Picture::Entry widest{
      .dirty = showsDirty,
      .note = picture.noteStyle == Picture::NoteStyle::nextUse ? trace.length() : 10};
  const double details = detailsWidth(detailsOf(picture, widest), font, em);
  hasDetails = details > 0;

  const double name = typicalNameLength(trace.names()) * 0.68 * em;
  least = {std::max({3.9 * em, details + 0.5 * em, name + 0.9 * em}),
           (hasDetails ? 3.7 : 2.9) * em};
  most = {std::max(6.8 * em, least.width() * 1.15), (hasDetails ? 5.8 : 5.2) * em};
}

const Layout::Cell* Layout::find(int list, PageId page) const {
  return findCell(cells, [&](const Cell& cell) { return cell.list == list && cell.page == page; });
}

const Layout::Cell* Layout::find(PageId page) const {
  return findCell(cells, [&](const Cell& cell) { return cell.page == page; });
}

const Layout::Cell* Layout::placeOf(Slot slot) const {
  if (slot == noSlot) return nullptr;
  return findCell(cells, [&](const Cell& cell) { return cell.slot == slot; });
}

Layout layOut(const Story& story, const Shot& shot, const QSizeF& size, const Measures& measures) {
  Layout layout;
  const QRectF area = placeFooter(layout, QRectF({}, size), measures.em);
  layout.body = placeWings(layout, area, shot.picture, measures);
  if (shot.picture.frameCount == 0) return layout;
  if (shot.picture.shape == Picture::Shape::lists) {
    layOutLists(layout, story.replay(), shot.picture, measures);
  } else {
    layOutFrames(layout, shot, measures);
  }
  return layout;
}

QPointF pointOnRing(const QRectF& ring, double place, std::uint32_t count) {
  const double angle = 2 * std::numbers::pi * place / count;
  return ring.center() +
         QPointF(std::sin(angle) * ring.width(), -std::cos(angle) * ring.height()) / 2;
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

}  // namespace clockhand
