#include "ui/render/stage/layout.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/base/lists.h"
#include "ui/render/painting.h"
#include "ui/render/stage/tree_painter.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

// The legend and the status, if there can be one, take the last line, or on a narrow stage two.
QRectF placeFooter(Layout& layout, QRectF area, const Picture& picture, double em) {
  const double line = 1.35 * em;
  layout.legend = QRectF(area.left(), area.bottom() - line, area.width(), line);
  layout.status = layout.legend;
  const bool namesGhosts =
      !picture.sets.empty() && std::ranges::any_of(picture.listsOf(0), &Picture::List::ghosts);
  if (picture.gaugeOf(0) || picture.dirtyBitMatters || namesGhosts) {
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
QRectF placeIncomingAndOutgoing(Layout& layout, QRectF area, bool beside,
                                const CellMetrics& metrics) {
  const double em = metrics.em;
  const QSizeF chip(std::clamp(metrics.least.width(), 4.4 * em,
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

// A victim goes out beside the list that it leaves, so the disk makes way.
void placeOutgoingByLists(Layout& layout, const Replay& replay, bool beside) {
  if (const Event* eviction = findEvent(replay.events, Event::Kind::evict)) {
    const Event* end = replay.events.data() + replay.events.size();
    if (const Event* leaving = findEvent({eviction, end}, Event::Kind::leave))
      layout.victimList = leaving->from;
  }
  if (!beside || layout.trays.front().upright) return;
  layout.disk.moveLeft(layout.incoming.left());
  if (!layout.victimList) return;
  const double middle = layout.trays[*layout.victimList].rect.center().y();
  layout.outgoing.moveTop(std::max(1.0, std::min(middle - layout.outgoing.height() / 2,
                                                 layout.body.bottom() - layout.outgoing.height())));
}

Layout layOutOneWay(const StepAnimation& animation, const Snapshot& snapshot, const QSizeF& size,
                    bool beside, const CellMetrics& metrics) {
  Layout layout;
  const QRectF area = placeFooter(layout, QRectF({}, size), snapshot.picture, metrics.em);
  layout.body = placeIncomingAndOutgoing(layout, area, beside, metrics);
  if (snapshot.picture.frameCount == 0) return layout;
  if (!snapshot.picture.tree.empty()) placeTree(layout, snapshot.picture, metrics.em);
  if (snapshot.picture.shape == Picture::Shape::lists) {
    layOutLists(layout, animation.replay(), snapshot, metrics);
    if (snapshot.picture.lists.size() > 1) placeOutgoingByLists(layout, animation.replay(), beside);
  } else if (snapshot.picture.shape == Picture::Shape::sets) {
    layOutSets(layout, snapshot, metrics);
  } else {
    layOutFrames(layout, snapshot, metrics);
  }
  if (layout.body.width() < 2 * metrics.least.width() || layout.disk.bottom() > area.bottom()) {
    layout.fit = Layout::Fit::cramped;
  }
  return layout;
}

// Larger type takes room from the cells, so of the sizes between the normal one and that of `font`,
// this is the one that shows the whole cache largest. There is none if `font` is not zoomed.
std::optional<QFont> bestZoomedFont(const StepAnimation& animation, const Snapshot& snapshot,
                                    const QSizeF& size, QFont font) {
  if (font.pixelSize() <= normalFontPixels) return {};
  std::optional<QFont> best;
  double tallest = 0;
  for (int pixels = font.pixelSize(); pixels >= normalFontPixels; --pixels) {
    font.setPixelSize(pixels);
    const Layout layout = layOut(animation, snapshot, size, CellMetrics(animation, font));
    if (layout.fit < Layout::Fit::tightWhole || layout.cells.empty()) continue;
    if (const double height = layout.cells.front().rect.height(); height > tallest) {
      tallest = height;
      best = font;
    }
  }
  return best;
}

}  // namespace

CellMetrics::CellMetrics(const StepAnimation& animation, const QFont& font)
    : em(font.pixelSize()),
      spec(animation.timeline().spec()),
      labels(animation),
      variableSize(animation.timeline().spec().info().variableSize),
      twoLevels(animation.timeline().spec().info().twoLevels) {
  const Picture& picture = animation.replay().before;
  const Trace& trace = animation.timeline().trace();
  showsStore = (picture.dirtyBitMatters || trace.hasWrites()) &&
               spec.hierarchy().depth != Hierarchy::tlbDepth;
  showsDirty = showsStore && !spec.writeRules().through;
  hasArrays = trace.recording() != nullptr;
  const double details = detailsWidth(labels.widestDetails(picture), font, em);
  hasDetails = details > 0;

  const double name = labels.typicalNameLength() * 0.68 * em;
  least = {std::max({3.9 * em, details + 0.5 * em, name + 0.9 * em}),
           (hasDetails ? 3.7 : 2.9) * em};
  most = {std::max(6.8 * em, least.width() * 1.15), (hasDetails ? 5.8 : 5.2) * em};
  if (labels.hasTableTimes()) {
    least = {std::max(least.width(), 4.7 * em), least.height() + timeRowHeight * em};
    most.rheight() += timeRowHeight * em;
  }
  slimWidth = std::max(least.width(), details + name + 1.5 * em);
}

const Layout::Cell* Layout::find(int list, PageId page) const {
  return findBy(cells, std::pair(list, page),
                [](auto& cell) { return std::pair(cell.list, cell.page); });
}

const Layout::Cell* Layout::find(PageId page) const {
  return findBy(cells, page, &Cell::page);
}

const Layout::Cell* Layout::placeOf(Slot slot) const {
  return slot == noSlot ? nullptr : findBy(cells, slot, &Cell::slot);
}

Layout layOut(const StepAnimation& animation, const Snapshot& snapshot, const QSizeF& size,
              const CellMetrics& metrics) {
  const bool round = snapshot.picture.shape == Picture::Shape::ring;
  const bool beside = size.width() > (round ? 30 : 44) * metrics.em;
  Layout usual = layOutOneWay(animation, snapshot, size, beside, metrics);
  if (usual.fit == Layout::Fit::whole || size.width() < 26 * metrics.em) return usual;
  Layout other = layOutOneWay(animation, snapshot, size, !beside, metrics);
  return other.fit > usual.fit ? other : usual;
}

QFont fittingFont(const StepAnimation& animation, const QSizeF& size, const QFont& font) {
  constexpr int smallestPixels = 9;
  constexpr int smallestWholePixels = 11;
  const Snapshot snapshot{animation.replay().before};
  if (const auto zoomed = bestZoomedFont(animation, snapshot, size, font)) return *zoomed;
  const bool inSets = !snapshot.picture.sets.empty();
  constexpr std::uint32_t classroomFrames = 32;
  std::optional<QFont> uncramped;
  Layout::Fit best = Layout::Fit::cramped;
  QFont tried = font;
  for (int pixels = font.pixelSize(); pixels >= smallestPixels; pixels -= 1 + pixels / 16) {
    if (uncramped &&
        (pixels < smallestWholePixels || snapshot.picture.frameCount > classroomFrames))
      break;
    tried.setPixelSize(pixels);
    const Layout::Fit fit = layOut(animation, snapshot, size, CellMetrics(animation, tried)).fit;
    if (fit >= Layout::Fit::tightWhole) return tried;
    // Seeing all of a set is worth smaller type.
    if (fit > best && (inSets || !uncramped)) uncramped = tried;
    best = std::max(best, fit);
  }
  return uncramped.value_or(tried);
}

QPointF pointOnRing(const QRectF& ring, double place, std::uint32_t count) {
  const double share = 2 * std::numbers::pi * place / count;
  double angle = share;
  if (count > mostInSmallRing) {  // Equal angles would crowd the ends of a flat ring.
    const double flatness = (ring.width() - ring.height()) / (ring.width() + ring.height() + 1e-9);
    for (int round = 0; round < 6; ++round) angle = share - flatness / 2 * std::sin(2 * angle);
  }
  return ring.center() +
         QPointF(std::sin(angle) * ring.width(), -std::cos(angle) * ring.height()) / 2;
}

}  // namespace clockhand
