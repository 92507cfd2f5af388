#include "ui/playback/stage_and_table.h"

#include <algorithm>

#include <QAction>
#include <QEvent>

#include "core/report/narration/step_words.h"
#include "ui/playback/frame_table_view.h"
#include "ui/playback/stepper.h"
#include "ui/render/painting.h"
#include "ui/render/theme.h"
#include "ui/widgets/apply_theme.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

constexpr int margin = 5;

}  // namespace

StageAndTable::StageAndTable(Stepper& stepper, QWidget* stage, QWidget* buttons)
    : Splitter(Qt::Vertical),
      stepper_(stepper),
      table_(new FrameTableView(stepper)),
      fold_(newButton({"", "Show or hide the frame table", "Show or hide the frame table (T)"})),
      policy_(named(new ElidedLabel, "Policy of the table")),
      legend_(mutedLabel()),
      side_(newColumn({fold_, policy_, {legend_, 1}, newRow({buttons})}, 3)),
      foldAction_(newAction("Show or hide the frame &table", Qt::Key_T, this, [this] {
        openedByUser_ = table_->isHidden();
        forgetDragging();
        shareRoom();
      })) {
  policy_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  legend_->setMinimumHeight(1);
  legend_->setAlignment(Qt::AlignLeft | Qt::AlignTop);
  addWidget(stage);
  addWidget(laidOut(new Card, newRow({side_, {table_, 1}}, 8), {8, margin, 8, margin}));
  setStretchFactor(0, 1);

  connect(fold_, &QPushButton::clicked, foldAction_, &QAction::trigger);

  connect(&stepper, &Stepper::timelinesChanged, this, &StageAndTable::readTimeline);
}

bool StageAndTable::event(QEvent* event) {
  const bool handled = QSplitter::event(event);
  const QEvent::Type type = event->type();
  if (type == QEvent::Resize || type == QEvent::LayoutRequest || type == QEvent::Show) shareRoom();
  return handled;
}

void StageAndTable::readTimeline() {
  policy_->setText(qs(cacheHeading(*stepper_.timeline())));
  policy_->setToolTip(plainToolTip(policy_->text()));
  legend_->setText(table_->legend());
  shareRoom();
}

// Any change of a layout calls this again. So it must not depend on what it sets, and must use only
// setters that do nothing for the same value.
void StageAndTable::shareRoom() {
  if (!stepper_.ready()) return;
  // Zooming in is for the stage, so then the table stays only where there is plenty of room.
  const int leastStage = (fullZoomPixels() > normalFontPixels ? 34 : 20) * fullZoomPixels();
  const int natural = wantedTableHeight(em(*this));
  const bool open =
      openedByUser_.value_or(height() - natural >= leastStage && !stepper_.trace().recording());
  // A table that the user has opened in a low window gets smaller type, so that it loses no row.
  const int fitting = (room() - widget(0)->minimumSizeHint().height()) * em(*this) / natural;
  table_->setFont(sized(font(), std::clamp(fitting, std::min(10, em(*this)), em(*this))));
  table_->setVisible(open);
  legend_->setVisible(open);
  fold_->setText(open ? "▾ Frame table" : "▸ Frame table");
  side_->setDirection(open ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
  side_->setStretch(side_->indexOf(policy_), open ? 0 : 1);
  const int least = fold_->sizeHint().height() + 2 * margin;
  widget(1)->setMaximumHeight(open ? QWIDGETSIZE_MAX : least);
  if (!open) forgetDragging();
  suggestSecondSize(open ? wantedTableHeight(em(*table_)) : least);
}

// A row for each frame if that takes little room, else a few rows.
int StageAndTable::wantedTableHeight(int unit) const {
  // Addresses bring rows of their own, and need room on the stage.
  const bool hasAddresses = stepper_.trace().keepsAddresses();
  const std::uint32_t alwaysWhole = hasAddresses ? 2 : 6;
  const std::uint32_t fewRows = hasAddresses ? 2 : stepper_.timeline()->spec().ways() ? 4 : 3;
  std::uint32_t rows = 1;
  for (const TimelinePtr& timeline : stepper_.timelines())
    rows = std::max(rows, timeline->frameCount());
  if (rows > 12 || (rows > alwaysWhole &&
                    table_->heightFor(rows, em(*this)) > height() * (hasAddresses ? 45 : 39) / 100))
    rows = fewRows;
  return table_->heightFor(std::max(rows, fewRows), unit) + 2 * margin;
}

}  // namespace clockhand
