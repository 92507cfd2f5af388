// Animation is the difference between two layouts: a page's cell glides from the one to the
// other. The substep's events say where a page comes from or goes to when it is in only one.

#include "ui/render/stage/transition.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/report/narration/step_words.h"
#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/stage/background_painter.h"
#include "ui/render/stage/cell_painter.h"
#include "ui/render/stage/tree_painter.h"
#include "ui/render/theme.h"

namespace clockhand {

using Kind = Event::Kind;
using Role = CellFace::Role;

// The painting of one instant.
class Transition::Pass {
 public:
  Pass(const Transition& transition, QPainter& painter, const Theme& theme, double progress)
      : change_(transition.change_),
        from_(transition.from_),
        to_(transition.to_),
        metrics_(transition.metrics_),
        names_(transition.animation_->names()),
        followed_(transition.followed_),
        painter_(painter),
        theme_(theme),
        em_(metrics_.em),
        t_(eased(progress)),
        late_(progress >= 0.5) {}

  void paint() {
    paintBackground(painter_, backdrop(), late_ ? change_.to : change_.from, metrics_, names_,
                    theme_);
    if (!to_.tree.isNull())
      paintTree(painter_, to_, late_ ? change_.to : change_.from, change_.events, metrics_, theme_);
    paintIncomingAndOutgoing();
    if (to_.ring) paintHand();  // In a flat ring it passes under the badges of other frames.
    paintEmptyPlaces();
    for (const bool onTop : {false, true}) {
      for (const Layout::Cell& cell : from_.cells) {
        if (cell.page != noPage && isSubject(cell.page) == onTop) paintIfLeaving(cell);
      }
      for (const Layout::Cell& cell : to_.cells) {
        if (cell.page != noPage && isSubject(cell.page) == onTop) paintStayingOrComing(cell);
      }
    }
    if (!to_.ring) paintHand();
    for (const Layout::SetRow& row : to_.sets) {
      paintPointer(change_.from.picture.handOf(row.set), change_.to.picture.handOf(row.set));
    }
    paintWriteBacks();
  }

 private:
  // A tray that grows or shrinks does so with its pages.
  Layout backdrop() const {
    Layout layout = late_ ? to_ : from_;
    for (std::size_t i = 0; i < std::min(from_.trays.size(), to_.trays.size()); ++i) {
      layout.trays[i].rect = between(from_.trays[i].rect, to_.trays[i].rect, t_);
    }
    return layout;
  }

  bool happens(Kind kind, PageId page) const {
    return std::ranges::any_of(change_.events, [&](const Event& event) {
      return event.kind == kind && event.page == page;
    });
  }
  bool changesList(PageId page) const {
    return happens(Kind::enter, page) || happens(Kind::move, page);
  }
  bool isSubject(PageId page) const {
    return changesList(page) || roleOf(page, change_.to.marks) != Role::plain ||
           happens(Kind::evict, page);
  }

  static Role roleOf(PageId page, const Marks& marks) {
    if (contains(marks.victims, page)) return Role::victim;
    if (page == marks.loaded) return Role::loaded;
    if (page == marks.hit) return Role::hit;
    return page == marks.inspected ? Role::inspected : Role::plain;
  }

  // Only the level that found the page has a hit. One above it gets a copy.
  Role roleOf(const Layout::Cell& cell, const Snapshot& snapshot) const {
    if (metrics_.labels.byTag() && snapshot.marks.tagsDiffer &&
        cell.slot / snapshot.picture.ways() == snapshot.marks.set)
      return Role::otherTag;
    const Role role = roleOf(cell.page, snapshot.marks);
    if (role != Role::hit || !snapshot.marks.hitsALevel || !snapshot.picture.sets.empty())
      return role;
    if (cell.list == snapshot.marks.levelsMissed) return role;
    return cell.list < snapshot.marks.levelsMissed ? Role::copy : Role::inspected;
  }

