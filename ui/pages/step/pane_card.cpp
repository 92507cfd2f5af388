#include "ui/pages/step/pane_card.h"

#include <algorithm>

#include <QMouseEvent>

#include "core/policy/registry.h"
#include "ui/model/document.h"
#include "ui/pages/step/counters_view.h"
#include "ui/playback/pane_policy.h"
#include "ui/playback/playback.h"
#include "ui/playback/stage_view.h"
#include "ui/playback/stepper.h"
#include "ui/render/painting.h"
#include "ui/render/theme.h"
#include "ui/widgets/wrapping_row.h"

namespace clockhand {

PaneCard::PaneCard(Playback& playback, std::size_t index)
    : document_(playback.document()),
      stepper_(playback.stepper()),
      index_(index),
      alone_(document_.panes().size() == 1),
      frames_(named(mutedLabel(), "Size of this cache")),
      counters_(new CountersView(alone_ ? Qt::AlignRight : Qt::AlignLeft)),
      stage_(new StageView) {
  PolicyButton* policy = newPanePolicyButton(playback, index);
  const auto newCompareButton = [this](const QString& text) {
    return newButton({text, "Compare", "Add a cache that steps beside this one (C)"}, this,
                     [this] { addPane(document_); });
  };
  QLayout* head = nullptr;
  if (alone_) {
    QPushButton* compare = newCompareButton("+ Compare");
    head = newRow({{policy, 0, Qt::AlignTop}, frames_, {compare, 0, Qt::AlignTop}, {counters_, 1}});
  } else {
    const bool offersMore = index + 1 == document_.panes().size() && index + 1 < mostPanes;
    QPushButton* close =
        newButton({"✕", "Close this cache", "Close this cache"}, this, &PaneCard::closePane);
    head = new WrappingRow(
        {policy, frames_, spareRoom, offersMore ? newCompareButton("+") : nullptr, close}, 4);
  }
  laidOut(this, newColumn({head, alone_ ? nullptr : counters_, {stage_, 1}}, 4), {10, 8, 10, 4});
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);

  connect(stage_, &StageView::pageClicked, this, &PaneCard::pageClicked);
  connect(&document_, &Document::panesChanged, this, &PaneCard::showSettings);
  connect(&stepper_, &Stepper::stepChanged, this, &PaneCard::showStep);
  connect(&stepper_, &Stepper::substepChanged, this, &PaneCard::showCounters);
  connect(&stepper_, &Stepper::timeChanged, stage_, &StageView::setTime);
  showSettings();
  showStep();
  showCounters();
}

void PaneCard::paintEvent(QPaintEvent* event) {
  Card::paintEvent(event);
  if (alone_ || stepper_.active() != index_) return;
  SmoothPainter painter(this);
  drawFramedBox(painter, rect(), 8, Qt::transparent, QPen(Theme::of(*this).accent, 1.5));
}

void PaneCard::mousePressEvent(QMouseEvent* event) {
  stepper_.setActive(index_);
  event->ignore();
}

void PaneCard::closePane() {
  std::vector<Pane> panes = document_.panes();
  panes.erase(panes.begin() + static_cast<std::ptrdiff_t>(index_));
  document_.setPanes(std::move(panes), "close a cache");
}

void PaneCard::showSettings() {
  if (index_ >= document_.panes().size()) return;
  const Pane& pane = document_.panes()[index_];
  frames_->setText(" " + qs(pane.spec.hierarchy().sizeText(pane.frames)));
  frames_->setVisible(std::ranges::any_of(
      document_.panes(), [&](const Pane& other) { return other.frames != pane.frames; }));
}

void PaneCard::showStep() {
  stage_->follow(stepper_.followed());
  if (hasRun()) stage_->setAnimation(stepper_.animations()[index_], stepper_.time());
  update();
}

void PaneCard::showCounters() {
  if (!hasRun()) return;
  const StepAnimation& animation = *stepper_.animations()[index_];
  counters_->setCounters(animation.timeline(), animation.countersAfter(stepper_.substep()),
                         animation.chainAfter(stepper_.substep()));
}

bool PaneCard::hasRun() const {
  return index_ < stepper_.timelines().size();
}

void addPane(Document& document) {
  std::vector<Pane> panes = document.panes();
  if (panes.size() >= mostPanes) return;
  for (const PolicySpec& spec : defaultPolicies()) {
    const auto same = [&](const Pane& pane) { return &pane.spec.info() == &spec.info(); };
    if (std::ranges::any_of(panes, same)) continue;
    panes.push_back(withPolicy(panes.front(), spec, document.fixedFrames()));
    break;
  }
  document.setPanes(std::move(panes), "add a cache");
}

}  // namespace clockhand
