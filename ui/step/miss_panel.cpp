#include "ui/step/miss_panel.h"

#include <QTextDocumentFragment>
#include <QVBoxLayout>

#include "core/analysis/miss_cause.h"
#include "core/base/text.h"
#include "core/policy/registry.h"
#include "ui/common/widgets.h"
#include "ui/playback/stepper.h"

namespace clockhand {

MissPanel::MissPanel(Stepper& stepper)
    : stepper_(stepper),
      job_(this),
      heading_(headingLabel({})),
      cause_(named(wrappingLabel(), "Cause of the miss")),
      verdict_(named(wrappingLabel(), "Best possible")) {
  cause_->setTextFormat(Qt::RichText);
  cause_->setTextInteractionFlags(Qt::LinksAccessibleByMouse | Qt::LinksAccessibleByKeyboard);
  cause_->setFocusPolicy(Qt::TabFocus);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(3);
  layout->addWidget(heading_);
  layout->addWidget(cause_);
  layout->addWidget(verdict_);
  // Queued, since going there replaces the label's text under its own event.
  connect(
      cause_, &QLabel::linkActivated, this,
      [this](const QString& position) { stepper_.goTo(position.toUInt()); }, Qt::QueuedConnection);
  connect(&stepper, &Stepper::timelinesChanged, this, &MissPanel::readTimeline);
  connect(&stepper, &Stepper::stepChanged, this, &MissPanel::explain);
}

void MissPanel::readTimeline() {
  const TimelinePtr timeline = stepper_.timelines()[stepper_.active()];
  playhead_.emplace(timeline);
  job_.drop();
  if (&timeline->spec().info() == &optimalPolicy().info()) optimal_ = timeline;
  if (optimal_ && &optimal_->trace() == &timeline->trace() &&
      optimal_->frames() == timeline->frames()) {
    return;
  }
  optimal_.reset();
  job_.start(
      "Running the best possible policy",
      [timeline](Progress& progress) {
        return std::make_shared<const Timeline>(TracePtr(timeline, &timeline->trace()),
                                                optimalPolicy(), timeline->frames(), progress);
      },
      [this](TimelinePtr optimal) {
        optimal_ = std::move(optimal);
        explain();
      });
}

void MissPanel::explain() {
  const Position position = stepper_.position();
  const bool missed =
      position > 0 && playhead_->timeline().outcomes()[position - 1].has(Outcome::miss);
  heading_->setText(missed ? "Why this miss?" : "");
  cause_->setText(missed ? causeText(position - 1) : "");
  cause_->setAccessibleDescription(QTextDocumentFragment::fromHtml(cause_->text()).toPlainText());
  verdict_->setText(missed ? verdictText(position - 1) : "");
  verdict_->setAccessibleDescription(verdict_->text());
}

QString MissPanel::causeText(Position index) {
  using Kind = MissCause::Kind;
  const Trace& trace = stepper_.trace();
  const QString page = qs(spokenName(trace.names(), trace.steps()[index].page())).toHtmlEscaped();
  const MissCause cause = causeOfMiss(*playhead_, index);
  const QString link =
      QString("<a href='%1'>%2&nbsp;%3</a>")
          .arg(QString::number(cause.position), qs(stepNoun(trace)), qs(grouped(cause.position)));
  switch (cause.kind) {
    case Kind::firstReference:
      return "It is the first reference to page " + page + ".";
    case Kind::evicted:
      return "Page " + page + " was evicted at " + link + ".";
    case Kind::flushed:
      return "Page " + page + " left with the flush at " + link + ".";
    case Kind::lostInPreload:
      return "Page " + page + " did not outlast the preload.";
    case Kind::noFrames:
      break;
  }
  return "A cache with no frames keeps nothing.";
}

QString MissPanel::verdictText(Position index) const {
  const QString best = qs(optimalPolicy().title());
  if (!optimal_) return "Running " + best + "…";
  if (optimal_->spec() == playhead_->timeline().spec()) return "No policy has fewer misses in all.";
  return best + ", the best possible, " +
         (optimal_->outcomes()[index].has(Outcome::hit) ? "hits here." : "misses too.");
}

}  // namespace clockhand
