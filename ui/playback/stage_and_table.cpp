#include "ui/playback/stage_and_table.h"

#include <algorithm>

#include <QAction>
#include <QEvent>

#include "core/report/narration/step_words.h"
#include "ui/playback/frame_table_view.h"
#include "ui/playback/stage_view.h"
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

  // Queued, since the stages must have the new run before they say what room they want.
  connect(&stepper, &Stepper::timelinesChanged, this, &StageAndTable::readTimeline,
          Qt::QueuedConnection);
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
  const int leastStage =
      (zoomPixels(Zoom::full) > normalFontPixels ? 34 : 20) * zoomPixels(Zoom::full);
  std::uint32_t rows = leastRows();
  const int natural = heightOfTable(rows, em(*this));
  const bool open =
      openedByUser_.value_or(height() - natural >= leastStage && !stepper_.trace().recording());
  // A table that the user has opened in a low window gets smaller type, so that it loses no row.
  const int fitting = (room() - widget(0)->minimumSizeHint().height()) * em(*this) / natural;
  int unit = std::clamp(fitting, std::min(10, em(*this)), em(*this));
  // Further rows get the room that the stage can spare, and are worth slightly smaller type.
  if (int spare = open ? roomBesideStages() : 0; spare > natural) {
    while (unit > em(*this) * 6 / 7 && heightOfTable(table_->mostFrames(), unit) > spare) --unit;
    // A table that must scroll anyway need not squeeze the stage.
    if (heightOfTable(table_->mostFrames(), unit) > spare) spare -= 3 * em(*this);
    while (rows < table_->mostFrames() && heightOfTable(rows + 1, unit) <= spare) ++rows;
  }
  table_->setFont(sized(font(), unit));
  table_->setVisible(open);
  legend_->setVisible(open);
  widget(1)->setVisible(open || !isZoomedFar());  // The menus have all that its row has.
  fold_->setText(open ? "▾ Frame table" : "▸ Frame table");
  side_->setDirection(open ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
  side_->setStretch(side_->indexOf(policy_), open ? 0 : 1);
  const int least = fold_->sizeHint().height() + 2 * margin;
  widget(1)->setMaximumHeight(open ? QWIDGETSIZE_MAX : least);
  if (!open) forgetDragging();
  suggestSecondSize(open ? heightOfTable(rows, unit) : least);
}

// Addresses bring rows of their own, and need room on the stage.
std::uint32_t StageAndTable::leastRows() const {
  if (stepper_.trace().keepsAddresses()) return 2;
  if (table_->mostFrames() <= 6) return std::max(table_->mostFrames(), 3U);
  return stepper_.timeline()->spec().ways() ? 4 : 3;
}

int StageAndTable::roomBesideStages() const {
  constexpr std::uint32_t mostTabled = 40;  // Of a larger cache, a few more rows would not help.
  if (table_->mostFrames() > mostTabled || table_->mostFrames() <= leastRows()) return 0;
  int needed = (stepper_.trace().keepsAddresses() ? 21 : 14) * zoomPixels(Zoom::full);
  for (const StageView* stage : widget(0)->findChildren<StageView*>()) {
    const std::optional<int> wanted = stage->wantedHeight();
    if (!wanted) return 0;
    needed = std::max(needed, widget(0)->height() - stage->height() +
                                  *wanted * zoomPixels(Zoom::full) / normalFontPixels);
  }
  return room() - needed;
}

int StageAndTable::heightOfTable(std::uint32_t rows, int unit) const {
  return table_->heightFor(rows, unit) + 2 * margin;
}

}  // namespace clockhand
