#include "ui/disk/disk_scene.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <QEvent>
#include <QGridLayout>
#include <QPainter>

#include "ui/common/painting.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/disk/disk_motion.h"
#include "ui/disk/disk_session.h"
#include "ui/playback/stepper.h"
#include "ui/stage/cell_painter.h"
#include "ui/stage/layout.h"
#include "ui/stage/stage_view.h"

namespace clockhand {

// Lies over the stage and the strip's room, so that a block can cross from one to the other.
class DiskScene::Overlay : public QWidget {
 public:
  explicit Overlay(DiskScene& scene) : QWidget(&scene), scene_(scene) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
  }

 protected:
  void paintEvent(QPaintEvent*) override {
    if (!scene_.stage_->story()) return;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    scene_.paintOverlay(painter);
  }

 private:
  DiskScene& scene_;
};

DiskScene::DiskScene(const DiskMotion& motion, QWidget* aside)
    : motion_(motion), stage_(new StageView), stripRoom_(named(new QWidget, "Disk strip")) {
  setAccessibleName("Cache and disk");
  auto* layout = new QGridLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setHorizontalSpacing(14);
  layout->setVerticalSpacing(2);
  layout->addWidget(aside, 0, 0);
  layout->addWidget(stage_, 0, 1);
  layout->addWidget(stripRoom_, 1, 0, 1, 2);
  layout->setColumnStretch(1, 1);
  overlay_ = new Overlay(*this);

  connect(&motion, &DiskMotion::stepChanged, this, [this] {
    stage_->setStory(motion_.stepper().story(0), motion_.instant().stageTime);
    cachedAfterBeat_ = -1;
  });
  connect(&motion, &DiskMotion::moved, this, &DiskScene::follow);
}

std::optional<QRectF> DiskScene::traveller() const {
  const Transfer* transfer = motion_.latest();
  const double travel = motion_.instant().travel;
  if (!transfer || transfer->op == Op::sync || travel <= 0 || travel >= 1) return std::nullopt;

  const Layout& places = stage_->places();
  const bool reads = transfer->op == Op::read;
  QRectF inCache = places.incoming;
  if (transfer->frame != noSlot && !(reads && motion_.fetchesToWing())) {
    const Layout::Cell* cell = places.placeOf(transfer->frame);
    inCache = cell ? cell->rect : boxAround(places.body.center(), inCache.size());
  }
  inCache.translate(stage_->pos());
  const QRectF onDisk =
      boxAround(strip().blockRect(transfer->after.head).center(), QSizeF(2.6, 1.5) * em(*this));
  QRectF rect = between(onDisk, inCache, reads ? travel : 1 - travel);
  rect.moveLeft(std::max(1.0, std::min(rect.left(), width() - rect.width() - 1)));
  return rect;
}

bool DiskScene::event(QEvent* event) {
  if (event->type() == QEvent::Resize) overlay_->setGeometry(rect());
  if (event->type() == QEvent::Polish || event->type() == QEvent::FontChange) {
    stripRoom_->setFixedHeight(static_cast<int>(std::ceil(DiskStrip::heightInEms * em(*this))));
  }
  return QWidget::event(event);
}

DiskStrip DiskScene::strip() const {
  return {stripRoom_->geometry(), motion_.run().model, static_cast<double>(em(*this))};
}

void DiskScene::follow() {
  const DiskInstant& instant = motion_.instant();
  stage_->setTime(instant.stageTime);
  const auto beat = static_cast<int>(instant.stageTime);
  if (std::exchange(cachedAfterBeat_, beat) != beat) {
    const Picture picture = stage_->story()->scene(beat).to.picture;
    cached_.clear();
    for (const Picture::Entry& entry : std::span(picture.entries).first(picture.room)) {
      if (!entry.empty()) cached_.push_back({motion_.run().blocks[entry.page], entry.dirty});
    }
  }
  stripRoom_->setAccessibleDescription(
      QString("head at track %1").arg(motion_.run().model.trackOf(instant.settled.head)));
  overlay_->update();
}

void DiskScene::paintOverlay(QPainter& painter) const {
  const Theme& theme = Theme::of(*this);
  const double unit = em(*this);
  // The strip takes the place of the stage's own small disk.
  painter.fillRect(stage_->places().disk.translated(stage_->pos()).adjusted(-1, -1, 1, 1),
                   theme.card);
  const Transfer* transfer = motion_.latest();
  strip().paint(painter, theme, cached_, motion_.instant(), transfer);

  const auto rect = traveller();
  if (!rect) return;
  const bool reads = transfer->op == Op::read;
  const QPointF home = strip().blockRect(transfer->after.head).center();
  QColor trail = reads ? theme.accent : theme.dirty;
  trail.setAlphaF(0.45F);
  painter.setPen(QPen(trail, 1.5, Qt::DotLine));
  painter.drawLine(home, rect->center());
  paintCell(painter, *rect,
            {reads ? CellFace::Role::wanted : CellFace::Role::dirtyCopy,
             qs(stage_->story()->names().text(transfer->page))},
            theme, unit);
}

}  // namespace clockhand
