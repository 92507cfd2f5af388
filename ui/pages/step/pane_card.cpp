#include "ui/pages/step/pane_card.h"

#include <algorithm>

#include <QBoxLayout>
#include <QMouseEvent>
#include <QPainter>
#include <QPushButton>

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
  auto* layout = newLayout<QVBoxLayout>(this, {10, 8, 10, 4}, 4);
  PolicyButton* policy = newPanePolicyButton(playback, index);
  if (alone_) {
    auto* head = newLayout<QHBoxLayout>(nullptr, {}, 4);
    head->addWidget(policy, 0, Qt::AlignTop);
    head->addWidget(frames_);
    head->addWidget(newCompareButton(), 0, Qt::AlignTop);
    head->addWidget(counters_, 1);
    layout->addLayout(head);
  } else {
    auto* head = new WrappingRow;
    head->setSpacing(4);
    head->addWidget(policy);
    head->addWidget(frames_);
    head->addStretch();
    const std::size_t count = document_.panes().size();
    if (index + 1 == count && count < mostPanes) head->addWidget(newCompareButton());
    head->addWidget(newCloseButton());
    layout->addLayout(head);
    layout->addWidget(counters_);
  }
  layout->addWidget(stage_, 1);
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);

  connect(stage_, &StageView::pageClicked, this, &PaneCard::pageClicked);
  connect(&document_, &Document::panesChanged, this, &PaneCard::showSettings);
  connect(&stepper_, &Stepper::stepChanged, this, &PaneCard::showStep);
  connect(&stepper_, &Stepper::beatChanged, this, &PaneCard::showCounters);
  connect(&stepper_, &Stepper::timeChanged, stage_, &StageView::setTime);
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

QPushButton* PaneCard::newCompareButton() {
  QPushButton* compare =
      alone_ ? named(new QPushButton("+ Compare"), "Compare") : newGlyphButton("+", "Compare", {});
  compare->setToolTip("Add a cache that steps beside this one (C)");
  connect(compare, &QPushButton::clicked, this, [this] { addPane(document_); });
  return compare;
}

QPushButton* PaneCard::newCloseButton() {
  QPushButton* close = newGlyphButton("✕", "Close this cache", "Close this cache");
  connect(close, &QPushButton::clicked, this, [this] {
    std::vector<Pane> panes = document_.panes();
    panes.erase(panes.begin() + static_cast<std::ptrdiff_t>(index_));
    document_.setPanes(std::move(panes), "close a cache");
  });
  return close;
}

void PaneCard::showSettings() {
  if (index_ >= document_.panes().size()) return;
  const Pane& pane = document_.panes()[index_];
  frames_->setText(" " + qs(sizeText(pane.frames)));
  frames_->setVisible(std::ranges::any_of(
      document_.panes(), [&](const Pane& other) { return other.frames != pane.frames; }));
}

void PaneCard::showStep() {
  stage_->follow(stepper_.followed());
  if (hasRun()) stage_->setAnimation(stepper_.animation(index_), stepper_.time());
  update();
}

void PaneCard::showCounters() {
  if (!hasRun()) return;
  const StepAnimation& animation = *stepper_.animation(index_);
  counters_->setCounters(animation.timeline(), animation.countersAfter(stepper_.beat()));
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
    panes.push_back(withPolicy(panes.front(), spec, document));
    break;
  }
  document.setPanes(std::move(panes), "add a cache");
}

}  // namespace clockhand
