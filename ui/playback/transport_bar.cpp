#include "ui/playback/transport_bar.h"

#include <algorithm>

#include <QAction>

#include "ui/playback/scrubber.h"
#include "ui/playback/stepper.h"
#include "ui/widgets/flat_style.h"
#include "ui/widgets/widgets.h"
#include "ui/widgets/wrapping_row.h"

namespace clockhand {

namespace {

QPushButton* buttonFor(QAction* action, ButtonLook look) {
  look.toolTip = action->text().remove('&') + " (" + action->shortcut().toString() + ")";
  return newButton(look, action, &QAction::trigger);
}

}  // namespace

TransportBar::TransportBar(Stepper& stepper) : stepper_(stepper) {
  setBackgroundRole(QPalette::Base);
  setAutoFillBackground(true);

  QAction* forward = addMove("Step &forward", Qt::Key_Right, [this] { stepper_.forward(); });
  QAction* back = addMove("Step &back", Qt::Key_Left, [this] { stepper_.back(); });
  QAction* play = addMove("&Play or pause", Qt::Key_Space,
                          [this] { stepper_.setPlaying(!stepper_.playing()); });
  QAction* start = addMove("To the &start", Qt::Key_Home, [this] { stepper_.goTo(0); });
  QAction* end = addMove("To the &end", Qt::Key_End, [this] { stepper_.goTo(stepper_.length()); });
  addMove("&Replay this step", Qt::Key_R, [this] { stepper_.replay(); });
  const auto tenth = [this] { return std::max<Position>(1, stepper_.length() / 10); };
  addMove("A tenth forward", Qt::Key_PageDown, [this, tenth] {
    stepper_.goTo(stepper_.position() + std::min(tenth(), stepper_.length() - stepper_.position()));
  });
  addMove("A tenth back", Qt::Key_PageUp, [this, tenth] {
    stepper_.goTo(stepper_.position() - std::min(tenth(), stepper_.position()));
  });

  QPushButton* playButton = buttonFor(play, {.text = "▶  Play", .name = "Play", .primary = true});
  playButton->setMinimumWidth(playButton->sizeHint().width() * 5 / 4);
  auto* row = new WrappingRow(
      {buttonFor(start, {"|◀", "Start"}), buttonFor(back, {"◀", "Back"}), playButton,
       buttonFor(forward, {"▶", "Forward"}), buttonFor(end, {"▶|", "End"}), newStepSizeBox(),
       labelled("Whole trace", new Scrubber(stepper)), newSpeedChoice()},
      6);
  laidOut(this, row, {10, 7, 10, 7});

  connect(&stepper, &Stepper::playingChanged, playButton, [this, playButton] {
    playButton->setText(stepper_.playing() ? "❚❚  Pause" : "▶  Play");
  });
}

QAction* TransportBar::addMove(const QString& text, const QKeySequence& keys,
                               const std::function<void()>& move) {
  menuActions_.append(newAction(text, keys, this, move));
  return menuActions_.back();
}

QWidget* TransportBar::newStepSizeBox() {
  QComboBox* size =
      newComboBox("Step size", {"By reference", "By action"},
                  "Step a whole reference, or each inspection, bit change, eviction and load (A)");
  QAction* byAction = addMove("Step by &action", Qt::Key_A,
                              [size] { size->setCurrentIndex(1 - size->currentIndex()); });
  byAction->setCheckable(true);
  connect(size, &QComboBox::currentIndexChanged, this, [this, byAction](int index) {
    byAction->setChecked(index == 1);
    stepper_.setByAction(index == 1);
  });
  return size;
}

QWidget* TransportBar::newSpeedChoice() {
  QComboBox* speed = newSpeedBox(std::array{0.25, 0.5, 1.0, 2.0, 4.0, 16.0, 64.0});
  speed->setToolTip("The speed of the animation (, and .)");
  connect(speed, &QComboBox::currentIndexChanged, this,
          [this, speed] { stepper_.setSpeed(speed->currentData().toDouble()); });
  const auto shift = [speed](int by) {
    speed->setCurrentIndex(std::clamp(speed->currentIndex() + by, 0, speed->count() - 1));
  };
  addMove("Faster", Qt::Key_Period, [shift] { shift(1); });
  addMove("Slower", Qt::Key_Comma, [shift] { shift(-1); });
  return speed;
}

}  // namespace clockhand
