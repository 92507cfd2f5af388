#include "ui/stage/stage_view.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/stage/cell_painter.h"
#include "ui/stage/staging.h"

namespace clockhand {
namespace {

const Layout::Cell* entryAt(const Layout& layout, const QPointF& point) {
  const auto found = std::ranges::find_if(layout.cells, [&](const Layout::Cell& cell) {
    return cell.page != noPage && cell.rect.contains(point);
  });
  return found == layout.cells.end() ? nullptr : &*found;
}

// "frame 2: 3, R 0"
QString inWords(const Layout::Cell& cell, const Picture& picture, const PageNames& names) {
  const QString name = qs(names.text(cell.page));
  if (cell.slot >= picture.room) return "ghost: " + name;
  QString text = QString("frame %1: %2").arg(QString::number(cell.slot + 1), name);
  for (const Detail& detail : detailsOf(picture, picture.entries[cell.slot]))
    text += ", " + detail.text;
  return text;
}

}  // namespace

StageView::StageView() {
  setAccessibleName("Stage");
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

StageView::~StageView() = default;

void StageView::setStory(StoryPtr story, double time) {
  story_ = std::move(story);
  time_ = std::clamp<double>(time, 0, story_->length());
  staging_.reset();
  describe();
  update();
}

void StageView::setTime(double time) {
  if (!story_) return;
  const int old = beat();
  time_ = std::clamp<double>(time, 0, story_->length());
  if (beat() != old) {
    staging_.reset();
    describe();
  }
  update();
}

const Layout& StageView::places() const {
  return staging().layout();
}

QSize StageView::minimumSizeHint() const {
  return {140, 130};
}

bool StageView::event(QEvent* event) {
  if (event->type() == QEvent::Resize || event->type() == QEvent::FontChange) {
    staging_.reset();
    if (story_) describe();
  }
  if (event->type() != QEvent::ToolTip || !story_) return QWidget::event(event);
  const auto& help = static_cast<QHelpEvent&>(*event);
  const Layout::Cell* cell = entryAt(places(), help.pos());
  QToolTip::showText(
      help.globalPos(),
      cell ? plainToolTip(inWords(*cell, staging().shot().picture, story_->names())) : "", this);
  return true;
}

void StageView::paintEvent(QPaintEvent*) {
  if (!story_) return;
  QPainter painter(this);
  staging().paint(painter, Theme::of(*this), beat() == 0 ? 1 : time_ - (beat() - 1));
}

void StageView::mousePressEvent(QMouseEvent* event) {
  const Layout::Cell* cell = story_ ? entryAt(places(), event->position()) : nullptr;
  if (cell) Q_EMIT pageClicked(PageId{cell->page});
  event->ignore();
}

int StageView::beat() const {
  return static_cast<int>(std::ceil(time_));
}

const Staging& StageView::staging() const {
  if (!staging_) {
    QFont inPixels = font();
    inPixels.setPixelSize(em(*this));
    staging_ = std::make_unique<Staging>(story_, beat(), size(), inPixels);
  }
  return *staging_;
}

// For screen readers: what is drawn, in the order in which it stands.
void StageView::describe() {
  const Picture& picture = staging().shot().picture;
  QStringList parts;
  int list = -1;
  for (const Layout::Cell& cell : places().cells) {
    if (cell.page == noPage) continue;
    parts.append(inWords(cell, picture, story_->names()));
    if (picture.lists.size() > 1 && std::exchange(list, cell.list) != cell.list) {
      parts.back().prepend(qs(picture.lists[cell.list].title) + ": ");
    }
  }
  if (parts.isEmpty()) parts.append("empty");
  if (picture.hand < picture.frameCount)
    parts.append(QString("hand at frame %1").arg(picture.hand + 1));
  if (picture.gauge) parts.append(qs(picture.gauge->label) + ": " + qs(picture.gauge->levelText()));
  if (!staging().shot().marks.banner.empty()) parts.append(qs(staging().shot().marks.banner));
  setAccessibleDescription(parts.join("; "));
}

}  // namespace clockhand
