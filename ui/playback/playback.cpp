#include "ui/playback/playback.h"

#include <algorithm>
#include <utility>

#include <QAction>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "ui/playback/finder.h"
#include "ui/playback/position_box.h"
#include "ui/playback/tape_view.h"
#include "ui/playback/transport_bar.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

Pane paneOf(const TimelinePtr& timeline) {
  return {timeline->spec(), timeline->frames()};
}

std::vector<TimelinePtr> runPanes(const TracePtr& trace, const std::vector<Pane>& panes,
                                  std::vector<TimelinePtr> known, Progress& progress) {
  std::vector<TimelinePtr> timelines;
  for (const Pane& pane : panes) {
    const TimelinePtr* found = findBy(known, pane, paneOf);
    timelines.push_back(
        found ? *found : std::make_shared<Timeline>(trace, pane.spec, pane.frames, progress));
    known.push_back(timelines.back());
  }
  return timelines;
}

}  // namespace

Playback::Playback(Document& document, QWidget& window)
    : QObject(&window), document_(document), stepper_(this), runner_("Running the trace", this) {
  auto* transport = new TransportBar(stepper_);
  transport_ = transport;
  transport->setParent(&window);
  actions_ = transport->menuActions();
  addTapeBar(window);
  actions_.append(newSeparator(this));
  actions_.append(
      newAction("Explain the &next cache", Qt::Key_N, this, [this] { activateNextPane(); }));
  actions_.append(newAction("Return from a &link", Qt::Key_Backspace, this,
                            [this] { stepper_.returnFromLink(); }));

  connect(&document, &Document::replaced, this, [this] {
    stepper_.setActive(0);
    opening_ = true;
  });
  connect(&document, &Document::traceChanged, this, &Playback::run);
  connect(&document, &Document::panesChanged, this, &Playback::run);
  connect(&document, &Document::positionChanged, this, [this] {
    if (onPresentTrace() && !stepper_.quiz() && stepper_.position() != document_.position()) {
      stepper_.goTo(document_.position());
    }
  });
  connect(&stepper_, &Stepper::stepChanged, this, [this] {
    if (onPresentTrace() && !stepper_.quiz()) document_.setPosition(stepper_.position());
  });
  run();
}

std::size_t Playback::activePane() const {
  return std::min(stepper_.active(), document_.panes().size() - 1);
}

const Pane& Playback::pane() const {
  return document_.panes()[activePane()];
}

void Playback::activateNextPane() {
  stepper_.setActive((activePane() + 1) % document_.panes().size());
}

void Playback::endQuiz() {
  stepper_.setQuiz({});
  stepper_.goTo(document_.position());
}

QString Playback::stillShown() const {
  const auto shown = transformed(transformed(stepper_.timelines(), paneOf), paneText);
  if (shown.empty()) return {};
  return QString("The last good run is still shown: %1%2.")
      .arg(qs(listed(shown)), onPresentTrace() ? "" : ", on the earlier references");
}

void Playback::addTapeBar(QWidget& window) {
  auto* position = new PositionBox(stepper_);
  finder_ = new Finder(stepper_);
  QLayout* row = newRow({position, {new TapeView(stepper_), 1}, finder_}, 12);
  tapeBar_ = laidOut(new Card(&window), row, {12, 7, 10, 3});
  connect(position, &PositionBox::editingDone, this, &Playback::editingDone);
  actions_ << newSeparator(this)
           << newAction("&Go to reference…", QKeySequence("Ctrl+G"), this,
                        [position] { position->edit(); })
           << finder_->menuActions();
}

void Playback::run() {
  using Request = std::pair<TracePtr, std::vector<Pane>>;
  runner_.want(
      Request(document_.trace(), document_.panes()),
      [known = onPresentTrace() ? stepper_.timelines() : std::vector<TimelinePtr>()](
          const Request& input, Progress& progress) {
        return runPanes(input.first, input.second, known, progress);
      },
      [this](std::vector<TimelinePtr> timelines) {
        // Nothing of a new run is revealed until its quiz has begun.
        if (stepper_.quiz()) stepper_.setQuiz(Stepper::Quiz());
        stepper_.setTimelines(std::move(timelines), document_.position());
        const std::vector<PracticeRound>& rounds = document_.scenario().rounds;
        if (std::exchange(opening_, false) && !rounds.empty())
          stepper_.setActive(positionOf(document_.panes(), rounds.back().pane));
      });
}

bool Playback::onPresentTrace() const {
  return stepper_.ready() && &stepper_.trace() == document_.trace().get();
}

}  // namespace clockhand
