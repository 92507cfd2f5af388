#pragma once

#include <optional>
#include <vector>

#include <QWidget>

#include "ui/disk/disk_strip.h"

namespace clockhand {

class DiskMotion;
class StageView;

// The stage above a map of the disk, with blocks travelling between the two.
class DiskScene : public QWidget {
 public:
  // `aside` stands to the left of the stage.
  DiskScene(const DiskMotion& motion, QWidget* aside);

  // Where the travelling block is; nothing while none travels.
  std::optional<QRectF> traveller() const;

 protected:
  bool event(QEvent* event) override;

 private:
  class Overlay;

  DiskStrip strip() const;
  void follow();
  void paintOverlay(QPainter& painter) const;

  const DiskMotion& motion_;
  StageView* stage_;
  QWidget* stripRoom_;
  QWidget* overlay_;
  std::vector<DiskStrip::CachedBlock> cached_;
  int cachedAfterBeat_ = -1;
};

}  // namespace clockhand
