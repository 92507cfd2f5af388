#include "ui/playback/transport_bar.h"

#include <algorithm>

#include <QAction>
#include <QComboBox>
#include <QPushButton>

#include "ui/playback/scrubber.h"
#include "ui/playback/stepper.h"
#include "ui/widgets/flat_style.h"
#include "ui/widgets/widgets.h"
#include "ui/widgets/wrapping_row.h"

namespace clockhand {

TransportBar::TransportBar(Stepper& stepper) : stepper_(stepper), layout_(new WrappingRow(this)) {
  setBackgroundRole(QPalette::Base);
  setAutoFillBackground(true);
  layout_->setContentsMargins(10, 7, 10, 7);
  layout_->setSpacing(6);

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

  addButton(start, "Start", "|◀");
  addButton(back, "Back", "◀");
  QPushButton* playButton = addButton(play, "Play", "▶  Play");
  playButton->setProperty(FlatStyle::primary, true);
  playButton->setMinimumWidth(playButton->sizeHint().width() * 5 / 4);
  addButton(forward, "Forward", "▶");
  addButton(end, "End", "▶|");
  addStepSize();
  layout_->addGroup({mutedLabel("Whole trace"), new Scrubber(stepper)});
  addSpeed();

  connect(&stepper, &Stepper::playingChanged, playButton, [this, playButton] {
    playButton->setText(stepper_.playing() ? "❚❚  Pause" : "▶  Play");
  });
}

QAction* TransportBar::addMove(const QString& text, const QKeySequence& keys,
                               const std::function<void()>& move) {
  menuActions_.append(newAction(text, keys, this, move));
  return menuActions_.back();
}

QPushButton* TransportBar::addButton(QAction* action, const QString& name, const QString& glyph) {
  auto* button = named(new QPushButton(glyph), name);
  button->setToolTip(
      QString("%1 (%2)").arg(action->text().remove('&'), action->shortcut().toString()));
  button->setProperty(FlatStyle::square, glyph.size() <= 2);
  connect(button, &QPushButton::clicked, action, &QAction::trigger);
  layout_->addWidget(button);
  return button;
}

void TransportBar::addStepSize() {
  auto* size = named(new QComboBox, "Step size");
  size->addItems({"By reference", "By action"});
  size->setToolTip("Step a whole reference, or each inspection, bit change, eviction and load (A)");
  QAction* byAction = addMove("Step by &action", Qt::Key_A,
                              [size] { size->setCurrentIndex(1 - size->currentIndex()); });
  byAction->setCheckable(true);
  connect(size, &QComboBox::currentIndexChanged, this, [this, byAction](int index) {
    byAction->setChecked(index == 1);
    stepper_.setByAction(index == 1);
  });
  layout_->addWidget(size);
}

void TransportBar::addSpeed() {
  auto* speed = named(new QComboBox, "Speed");
  for (const double factor : {0.25, 0.5, 1.0, 2.0, 4.0, 16.0, 64.0})
    speed->addItem(QString("%1×").arg(factor), factor);
  speed->setCurrentText("1×");
  speed->setToolTip("The speed of the animation (, and .)");
  connect(speed, &QComboBox::currentIndexChanged, this,
          [this, speed] { stepper_.setSpeed(speed->currentData().toDouble()); });
  const auto shift = [speed](int by) {
    speed->setCurrentIndex(std::clamp(speed->currentIndex() + by, 0, speed->count() - 1));
  };
  addMove("Faster", Qt::Key_Period, [shift] { shift(1); });
  addMove("Slower", Qt::Key_Comma, [shift] { shift(-1); });
  layout_->addWidget(speed);
}

}  // namespace clockhand
