#include "ui/render/stage/disk_strip.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/ticks.h"
#include "core/base/text.h"
#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/stage/disk_layer.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

constexpr double stripLabelType = 0.86;  // In ems, like captionHeight.
constexpr double captionHeight = 1.3;
constexpr double leastMark = 4;  // In pixels.

}  // namespace

DiskStrip::DiskStrip(const QRectF& area, const DiskModel& model, double em)
    : area_(area),
      map_(area.adjusted(0.3 * em, 2.9 * em, -0.3 * em, -1.9 * em)),
      model_(model),
      tracks_(model.trackOf(model.blocks - 1) + 1),
      rows_(std::min(model.blocksPerTrack, model.blocks)),
      em_(em) {}

DiskStrip DiskStrip::atFootOf(const QSizeF& stage, const DiskModel& model, double fontPixels) {
  const double em = std::min<double>(fontPixels, normalFontPixels);
  const double height = 8.6 * em;
  return {{0, stage.height() - height, stage.width(), height}, model, em};
}

QRectF DiskStrip::blockRect(Block block) const {
  const double height = map_.height() / static_cast<double>(rows_);
  const QPointF centre(middleOf(static_cast<double>(model_.trackOf(block))),
                       map_.top() + (static_cast<double>(block % rows_) + 0.5) * height);
  return boxAround(centre, {std::max(map_.width() / static_cast<double>(tracks_) - 1, leastMark),
                            std::max(height - 1, leastMark)});
}

void DiskStrip::paint(QPainter& painter, const Theme& theme, std::span<const CachedBlock> cached,
                      const DiskInstant& instant) const {
  const Transfer* transfer = instant.latest;
  paintHeading(painter, theme);
  paintMap(painter, theme);
  if (transfer) paintSeek(painter, theme, instant, *transfer);
  for (const CachedBlock& each : cached) {
    painter.fillRect(blockRect(each.block), each.dirty ? theme.dirty : theme.accent);
  }
  paintAxis(painter, theme, paintHead(painter, theme, instant.track));
}

double DiskStrip::middleOf(double track) const {
  return map_.left() + (track + 0.5) * map_.width() / static_cast<double>(tracks_);
}

QRectF DiskStrip::labelBox(double x, double top, double width) const {
  const double left = std::max(area_.left(), std::min(x - width / 2, area_.right() - width));
  return {left, top, width, captionHeight * em_};
}

void DiskStrip::paintHeading(QPainter& painter, const Theme& theme) const {
  painter.setPen(theme.border);
  painter.drawLine(area_.topLeft() + QPointF(0, 0.5), area_.topRight() + QPointF(0, 0.5));
  QRectF line(area_.left(), area_.top() + 0.25 * em_, area_.width(), captionHeight * em_);
  const TextStyle right{stripLabelType * em_, theme.muted, false, Qt::AlignRight};
  const auto legend = [&](const QString& text, const QColor& colour) {
    line.setRight(line.right() - drawText(painter, line, text, right) - 0.7 * em_);
    drawBox(painter, boxAround({line.right(), line.center().y()}, {0.66 * em_, 0.66 * em_}), 2,
            colour);
    line.setRight(line.right() - 1.3 * em_);
  };
  legend("cached and dirty", theme.dirty);
  legend("cached and clean", theme.accent);
  line.setLeft(line.left() + 0.6 * em_ +
               drawText(painter, line, "Disk", {em_, theme.muted, true, Qt::AlignLeft}));
  drawText(painter, line,
           qs(counted(tracks_, "track") + " of " + counted(rows_, "block") + ", a column each"),
           {stripLabelType * em_, theme.muted, false, Qt::AlignLeft});
}

