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

// The legend and the status, if there can be one, take the last line, or on a narrow stage two.
QRectF placeFooter(Layout& layout, QRectF area, const Picture& picture, double em) {
  const double line = 1.35 * em;
  layout.legend = QRectF(area.left(), area.bottom() - line, area.width(), line);
  layout.status = layout.legend;
  if (picture.gauge || picture.dirtyBitMatters) {
    if (area.width() > 60 * em) {
      layout.legend.setWidth(area.width() * 0.42);
      layout.status.setLeft(layout.legend.right());
    } else {
      layout.status.translate(0, -line);
    }
  }
  area.setBottom(layout.status.top() - 0.2 * em);
  return area;
}

// Pages come in on the left and go out on the right, beside the body or above it.
QRectF placeWings(Layout& layout, QRectF area, bool beside, const Measures& measures) {
  const double em = measures.em;
  const QSizeF chip(std::clamp(measures.least.width(), 4.4 * em,
                               std::max(4.4 * em, std::min(6.5 * em, area.width() / 3.3))),
                    (beside ? 3.4 : 2.7) * em);
  const double top =
      beside ? area.top() + (area.height() - 2 * chip.height() - em) / 3 : area.top();
  layout.incoming = QRectF(QPointF(area.left() + 1, std::max(top, 1.0)), chip);
  layout.outgoing = layout.incoming;
  layout.outgoing.moveRight(area.right() - 1);
  layout.disk = layout.outgoing;
  if (beside) {
    layout.disk.translate(0, chip.height() + em);
    const double margin = chip.width() + 0.7 * em;
    return area.adjusted(margin, 0, -margin, 0);
  }
  layout.disk.moveCenter({area.center().x(), layout.outgoing.center().y()});
  area.setTop(layout.incoming.bottom() + 0.3 * em);
  return area;
}

Layout layOutWithWings(const Story& story, const Shot& shot, const QSizeF& size, bool beside,
                       const Measures& measures) {
  Layout layout;
  const QRectF area = placeFooter(layout, QRectF({}, size), shot.picture, measures.em);
  layout.body = placeWings(layout, area, beside, measures);
  if (shot.picture.frameCount == 0) return layout;
  if (shot.picture.shape == Picture::Shape::lists) {
    layOutLists(layout, story.replay(), shot, measures);
  } else {
    layOutFrames(layout, shot, measures);
  }
  if (layout.body.width() < 2 * measures.least.width() || layout.disk.bottom() > area.bottom()) {
    layout.fit = Layout::Fit::cramped;
  }
  return layout;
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
  slimWidth = std::max(least.width(), details + name + 1.5 * em);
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
  const bool round = shot.picture.shape == Picture::Shape::ring;
  const bool beside = size.width() > (round ? 30 : 44) * measures.em;
  Layout usual = layOutWithWings(story, shot, size, beside, measures);
  if (usual.fit == Layout::Fit::whole || size.width() < 26 * measures.em) return usual;
  Layout other = layOutWithWings(story, shot, size, !beside, measures);
  return other.fit > usual.fit ? other : usual;
}

QFont fittingFont(const Story& story, const QSizeF& size, const QFont& font) {
  constexpr std::uint32_t classroomFrames = 6;
  constexpr int smallestPixels = 9;
  constexpr int smallestWholePixels = 11;
  const Shot shot{story.replay().before};
  std::optional<QFont> uncramped;
  QFont tried = font;
  for (int pixels = font.pixelSize(); pixels >= smallestPixels; pixels -= 1 + pixels / 16) {
    if (uncramped && (pixels < smallestWholePixels || shot.picture.frameCount > classroomFrames))
      break;
    tried.setPixelSize(pixels);
    const Layout::Fit fit = layOut(story, shot, size, Measures(story, tried)).fit;
    if (fit >= Layout::Fit::tightWhole) return tried;
    if (fit != Layout::Fit::cramped && !uncramped) uncramped = tried;
  }
  return uncramped.value_or(tried);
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
