#include "ui/playback/rule_and_options.h"

#include <QCheckBox>
#include <QSpinBox>
#include <QStackedWidget>
#include <QTabBar>

#include "core/policy/registry.h"
#include "ui/base/events.h"
#include "ui/playback/hierarchy_form.h"
#include "ui/playback/playback.h"
#include "ui/playback/rule_scroller.h"
#include "ui/render/theme.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/options_form.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

constexpr int tabGap = 5;

ButtonLook usualPolicyLook() {
  const QString name = "Use " + qs(defaultLevelPolicy().info().title);
  return {name + ", as most caches with sets do", name};
}

}  // namespace

RuleAndOptions::RuleAndOptions(Playback& playback, QWidget* start)
    : playback_(playback),
      tabs_(newTabBar("Rule or options", {"The rule", start ? "Options and start" : "Options"})),
      rule_(new RuleScroller(playback.stepper())),
      options_(new OptionsForm),
      frames_(newFramesBox("Frames of this cache",
                           [&playback] { return playback.document().trace()->pageSize(); })),
      framesRow_(
          laidOut(new QWidget, newRow({{plainLabel("Frames of this cache"), 1}, frames_}, 6))),
      unlimited_(named(new QCheckBox("No limit on the frames"), "No frame limit")),
      none_(mutedLabel("This policy has no options.")),
      usualPolicy_(newButton(usualPolicyLook(), this,
                             [&playback] {
                               playback.document().editPane(
                                   playback.activePane(), "change the policy", [](Pane& pane) {
                                     pane = withPolicy(pane, defaultLevelPolicy(), pane.frames);
                                   });
                             })),
      hasStart_(start != nullptr) {
  auto* stack = new QStackedWidget;
  stack->addWidget(rule_);
  // `start` stands above the options, so that those which a preload adds cannot push it out of
  // view.
  settings_ =
      newScroller(newColumn({framesRow_, unlimited_, start, options_, usualPolicy_, none_,
                             start ? new HierarchyForm(playback.document()) : nullptr, spareRoom},
                            4));
  stack->addWidget(settings_);
  stack->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
  stack->setMinimumHeight(3 * normalFontPixels);
  laidOut(this, newColumn({tabs_, FixedGap{tabGap}, {stack, 1}}, 0));

  passOnLayoutRequests(*settings_->widget(), *this);
  connect(tabs_, &QTabBar::currentChanged, stack, &QStackedWidget::setCurrentIndex);
  switchAction_ = newAction("Show the &options or the rule", Qt::Key_O, this,
                            [this] { tabs_->setCurrentIndex(1 - tabs_->currentIndex()); });
  Document& document = playback.document();
  connect(options_, &OptionsForm::edited, this, [&](const PolicySpec& spec) {
    document.editPane(
        playback.activePane(), "change an option", [&](Pane& pane) { pane.spec = spec; },
        Undo::typed);
  });
  connect(frames_, &QSpinBox::valueChanged, this, [&](int frames) {
    document.editPane(
        playback.activePane(), "change the frames of a cache",
        [&](Pane& pane) { pane.frames = frames; }, Undo::typed);
  });
  connect(unlimited_, &QCheckBox::clicked, this, [&](bool on) {
    document.editPane(playback.activePane(), "change the frames of a cache", [&](Pane& pane) {
      pane.frames = on ? unlimitedFrames : document.fixedFrames();
    });
  });
  connect(&document, &Document::changed, this, &RuleAndOptions::showSettings);
  connect(&playback.stepper(), &Stepper::timelinesChanged, this, &RuleAndOptions::showSettings);
  showSettings();
}

int RuleAndOptions::wantedHeight(int width) const {
  const QWidget& settings = *settings_->widget();
  const int ofSettings =
      settings.hasHeightForWidth() ? settings.heightForWidth(width) : settings.sizeHint().height();
  return tabs_->sizeHint().height() + tabGap +
         (tabs_->currentIndex() == 0 ? rule_->wholeHeight(width) : ofSettings);
}

int RuleAndOptions::leastRuleHeight(int width) const {
  return tabs_->sizeHint().height() + tabGap + rule_->leastHeight(width);
}

void RuleAndOptions::showSettings() {
  const Document& document = playback_.document();
  const Pane& pane = playback_.pane();
  showFrames(*frames_, pane.frames, pane.spec.info().variableSize);
  unlimited_->setVisible(pane.spec.info().variableSize);
  unlimited_->setChecked(pane.frames == unlimitedFrames);
  framesRow_->setVisible(document.panes().size() > 1);
  options_->setSpec(pane.spec, document.scenario().preload != nullptr,
                    hasStart_ && document.trace()->hasWrites());
  // The default policy is Clock, but questions on sets seldom mean it, so offer the usual one.
  usualPolicy_->setVisible(hasStart_ && pane.spec.ways() &&
                           &pane.spec.info() == &defaultPolicy().info());
  none_->setVisible(!hasStart_ && framesRow_->isHidden() && options_->isHidden());
}

}  // namespace clockhand
