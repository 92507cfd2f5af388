#include "ui/step/pane_card.h"

#include <algorithm>

#include <QBoxLayout>
#include <QMouseEvent>
#include <QPainter>
#include <QPushButton>

#include "core/base/text.h"
#include "core/policy/registry.h"
#include "ui/common/painting.h"
#include "ui/common/theme.h"
#include "ui/model/workspace.h"
#include "ui/playback/stepper.h"
#include "ui/policy/policy_button.h"
#include "ui/stage/stage_view.h"
#include "ui/step/counters_view.h"

namespace clockhand {

PaneCard::PaneCard(Workspace& workspace, Stepper& stepper, std::size_t index)
    : workspace_(workspace),
      stepper_(stepper),
      index_(index),
      alone_(workspace.panes().size() == 1),
      policy_(new PolicyButton),
      frames_(named(mutedLabel(), "Size of this cache")),
      counters_(new CountersView(alone_ ? Qt::AlignRight : Qt::AlignLeft)),
      stage_(new StageView) {
  auto* head = new QHBoxLayout;
  head->setSpacing(4);
  head->addWidget(policy_, 0, Qt::AlignTop);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(10, 8, 10, 4);
  layout->setSpacing(4);
  layout->addLayout(head);

  const std::size_t count = workspace.panes().size();
  head->addWidget(frames_);
  if (!alone_) head->addStretch();
  if (index + 1 == count && count < mostPanes) {
    QPushButton* compare = alone_ ? named(new QPushButton("+ Compare"), "Compare")
                                  : newGlyphButton("+", "Compare", {});
    compare->setToolTip("Add a cache that steps beside this one (C)");
    connect(compare, &QPushButton::clicked, this, [this] { addPane(workspace_); });
    head->addWidget(compare, 0, Qt::AlignTop);
  }
  if (alone_) {
    head->addWidget(counters_, 1);
  } else {
    head->addWidget(newCloseButton());
    layout->addWidget(counters_);
  }
  layout->addWidget(stage_, 1);
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);

  connect(policy_, &PolicyButton::chosen, this, [this](const PolicySpec& spec) {
    std::vector<Pane> panes = workspace_.panes();
    if (&panes[index_].spec.info() != &spec.info()) panes[index_].spec = spec;
    stepper_.setActive(index_);
    workspace_.setPanes(std::move(panes));
  });
  connect(stage_, &StageView::pageClicked, this, &PaneCard::pageClicked);
  connect(&workspace, &Workspace::panesChanged, this, &PaneCard::showSettings);
  connect(&stepper, &Stepper::stepChanged, this, &PaneCard::showStep);
  connect(&stepper, &Stepper::beatChanged, this, &PaneCard::showCounters);
  connect(&stepper, &Stepper::timeChanged, stage_, &StageView::setTime);
  showSettings();
  showStep();
  showCounters();
}

void PaneCard::paintEvent(QPaintEvent* event) {
  Card::paintEvent(event);
  if (alone_ || stepper_.active() != index_) return;
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  drawBox(painter, QRectF(rect()).adjusted(0.75, 0.75, -0.75, -0.75), 8, Qt::transparent,
          QPen(Theme::of(*this).accent, 1.5));
}

void PaneCard::mousePressEvent(QMouseEvent* event) {
  stepper_.setActive(index_);
  event->ignore();
}

QPushButton* PaneCard::newCloseButton() {
  QPushButton* close = newGlyphButton("✕", "Close this cache", "Close this cache");
  connect(close, &QPushButton::clicked, this, [this] {
    std::vector<Pane> panes = workspace_.panes();
    panes.erase(panes.begin() + static_cast<std::ptrdiff_t>(index_));
    workspace_.setPanes(std::move(panes));
  });
  return close;
}

void PaneCard::showSettings() {
  if (index_ >= workspace_.panes().size()) return;
  const Pane& pane = workspace_.panes()[index_];
  policy_->setSpec(pane.spec);
  frames_->setText(" " + qs(counted(pane.frames, "frame")));
  frames_->setVisible(std::ranges::any_of(
      workspace_.panes(), [&](const Pane& other) { return other.frames != pane.frames; }));
}

void PaneCard::showStep() {
  if (hasRun()) stage_->setStory(stepper_.story(index_), stepper_.time());
  update();
}

void PaneCard::showCounters() {
  if (!hasRun()) return;
  const Story& story = *stepper_.story(index_);
  counters_->setCounters(story.timeline(), story.countersAfter(stepper_.beat()));
}

bool PaneCard::hasRun() const {
  return index_ < stepper_.timelines().size();
}

void addPane(Workspace& workspace) {
  std::vector<Pane> panes = workspace.panes();
  if (panes.size() >= mostPanes) return;
  for (const PolicySpec& spec : defaultPolicies()) {
    const auto same = [&](const Pane& pane) { return &pane.spec.info() == &spec.info(); };
    if (std::ranges::any_of(panes, same)) continue;
    panes.push_back({spec, panes.front().frames});
    break;
  }
  workspace.setPanes(std::move(panes));
}

}  // namespace clockhand
