#include "ui/playback/finder.h"

#include <array>

#include <QAction>
#include <QLineEdit>

#include "core/base/error.h"
#include "core/base/text.h"
#include "ui/playback/stepper.h"
#include "ui/widgets/apply_theme.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

enum Kind { miss, eviction, writeBack, disagreement, use };

struct Target {
  const char* name;
  Qt::Key key;
};
// F is for "fault": M answers a question of the Practice page.
constexpr std::array<Target, 5> targets{{{"miss", Qt::Key_F},
                                         {"eviction", Qt::Key_E},
                                         {"write-back", Qt::Key_W},
                                         {"disagreement", Qt::Key_D},
                                         {"use of a page", Qt::Key_U}}};

}  // namespace

Finder::Finder(Stepper& stepper)
    : stepper_(stepper),
      kind_(newComboBox("Find")),
      page_(named(new QLineEdit, "Page to find")),
      result_(named(new ElidedLabel, "Find result")) {
  for (const Target& target : targets) kind_->addItem(target.name);
  page_->setPlaceholderText("page");
  page_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  page_->hide();
  result_->setForegroundRole(QPalette::BrightText);
  result_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

  QPushButton* previous = newButton({"‹", "Find previous", "Go to the previous one"}, this,
                                    [this] { find(Direction::backward); });
  QPushButton* next = newButton({"›", "Find next", "Go to the next one"}, this,
                                [this] { find(Direction::forward); });
  QLayout* top = newRow({mutedLabel("Find"), kind_, previous, next}, 4);
  laidOut(this, newColumn({top, {newRow({{page_, 2}, {result_, 3}}, 4), 1}}, 2));

  foldWhenZoomedFar(*this);
  addMenuActions();
  connect(kind_, &QComboBox::currentIndexChanged, this, [this](int kind) {
    page_->setVisible(kind == use);
    result_->clear();
  });
  connect(page_, &QLineEdit::returnPressed, this, [this] { find(Direction::forward); });
  connect(&stepper, &Stepper::stepChanged, result_, &QLabel::clear);
}

void Finder::choosePage(PageId page) {
  kind_->setCurrentIndex(use);
  page_->setText(qs(stepper_.trace().names().text(page)));
  result_->clear();
}

void Finder::addMenuActions() {
  for (int kind = 0; kind < kind_->count(); ++kind) {
    for (const Direction direction : {Direction::forward, Direction::backward}) {
      const bool next = direction == Direction::forward;
      const QString text = (next ? "Next " : "Previous ") + kind_->itemText(kind);
      const QKeyCombination keys(next ? Qt::NoModifier : Qt::ShiftModifier, targets[kind].key);
      menuActions_.append(newAction(text, keys, this, [this, kind, direction] {
        kind_->setCurrentIndex(kind);
        find(direction);
      }));
    }
  }
}

void Finder::find(Direction direction) {
  if (!stepper_.ready()) return;
  try {
    if (const std::optional<Position> found = search(direction);
        found && *found <= stepper_.reach()) {
      stepper_.goTo(*found);
    } else {
      const QString what = kind_->currentIndex() == use ? "use" : kind_->currentText();
      result_->setText((direction == Direction::forward ? "No later " : "No earlier ") + what);
    }
  } catch (const Error& problem) {
    result_->setText(problem.what());
  }
}

std::optional<Position> Finder::search(Direction direction) {
  const Timeline& timeline = *stepper_.timeline();
  const Position from = stepper_.position();
  switch (kind_->currentIndex()) {
    case miss:
      return findOutcome(timeline, Outcome::miss, from, direction);
    case eviction:
      return findOutcome(timeline, Outcome::eviction, from, direction);
    case writeBack:
      return findOutcome(timeline, Outcome::writeBack, from, direction);
    case disagreement:
      if (stepper_.timelines().size() < 2) throw Error("There is only one cache");
      return findDisagreement(stepper_.timelines(), from, direction);
    default:
      return findUse(stepper_.trace(), chosenPage(), from, direction);
  }
}

// With none typed, it is the page of the step on show.
PageId Finder::chosenPage() {
  const Trace& trace = stepper_.trace();
  if (page_->text().trimmed().isEmpty()) {
    const Reference step = trace.steps()[std::max<Position>(stepper_.position(), 1) - 1];
    if (!step.hasPage()) throw Error("Type a page");
    choosePage(step.page());
    return step.page();
  }
  const std::optional<PageId> page = trace.names().find(trimmed(page_->text().toStdString()));
  if (!page) throw Error("Not in this trace");
  return *page;
}

}  // namespace clockhand