void DiskStrip::paintMap(QPainter& painter, const Theme& theme) const {
  painter.fillRect(map_, blend(theme.well, theme.border, 0.55));
  const double pitch = map_.width() / static_cast<double>(tracks_);
  for (Block track = 1; track < tracks_ && pitch > leastMark; ++track) {
    const double x = map_.left() + static_cast<double>(track) * pitch;
    painter.fillRect(QRectF(x - 0.5, map_.top(), 1, map_.height()), theme.card);
  }
  const double height = map_.height() / static_cast<double>(rows_);
  for (Block row = 1; row < rows_ && height > leastMark; ++row) {
    const double y = map_.top() + static_cast<double>(row) * height;
    painter.fillRect(QRectF(map_.left(), y - 0.5, map_.width(), 1), theme.card);
  }
  if (const Block used = model_.blocks % rows_; used != 0) {
    const QPointF corner(map_.right() - pitch, map_.top() + static_cast<double>(used) * height);
    painter.fillRect(QRectF(corner, map_.bottomRight()), theme.card);
  }
}

void DiskStrip::paintAxis(QPainter& painter, const Theme& theme, const QRectF& keptClear) const {
  const TextStyle type{stripLabelType * em_, theme.muted};
  const double widest =
      textWidth("block " + qs(grouped(model_.blocks)), painter.font(), type.pixels) + em_;
  const double least = static_cast<double>(tracks_) * widest / std::max(map_.width(), 1.0);
  const auto step = static_cast<Block>(roundStep(std::max(least, 1.0)));
  for (Block track = 0; track < tracks_; track += step) {
    const QString text = "block " + qs(grouped(track * rows_));
    const double x = middleOf(static_cast<double>(track));
    const QRectF box =
        labelBox(x, map_.bottom() + 0.5 * em_, textWidth(text, painter.font(), type.pixels) + 2);
    if (box.intersects(keptClear.adjusted(-0.4 * em_, 0, 0.4 * em_, 0))) continue;
    painter.fillRect(QRectF(x - 0.5, map_.bottom() + 1, 1, 0.4 * em_), theme.outline);
    drawText(painter, box, text, type);
  }
}

void DiskStrip::paintSeek(QPainter& painter, const Theme& theme, const DiskInstant& instant,
                          const Transfer& transfer) const {
  const QColor& colour = transfer.op == Op::write ? theme.dirty : theme.accent;
  const double from = middleOf(static_cast<double>(model_.trackOf(transfer.before.head)));
  const double to = middleOf(static_cast<double>(model_.trackOf(transfer.after.head)));
  const QRectF crossed(QPointF(from, map_.top()), QPointF(middleOf(instant.track), map_.bottom()));
  painter.fillRect(crossed.normalized(), translucent(colour, 0.18F));
  if (transfer.op != Op::sync) {
    drawBox(painter, blockRect(transfer.after.head).adjusted(-1, -1, 1, 1), 1, Qt::transparent,
            QPen(colour, 1.5));
  }
  const QString text = qs(transfer.text(model_));
  const TextStyle type{stripLabelType * em_, colour, true};
  drawText(painter,
           labelBox((from + to) / 2, map_.top() - (captionHeight + 0.15) * em_,
                    textWidth(text, painter.font(), type.pixels, true) + 2),
           text, type);
}

QRectF DiskStrip::paintHead(QPainter& painter, const Theme& theme, double track) const {
  const double x = middleOf(track);
  const double width = std::max(map_.width() / static_cast<double>(tracks_), leastMark) + 3;
  drawBox(painter, boxAround({x, map_.center().y()}, {width, map_.height() + 4}), 2,
          Qt::transparent, QPen(theme.text, 1.8));
  const QString text = "head: track " + qs(grouped(static_cast<Block>(std::llround(track))));
  const TextStyle type{stripLabelType * em_, theme.card, true};
  const QRectF label = labelBox(x, map_.bottom() + 0.55 * em_,
                                textWidth(text, painter.font(), type.pixels, true) + em_);
  drawBox(painter, label, 0.3 * em_, theme.text);
  drawPointer(painter, {x, map_.bottom() + 1}, {0, 0.55 * em_ + 1}, 0.4 * em_, theme.text);
  drawText(painter, label, text, type);
  return label;
}

}  // namespace clockhand
