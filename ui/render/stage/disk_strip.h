#pragma once

#include <span>

#include <QRectF>

#include "core/labs/disk/transfer.h"

class QPainter;

namespace clockhand {

struct DiskInstant;
struct Theme;

// A map of the disk: a column for each track, its blocks from top to bottom, and the head.
class DiskStrip {
 public:
  struct CachedBlock {
    Block block = 0;
    bool dirty = false;
  };

  // The map does not grow with the zoom, which is for the cache.
  static DiskStrip atFootOf(const QSizeF& stage, const DiskModel& model, double fontPixels);

  double top() const { return area_.top(); }
  double em() const { return em_; }

  // Never too small to see.
  QRectF blockRect(Block block) const;
  void paint(QPainter& painter, const Theme& theme, std::span<const CachedBlock> cached,
             const DiskInstant& instant) const;

 private:
  DiskStrip(const QRectF& area, const DiskModel& model, double em);

  double middleOf(double track) const;
  // A line's box, centred on `x` as far as the strip's ends allow.
  QRectF labelBox(double x, double top, double width) const;
  void paintHeading(QPainter& painter, const Theme& theme) const;
  void paintMap(QPainter& painter, const Theme& theme) const;
  void paintAxis(QPainter& painter, const Theme& theme, const QRectF& keptClear) const;
  void paintSeek(QPainter& painter, const Theme& theme, const DiskInstant& instant,
                 const Transfer& transfer) const;
  QRectF paintHead(QPainter& painter, const Theme& theme, double track) const;

  QRectF area_;
  QRectF map_;
  DiskModel model_;
  Block tracks_;
  Block rows_;
  double em_;
};

}  // namespace clockhand