  // The row of a set has no trays, so where it has several lists each page names its own.
  QString captionOf(const Layout::Cell& cell, const Picture& picture) const {
    const Slot frame = cell.slot;
    if (metrics_.twoLevels && picture.sets.empty()) return QString("place %1").arg(cell.index + 1);
    if (!picture.sets.empty() && picture.listsOf(0).size() > 1) {
      for (const Picture::List& list : picture.listsOf(frame / picture.ways())) {
        if (contains(list.slots, frame)) return qs(list.title).section(':', 0, 0);
      }
    }
    return metrics_.labels.caption(frame);
  }

  CellFace faceOf(const Layout::Cell& cell, const Snapshot& snapshot) const {
    const Picture& picture = snapshot.picture;
    CellFace face{.role = Role::empty, .roomForDetails = metrics_.hasDetails, .form = to_.form};
    const bool ghost = !picture.lists.empty() && picture.lists[cell.list].ghosts;
    if (cell.slot != noSlot && !ghost) face.caption = captionOf(cell, picture);
    if (cell.page == noPage) face.details = metrics_.labels.details(picture, {});
    if ((cell.page == noPage && face.details.empty()) || ghost) face.roomForDetails = false;
    if (cell.page == noPage) return face;
    face.page = cell.page;
    face.name = metrics_.labels.name(cell.page);
    face.role = ghost ? Role::ghost : roleOf(cell, snapshot);
    if (ghost) return face;
    face.details = metrics_.labels.details(picture, picture.entries[cell.slot]);
    if (metrics_.labels.hasTableTimes())
      face.time = metrics_.labels.tableTime(cell.page, snapshot.marks);
    return face;
  }

  // Details that change flip over: the old shrinks to an edge, and the new grows from it.
  CellFace flipping(const CellFace& before, const CellFace& after) const {
    CellFace face = after;
    const std::vector<Detail>& other = late_ ? before.details : after.details;
    if (!late_) face.details = before.details;
    for (std::size_t i = 0; i < face.details.size(); ++i) {
      if (i >= other.size() || other[i].text != face.details[i].text)
        face.details[i].turn = std::abs(2 * t_ - 1);
    }
    return face;
  }

  void draw(const QRectF& rect, const CellFace& face, double opacity = 1) {
    if (opacity <= 0) return;
    painter_.setOpacity(opacity);
    paintCell(painter_, rect, face, theme_, em_);
    if (followed_ != noPage && face.page == followed_) drawStar(painter_, rect, theme_, em_);
    painter_.setOpacity(1);
  }

  CellFace chip(PageId page, Role role, const QString& caption = {}) const {
    return {.role = role, .name = metrics_.labels.name(page), .caption = caption, .page = page};
  }

  void paintIncomingAndOutgoing() {
    const Marks& before = change_.from.marks;
    const Marks& after = change_.to.marks;
    const bool waited = before.sought != noPage || before.wanted != noPage;
    if (after.wanted != noPage || after.sought != noPage) {
      const bool missed = after.wanted != noPage;
      draw(to_.incoming,
           chip(missed ? after.wanted : after.sought, Role::wanted, missed ? "missing" : "wanted"),
           waited ? 1 : t_);
    } else if (before.sought != noPage) {
      draw(to_.incoming, chip(before.sought, Role::wanted, "wanted"), 1 - t_);
    }
    if (after.evictions == 0 || to_.find(after.victims.front())) return;
    const double arrived = std::max(0.0, 5 * t_ - 4);
    const bool others = before.evictions > 0;
    const std::span<const PageId> gone = (others && arrived == 0 ? before : after).evicted();
    const QString caption = metrics_.twoLevels ? "left level 2" : "evicted";
    draw(to_.outgoing,
         gone.size() == 1 ? chip(gone.front(), Role::gone, caption)
                          : CellFace{Role::gone, qs(pagesText(names_, gone, 3)), caption},
         others ? 1 : arrived);
  }

  // Empty frames glide when the view scrolls over the frames. A list's empty places stand still.
  void paintEmptyPlaces() {
    for (const Layout::Cell& cell : to_.cells) {
      if (cell.page != noPage) continue;
      const Layout::Cell* old = from_.placeOf(cell.slot);
      const bool covered = std::ranges::any_of(to_.cells, [&](const Layout::Cell& other) {
        return other.page != noPage && other.rect == cell.rect;
      });
      const bool wasCovered = cell.slot == noSlot || !change_.from.picture.frame(cell.slot).empty();
      if (covered && (wasCovered || t_ == 1)) continue;
      draw(old ? between(old->rect, cell.rect, t_) : cell.rect, faceOf(cell, change_.to),
           old || cell.slot == noSlot ? 1 : t_);
    }
  }

