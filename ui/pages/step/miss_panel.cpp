#include "ui/pages/step/miss_panel.h"

#include <algorithm>

#include "core/analysis/miss_cause.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/policy/registry.h"
#include "core/report/narration/miss_explanation.h"
#include "core/report/narration/step_words.h"
#include "ui/playback/stepper.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

MissPanel::MissPanel(Stepper& stepper)
    : stepper_(stepper),
      runner_("Running the best possible policy", this),
      heading_(headingLabel()),
      cause_(newLinkLabel("Cause of the miss")),
      otherSide_(newLinkLabel("The other cache")),
      verdict_(named(wrappingLabel(), "Best possible")),
      back_(newButton(
          {"", "Return from the link", "Return to where you followed the link (Backspace)"},
          &stepper, &Stepper::returnFromLink)) {
  laidOut(this, newColumn({{back_, 0, Qt::AlignLeft}, heading_, cause_, otherSide_, verdict_}, 3));
  back_->hide();
  runner_.addViewer(*this);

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
      [earlier = baselines_](const TimelinePtr& timeline, Progress& progress) {
        return baselinesOf(timeline, earlier, progress);
      },
      [this](Baselines made) {
        baselines_ = std::move(made);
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
  const std::size_t other = positionOf(timelines, !missed, misses);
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
  const bool measured = missed && baselines_.of == stepper_.timeline();
  showText(*verdict_, measured ? qs(baselines_.verdict(position - 1)) : "");
  heading_->setVisible(missed || disputed);
  cause_->setVisible(missed || disputed);
  otherSide_->setVisible(disputed);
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

}  // namespace clockhand
