#include "ui/render/stage/disk_layer.h"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

constexpr double inspectionPace = 0.5;
constexpr double transferPace = 1.5;
constexpr double slowestPace = 8;
constexpr double seekShare = 0.45;     // Of a transfer.
constexpr double handOverShare = 0.7;  // Of a substep, for a fetched block to reach the stage.

}  // namespace

DiskLayer::DiskLayer(SteppedRunPtr run, StepAnimationPtr animation, Position position)
    : run_(std::move(run)), animation_(std::move(animation)) {
  assert(&animation_->timeline() == run_->timeline.get());
  const DiskLog& log = run_->on.log;
  if (position == 0) return;
  transfers_ = transfersOf(log, position - 1, animation_->replay(), animation_->substeps());
  start_ = log.after(log.countAt(position - 1));
}

DiskInstant DiskLayer::at(double time) const {
  const int substeps = animation_->length();
  time = std::min<double>(time, substeps);
  const int substep = std::min(std::max(static_cast<int>(std::ceil(time)), 1), substeps);
  DiskInstant instant{.cacheTime = time,
                      .share = substeps == 0 ? 1 : time / substeps,
                      .settled = start_,
                      .track = static_cast<double>(run().model.trackOf(start_.head)),
                      .clock = start_.clock};
  const auto present = std::ranges::equal_range(transfers_, substep, {}, &Transfer::substep);
  instant.begun = present.begin() - transfers_.begin();
  double progress = 1;
  if (!present.empty()) {
    double share = time - (substep - 1);
    const Transfer& first = present.front();
    if (first.frame != noSlot && share < 1) instant.cacheTime = substep - 1;
    if (first.frame != noSlot && first.op == Op::read && fetchesToIncoming() && share < 1) {
      instant.cacheTime += std::max(0.0, (share - handOverShare) / (1 - handOverShare));
      share = std::min(1.0, share / handOverShare);
    }
    const double done = share * static_cast<double>(present.size());
    const double begun = std::max(1.0, std::ceil(done));
    instant.begun += static_cast<std::size_t>(begun);
    progress = done - (begun - 1);
  }
  if (instant.begun > 0) {
    instant.latest = &transfers_[instant.begun - 1];
    placeHead(instant, progress);
  }
  return instant;
}

std::optional<QRectF> DiskLayer::traveller(const DiskInstant& instant, const Layout& layout,
                                           const DiskStrip& strip) const {
  const Transfer* transfer = instant.latest;
  if (!transfer || transfer->op == Op::sync || instant.travel <= 0 || instant.travel >= 1) {
    return std::nullopt;
  }
  const bool reads = transfer->op == Op::read;
  QRectF inCache = layout.incoming;
  if (transfer->frame != noSlot && !(reads && fetchesToIncoming())) {
    const Layout::Cell* cell = layout.placeOf(transfer->frame);
    inCache = cell ? cell->rect : boxAround(layout.body.center(), inCache.size());
  }
  const QRectF onDisk =
      boxAround(strip.blockRect(transfer->after.head).center(), QSizeF(2.6, 1.5) * strip.em());
  QRectF rect = between(onDisk, inCache, reads ? instant.travel : 1 - instant.travel);
  rect.moveLeft(std::max(1.0, std::min(rect.left(), layout.outgoing.right() - rect.width())));
  return rect;
}

void DiskLayer::paint(QPainter& painter, const Theme& theme, const DiskInstant& instant,
                      const Picture& picture, const Layout& layout, const DiskStrip& strip) const {
  std::vector<DiskStrip::CachedBlock> cached;
  for (const Picture::Entry& entry : std::span(picture.entries).first(picture.room)) {
    if (!entry.empty()) cached.push_back({run().blocks[entry.page], entry.dirty});
  }
  strip.paint(painter, theme, cached, instant);
  const auto rect = traveller(instant, layout, strip);
  if (!rect) return;
  const bool reads = instant.latest->op == Op::read;
  painter.setPen(QPen(translucent(reads ? theme.accent : theme.dirty, 0.45F), 1.5, Qt::DotLine));
  painter.drawLine(strip.blockRect(instant.latest->after.head).center(), rect->center());
  paintCell(painter, *rect,
            {reads ? CellFace::Role::wanted : CellFace::Role::dirtyCopy,
             qs(animation_->names().text(instant.latest->page))},
            theme, strip.em());
}

// A list has no place for a block until it has evicted one. So a fetched block travels to
// Layout::incoming, and the stage moves it on from there.
bool DiskLayer::fetchesToIncoming() const {
  const Picture& picture = animation_->replay().before;
  return picture.shape == Picture::Shape::lists || picture.setShape == Picture::Shape::lists;
}

void DiskLayer::placeHead(DiskInstant& instant, double progress) const {
  const Transfer& transfer = *instant.latest;
  const DiskModel& model = run().model;
  const bool seeks = model.tracksBetween(transfer.before.head, transfer.after.head) > 0;
  const bool over = progress >= 1;
  instant.seek = seeks ? eased(progress / seekShare) : 1;
  instant.travel = eased(seeks && !over ? (progress - seekShare) / (1 - seekShare) : progress);
  instant.settled = over ? transfer.after : transfer.before;
  instant.track = std::lerp(static_cast<double>(model.trackOf(transfer.before.head)),
                            static_cast<double>(model.trackOf(transfer.after.head)), instant.seek);
  const double spent = instant.seek * static_cast<double>(transfer.cost() - model.accessTime) +
                       instant.travel * static_cast<double>(model.accessTime);
  instant.clock = transfer.before.clock + static_cast<Milliseconds>(spent);
}

std::vector<double> paceOnDisk(const StepAnimation& animation) {
  const Replay& replay = animation.replay();
  std::vector<double> pace;
  for (const Substep& substep : animation.substeps()) {
    const auto events = substep.eventsIn(replay);
    const auto transfers =
        std::ranges::count_if(events, [&](const Event& event) { return usesDisk(event, replay); });
    const double usual = events.front().kind == Event::Kind::inspect ? inspectionPace : 1;
    pace.push_back(std::min(usual + transferPace * static_cast<double>(transfers), slowestPace));
  }
  return pace;
}

}  // namespace clockhand