  void paintIfLeaving(const Layout::Cell& cell) {
    if (t_ == 1 || to_.find(cell.list, cell.page)) return;
    const Layout::Cell* elsewhere = to_.find(cell.page);
    if (elsewhere && changesList(cell.page) && !from_.find(elsewhere->list, cell.page)) return;
    if (happens(Kind::evict, cell.page) && to_.victimList.value_or(cell.list) == cell.list) {
      draw(flight(cell.rect, to_.outgoing), faceOf(cell, change_.from), std::min(1.0, 5 - 5 * t_));
    } else {
      draw(cell.rect, faceOf(cell, change_.from), 1 - std::min(1.0, 2 * t_));
    }
  }

  void paintStayingOrComing(const Layout::Cell& cell) {
    const CellFace face = faceOf(cell, change_.to);
    const Layout::Cell* old = from_.find(cell.list, cell.page);
    if (!old && changesList(cell.page)) old = from_.find(cell.page);
    if (happens(Kind::load, cell.page)) {
      draw(flight(from_.incoming, cell.rect), t_ < 0.6 ? chip(cell.page, Role::wanted) : face);
    } else if (old) {
      draw(
          changesList(cell.page) ? flight(old->rect, cell.rect) : between(old->rect, cell.rect, t_),
          flipping(faceOf(*old, change_.from), face));
    } else {
      draw(cell.rect, face, std::max(0.0, 2 * t_ - 1));
    }
  }

  // In an arc, so that it passes over the others and not through them.
  QRectF flight(const QRectF& from, const QRectF& to) const {
    const QPointF way = to.center() - from.center();
    const double rise = std::sin(t_ * std::numbers::pi);
    const QRectF straight = between(from, to, t_);
    if (std::abs(way.x()) < 1)
      return straight.translated(std::min(std::abs(way.y()), em_) * rise, 0);
    const double lift =
        std::min({std::abs(way.x()) / 2, to.height() * 0.8, std::min(from.top(), to.top()) - 1});
    return straight.translated(0, -lift * rise);
  }

  void paintWriteBacks() {
    if (t_ == 0 || t_ == 1 || to_.disk.isNull() || !metrics_.showsStore) return;
    for (const Event& event : change_.events) {
      const Layout::Cell* cell = from_.find(event.page);
      if (event.kind != Kind::directWrite && (event.kind != Kind::writeBack || !cell)) continue;
      const QRectF start =
          cell ? boxAround(cell->rect.center(), to_.outgoing.size()) : to_.incoming;
      draw(flight(start, boxAround(to_.disk.center(), start.size() * 0.7)),
           chip(event.page, Role::dirtyCopy), std::min(1.0, 8 - 8 * t_));
    }
  }

  void paintHand() {
    const Picture& picture = change_.to.picture;
    if (picture.hand == noSlot || picture.frameCount == 0) return;
    if (to_.ring) {
      // The extra height keeps the tip clear of a badge.
      paintRingHand(*to_.ring, to_.cells.front().rect.size() + QSizeF(0.5, 1.9) * em_);
      return;
    }
    if (picture.shape == Picture::Shape::ring && !to_.overviews.empty()) {
      paintRingHand(
          to_.overviews.front().rect.adjusted(1.6 * em_, 1.6 * em_, -1.6 * em_, -1.6 * em_),
          {0, 0});
    }
    paintPointer(change_.from.picture.hand, picture.hand);
  }

