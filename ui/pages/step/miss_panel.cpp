#include "ui/pages/step/miss_panel.h"

#include <algorithm>

#include <QPushButton>
#include <QVBoxLayout>

#include "core/analysis/miss_cause.h"
#include "core/base/text.h"
#include "core/policy/registry.h"
#include "core/report/miss_explanation.h"
#include "ui/playback/stepper.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

bool isOptimal(const PolicySpec& spec) {
  return &spec.info() == &optimalPolicy().info() && !spec.ways();
}

}  // namespace

MissPanel::MissPanel(Stepper& stepper)
    : stepper_(stepper),
      runner_("Running the best possible policy", this),
      heading_(headingLabel({})),
      cause_(newLinkLabel("Cause of the miss")),
      otherSide_(newLinkLabel("The other cache")),
      verdict_(named(wrappingLabel(), "Best possible")),
      back_(named(new QPushButton, "Return from the link")) {
  back_->setToolTip("Return to where you followed the link (Backspace)");
  auto* layout = newLayout<QVBoxLayout>(this, {}, 3);
  layout->addWidget(back_, 0, Qt::AlignLeft);
  for (QLabel* label : {heading_, cause_, otherSide_, verdict_}) layout->addWidget(label);
  back_->hide();
  runner_.addViewer(*this);
  connect(back_, &QPushButton::clicked, &stepper, &Stepper::returnFromLink);
  connect(&stepper, &Stepper::timelinesChanged, this, &MissPanel::readTimelines);
  connect(&stepper, &Stepper::stepChanged, this, &MissPanel::explain);
}

QLabel* MissPanel::newLinkLabel(const QString& name) {
  QLabel* label = named(wrappingLabel(), name);
  label->setTextFormat(Qt::RichText);
  label->setTextInteractionFlags(Qt::LinksAccessibleByMouse | Qt::LinksAccessibleByKeyboard);
  label->setFocusPolicy(Qt::TabFocus);
  // Queued, since going there replaces the label's text under its own event.
  connect(
      label, &QLabel::linkActivated, this,
      [this](const QString& target) {
        const QStringList parts = target.split('/');
        stepper_.followLink(parts[0].toUInt(), parts[1].toUInt(), parts[2].toUInt());
      },
      Qt::QueuedConnection);
  return label;
}

void MissPanel::readTimelines() {
  playheads_.clear();
  for (const TimelinePtr& timeline : stepper_.timelines()) playheads_.emplace_back(timeline);
  runner_.want(
      stepper_.timeline(),
      [known = yardsticks_.optimal](const TimelinePtr& timeline, Progress& progress) {
        const auto run = [&](const PolicySpec& spec) {
          return std::make_shared<const Timeline>(TracePtr(timeline, &timeline->trace()), spec,
                                                  timeline->frames(), progress);
        };
        Yardsticks made{timeline};
        if (timeline->spec().ways()) made.undivided = run(timeline->spec().undivided());
        if (isOptimal(timeline->spec())) {
          made.optimal = timeline;
        } else if (known && &known->trace() == &timeline->trace() &&
                   known->frames() == timeline->frames()) {
          made.optimal = known;
        } else if (timeline->frames() != noCeiling) {
          made.optimal = run(optimalPolicy());
        }
        return made;
      },
      [this](Yardsticks made) {
        yardsticks_ = std::move(made);
        explain();
      });
}

void MissPanel::explain() {
  const Position position = stepper_.position();
  const Trace& trace = stepper_.trace();
  const auto& detour = stepper_.detour();
  back_->setVisible(detour.has_value());
  if (detour) back_->setText(qs("← Back to " + stepNoun(trace) + " " + grouped(detour->from)));

  const auto misses = [&](const TimelinePtr& timeline) {
    return position > 0 && timeline->outcomes()[position - 1].has(Outcome::miss);
  };
  const std::vector<TimelinePtr>& timelines = stepper_.timelines();
  const std::size_t active = stepper_.active();
  const bool missed = misses(timelines[active]);
  const std::size_t other = std::ranges::find(timelines, !missed, misses) - timelines.begin();
  const bool disputed = other < timelines.size();
  heading_->setText(disputed ? "Why do the caches disagree?" : "Why this miss?");
  if (disputed) {
    const std::size_t misser = missed ? active : other;
    const std::size_t hitter = missed ? other : active;
    const Disagreement sides =
        whyTheyDisagree(playheads_[misser], playheads_[hitter], position - 1);
    showStatement(*cause_, sides.loss, misser);
    showStatement(*otherSide_, sides.keeping, hitter);
  } else if (missed) {
    showStatement(*cause_, whyAbsent(playheads_[active], position - 1), active);
  }
  verdict_->setText(missed ? verdictText(position - 1) : "");
  heading_->setVisible(missed || disputed);
  cause_->setVisible(missed || disputed);
  otherSide_->setVisible(disputed);
  verdict_->setVisible(!verdict_->text().isEmpty());
}

void MissPanel::showStatement(QLabel& label, const Statement& statement, std::size_t pane) {
  const PageId page = stepper_.trace().steps()[stepper_.position() - 1].page();
  const QString target = QString("%1/%2/%3").arg(statement.position).arg(pane).arg(page);
  const QString link =
      "<a href='" + target + "'>" + qs(statement.link).replace(' ', "&nbsp;") + "</a>";
  label.setText(qs(statement.before).toHtmlEscaped() + (statement.link.empty() ? "" : link) +
                qs(statement.after).toHtmlEscaped());
  label.setAccessibleDescription(qs(statement.text()));
}

QString MissPanel::verdictText(Position index) const {
  const Timeline& timeline = *stepper_.timeline();
  if (yardsticks_.of.get() != &timeline) return {};
  if (yardsticks_.undivided && isConflictMiss(timeline, *yardsticks_.undivided, index)) {
    return QString("It is a conflict miss: with all frames in one set, %1 hits here.")
        .arg(qs(timeline.spec().info().title));
  }
  if (!yardsticks_.optimal) return {};
  if (isOptimal(timeline.spec())) return "No policy has fewer misses in all.";
  return qs(optimalPolicy().title()) + ", the best possible, " +
         (yardsticks_.optimal->outcomes()[index].has(Outcome::hit) ? "hits here." : "misses too.");
}

}  // namespace clockhand
