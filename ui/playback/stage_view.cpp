#include "ui/playback/stage_view.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/lists.h"
#include "ui/base/events.h"
#include "ui/render/painting.h"
#include "ui/render/stage/cell_painter.h"
#include "ui/render/stage/transition.h"
#include "ui/render/theme.h"
#include "ui/widgets/apply_theme.h"
#include "ui/widgets/glossary.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

const Layout::Cell* entryAt(const Transition& transition, const QPointF& point) {
  const std::vector<Layout::Cell>& cells = transition.layout().cells;
  const auto found = std::ranges::find_if(cells, [&](const Layout::Cell& cell) {
    return cell.page != noPage &&
           cell.rect.contains(point - transition.accessPath().cacheArea().topLeft());
  });
  return found == cells.end() ? nullptr : &*found;
}

// "frame 2: 3, R 0"
QString inWords(const Layout::Cell& cell, const Snapshot& snapshot,
                const StepAnimation& animation) {
  const auto& [picture, marks] = snapshot;
  const EntryLabels labels(animation);
  const QString name = qs(animation.names().text(cell.page));
  if (cell.slot >= picture.room) return "ghost: " + name;
  QString text = labels.caption(cell.slot) + ": " + name;
  if (labels.byTag()) text += ", " + labels.name(cell.page);
  if (!picture.sets.empty()) text.prepend(QString("set %1, ").arg(cell.slot / picture.ways()));
  for (const Detail& detail : labels.details(picture, picture.entries[cell.slot]))
    text += ", " + detail.text;
  if (const QString time = labels.tableTime(cell.page, marks); !time.isEmpty()) text += ", " + time;
  return text;
}

}  // namespace

StageView::StageView() {
  setAccessibleName("Cache");
  giveZoom(*this, Zoom::full);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
  setToolTips(*this, [this](const QPoint& point) { return animation_ ? toolTipAt(point) : ""; });
  onRoomChanged(*this, [this] {
    if (animation_) setAnimation(animation_, time_, disk_);
    Q_EMIT roomChanged();
  });
}

StageView::~StageView() = default;

void StageView::setAnimation(StepAnimationPtr animation, double time, DiskLayerPtr disk) {
  if (!animation_ || &animation_->timeline() != &animation->timeline()) {
    measuredWidth_ = 0;
    updateGeometry();
    Q_EMIT roomChanged();
  }
  animation_ = std::move(animation);
  disk_ = std::move(disk);
  time_ = std::clamp<double>(time, 0, animation_->length());
  transition_.reset();
  describe();
  update();
}

void StageView::setTime(double time) {
  if (!animation_) return;
  const int old = substep();
  time_ = std::clamp<double>(time, 0, animation_->length());
  if (substep() != old) {
    transition_.reset();
    describe();
  }
  update();
}

const Layout& StageView::places() const {
  return transition().layout();
}

int StageView::fittingPixels() const {
  if (!animation_) return INT_MAX;
  return Transition(animation_, 0, size(), sized(font(), em(*this))).fontPixels();
}

void StageView::limitFont(int mostPixels) {
  if (std::exchange(mostPixels_, mostPixels) != mostPixels && animation_)
    setAnimation(animation_, time_, disk_);
}

std::optional<int> StageView::wantedHeight() const {
  if (!animation_ || std::exchange(measuredWidth_, width()) == width()) return wantedHeight_;
  wantedHeight_.reset();
  for (int ems = 10; ems <= 30 && !wantedHeight_; ++ems) {
    const Transition tried(animation_, 0, QSize(width(), ems * normalFontPixels),
                           sized(font(), normalFontPixels));
    if (tried.layout().fit == Layout::Fit::whole && tried.fontPixels() == normalFontPixels)
      wantedHeight_ = ems * normalFontPixels;
  }
  return wantedHeight_;
}

QSize StageView::minimumSizeHint() const {
  return {140, 130};
}

QString StageView::toolTipAt(const QPoint& point) const {
  const Picture& picture = transition().snapshot().picture;
  const Layout::Cell* cell = entryAt(transition(), point);
  if (!cell) return glossaryTip(qs(transformed(picture.lists, &Picture::List::title)).join(' '));
  const QString words = inWords(*cell, transition().snapshot(), transition().activeCache());
  return glossaryTip(words, words);
}

void StageView::paintEvent(QPaintEvent*) {
  if (!animation_) return;
  QPainter painter(this);
  transition().paint(painter, Theme::of(*this), substep() == 0 ? 1 : time_ - (substep() - 1));
}

void StageView::mousePressEvent(QMouseEvent* event) {
  const Layout::Cell* cell = animation_ ? entryAt(transition(), event->position()) : nullptr;
  if (cell) Q_EMIT pageClicked(PageId{cell->page});
  event->ignore();
}

int StageView::substep() const {
  return static_cast<int>(std::ceil(time_));
}

const Transition& StageView::transition() const {
  if (!transition_) {
    const QFont inPixels = sized(font(), std::min(em(*this), mostPixels_));
    transition_ = std::make_unique<Transition>(animation_, substep(), size(), inPixels, disk_);
    transition_->follow(followed_);
  }
  return *transition_;
}

// For screen readers: what is drawn, in the order in which it stands.
void StageView::describe() {
  const auto& [picture, marks] = transition().snapshot();
  QStringList parts;
  int list = -1;
  for (const Layout::Cell& cell : places().cells) {
    if (cell.page == noPage) continue;
    parts.append(inWords(cell, transition().snapshot(), transition().activeCache()));
    if (picture.lists.size() > 1 && std::exchange(list, cell.list) != cell.list) {
      parts.back().prepend(qs(picture.lists[cell.list].title) + ": ");
    }
  }
  if (parts.isEmpty()) parts.append("empty");
  if (picture.hand < picture.frameCount)
    parts.append("hand at " + EntryLabels(transition().activeCache()).caption(picture.hand));
  if (const Hierarchy& place = transition().activeCache().timeline().spec().hierarchy();
      place.hasChain() || place.depth != 1)
    parts.prepend(qs(place.placeName()));
  if (const QString address = transition().accessPath().addressInWords(); !address.isEmpty())
    parts.prepend(address);
  if (const QString code = transition().program().inWords(); !code.isEmpty()) parts.prepend(code);
  if (marks.set) parts.append(qs(marks.setChoice));
  if (picture.gauge) parts.append(qs(picture.gauge->label) + ": " + qs(picture.gauge->levelText()));
  if (!marks.banner.empty()) parts.append(qs(marks.banner));
  if (followed_ != noPage) parts.append("marked: " + qs(animation_->names().text(followed_)));
  if (disk_) {
    parts.append(QString("head at track %1")
                     .arg(disk_->run().model.trackOf(disk_->at(substep()).settled.head)));
  }
  setAccessibleDescription(parts.join("; "));
}

}  // namespace clockhand