  // The hand only turns forward. Its tip stops at the edge of a cell of this size.
  void paintRingHand(const QRectF& ring, const QSizeF& cell) {
    const std::uint32_t count = change_.to.picture.frameCount;
    const Frame start = change_.from.picture.hand;
    const auto passed = std::ranges::count(change_.events, Kind::inspect, &Event::kind);
    const double sweep = passed > 0 ? static_cast<double>(passed)
                                    : (change_.to.picture.hand + count - start) % count;
    const QPointF way = pointOnRing(ring, start + sweep * t_, count) - ring.center();
    const double covered = std::min(cell.width() / std::max(std::abs(way.x()), 1e-6),
                                    cell.height() / std::max(std::abs(way.y()), 1e-6)) /
                           2;
    const double length = std::hypot(way.x(), way.y()) * (1 - covered);
    const double head = std::min(em_, length / 2);
    const PainterScope scope(painter_);
    painter_.translate(ring.center());
    painter_.rotate(std::atan2(way.y(), way.x()) * 180 / std::numbers::pi);
    painter_.setPen(QPen(theme_.accent, 0.32 * head, Qt::SolidLine, Qt::RoundCap));
    painter_.drawLine(QPointF(), QPointF(length - head, 0));
    drawPointer(painter_, {length, 0}, {-1.1 * head, 0}, 0.55 * head, theme_.accent);
    painter_.drawEllipse(QPointF(), 0.55 * head, 0.55 * head);
  }

  // A hand that glides from one slot to the other.
  void paintPointer(Slot from, Slot to) {
    const Layout::Cell* old = from_.placeOf(from);
    const Layout::Cell* now = to_.placeOf(to);
    if (!now) return;
    const QRectF cell = old ? between(old->rect, now->rect, t_) : now->rect;
    const double size = (to_.sets.empty() ? 0.45 : 0.38) * em_;
    if (!to_.sets.empty() || (!to_.trays.empty() && to_.trays.front().upright)) {
      drawPointer(painter_, {cell.left() - 2, cell.center().y()}, {-1.8 * size, 0}, size,
                  theme_.accent);
      return;
    }
    const QPointF tip(cell.center().x() - 1.3 * em_, cell.top() - 3);
    drawPointer(painter_, tip, {0, -1.8 * size}, size, theme_.accent);
    drawText(painter_, QRectF(tip.x() + size + 3, tip.y() - em_, 4 * em_, em_), "hand",
             {0.86 * em_, theme_.accent, true, Qt::AlignLeft});
  }

  const StageChange& change_;
  const Layout& from_;
  const Layout& to_;
  const CellMetrics& metrics_;
  const PageNames& names_;
  PageId followed_;
  QPainter& painter_;
  const Theme& theme_;
  double em_;
  double t_;  // Eased.
  bool late_;
};

Transition::Transition(StepAnimationPtr animation, int substep, const QSizeF& size,
                       const QFont& font, DiskLayerPtr disk)
    : animation_(std::move(animation)),
      substep_(substep),
      disk_(std::move(disk)),
      strip_(disk_ ? std::optional(DiskStrip::atFootOf(size, disk_->run().model, font.pixelSize()))
                   : std::nullopt),
      work_(animation_->activeCache(substep)),
      program_(*animation_, substep, {size.width(), strip_ ? strip_->top() : size.height()}, font),
      accessPath_(*animation_, substep, program_.rest(), font),
      cacheSize_(accessPath_.cacheArea().size()),
      font_(fittingFont(activeCache(), cacheSize_, font)),
      change_(activeCache().change(work_.substep)),
      metrics_(activeCache(), font_),
      from_(layOut(activeCache(), change_.from, cacheSize_, metrics_)),
      to_(layOut(activeCache(), change_.to, cacheSize_, metrics_)) {
  if (disk_) from_.disk = to_.disk = {};
}

void Transition::paint(QPainter& painter, const Theme& theme, double progress) const {
  program_.paint(painter, theme);
  accessPath_.paint(painter, theme, progress);
  const PainterScope scope(painter);
  painter.setFont(font_);
  painter.translate(accessPath_.cacheArea().topLeft());
  if (!disk_) return Pass(*this, painter, theme, progress).paint();
  const DiskInstant instant = disk_->at(substep_ - 1 + progress);
  const double inCache = instant.cacheTime - (substep_ - 1);
  Pass(*this, painter, theme, inCache).paint();
  disk_->paint(painter, theme, instant, (inCache < 1 ? change_.from : change_.to).picture, to_,
               *strip_);
}

}  // namespace clockhand
