#include "ui/step/side_panel.h"

#include <algorithm>

#include <QBoxLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QScrollArea>
#include <QScrollBar>
#include <QSpinBox>

#include "core/base/text.h"
#include "core/trace/list_writer.h"
#include "ui/common/theme.h"
#include "ui/model/workspace.h"
#include "ui/playback/narration_view.h"
#include "ui/playback/rule_view.h"
#include "ui/playback/stepper.h"
#include "ui/policy/options_form.h"
#include "ui/step/miss_panel.h"

namespace clockhand {

SidePanel::SidePanel(Workspace& workspace, Stepper& stepper)
    : workspace_(workspace),
      stepper_(stepper),
      preloadJob_(this),
      story_(new QWidget),
      ruleHeading_(headingLabel({})),
      options_(new OptionsForm),
      framesRow_(new QWidget),
      frames_(newFramesBox("Frames of this cache")),
      preload_(named(new QLineEdit, "Preload")),
      preloadProblem_(named(errorLabel(), "Preload problem")) {
  auto* story = new QVBoxLayout(story_);
  story->setContentsMargins(0, 0, 6, 0);
  story->addWidget(new NarrationView(stepper), 1);
  story->addWidget(new MissPanel(stepper));
  auto* line = new QFrame;
  line->setFrameStyle(QFrame::HLine | QFrame::Plain);
  line->setForegroundRole(QPalette::Mid);

  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(14, 10, 8, 8);
  layout->addWidget(story_);
  layout->addWidget(line);
  layout->addWidget(newRuleAndOptions(), 1);

  connect(options_, &OptionsForm::edited, this, [this](const PolicySpec& spec) {
    std::vector<Pane> panes = workspace_.panes();
    panes[activePane()].spec = spec;
    workspace_.setPanes(std::move(panes));
  });
  connect(frames_, &QSpinBox::valueChanged, this, [this](int frames) {
    std::vector<Pane> panes = workspace_.panes();
    panes[activePane()].frames = frames;
    workspace_.setPanes(std::move(panes));
  });
  connect(preload_, &QLineEdit::textEdited, this, &SidePanel::readPreload);
  connect(&preloadJob_, &BackgroundJob::failed, this, &SidePanel::showPreloadProblem);
  connect(&workspace, &Workspace::panesChanged, this, &SidePanel::showSettings);
  connect(&workspace, &Workspace::scenarioChanged, this, &SidePanel::showPreload);
  connect(&stepper, &Stepper::timelinesChanged, this, [this] {
    ruleHeading_->setText("The rule: " +
                          qs(stepper_.timelines()[stepper_.active()]->spec().info().title));
    showSettings();
  });
  reserveLines();
  showSettings();
  showPreload();
}

// Fields pass Enter on.
void SidePanel::keyPressEvent(QKeyEvent* event) {
  if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
    Q_EMIT editingDone();
  } else {
    event->ignore();
  }
}

void SidePanel::changeEvent(QEvent* event) {
  if (event->type() == QEvent::FontChange) reserveLines();
}

QWidget* SidePanel::newRuleAndOptions() {
  auto* rule = new RuleView(stepper_);
  ruleHeading_->setWordWrap(true);
  preload_->setPlaceholderText("none; try 1 2 W3");
  preload_->setMaxLength(INT_MAX);
  QLabel* preloadLabel = plainLabel("Start with");
  preloadLabel->setToolTip("Pages that fill the cache before the first reference, uncounted");
  auto* preloadRow = new QHBoxLayout;
  preloadRow->addWidget(preloadLabel);
  preloadRow->addWidget(preload_, 1);

  auto* framesRow = new QHBoxLayout(framesRow_);
  framesRow->setContentsMargins(0, 0, 0, 0);
  framesRow->addWidget(plainLabel("Frames of this cache"), 1);
  framesRow->addWidget(frames_);

  auto* content = new QWidget;
  auto* layout = new QVBoxLayout(content);
  layout->setContentsMargins(0, 0, 6, 0);
  layout->setSpacing(4);
  layout->addWidget(ruleHeading_);
  layout->addWidget(rule);
  layout->addStretch();
  layout->addWidget(headingLabel("Options"));
  layout->addLayout(preloadRow);
  layout->addWidget(preloadProblem_);
  layout->addWidget(framesRow_);
  layout->addWidget(options_);

  auto* scroller = new QScrollArea;
  scroller->setFrameShape(QFrame::NoFrame);
  scroller->setBackgroundRole(QPalette::Base);
  scroller->setFocusPolicy(Qt::NoFocus);
  scroller->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  scroller->setWidgetResizable(true);
  scroller->setWidget(content);
  connect(rule, &RuleView::lit, scroller, [this, scroller, rule](const QRect& line) {
    if (scroller->isAncestorOf(window()->focusWidget())) return;  // An option is being edited.
    scroller->ensureVisible(0, rule->y() + line.center().y(), 0, line.height() / 2 + em(*this));
  });
  // Typing a preload adds options, which must not push the field out of view.
  connect(scroller->verticalScrollBar(), &QScrollBar::rangeChanged, scroller,
          [this, scroller](int, int most) {
            if (scroller->isAncestorOf(window()->focusWidget()))
              scroller->verticalScrollBar()->setValue(most);
          });
  return scroller;
}

// Room for the usual texts, so that the rule stands still while they change.
void SidePanel::reserveLines() {
  story_->setMinimumHeight(fontMetrics().lineSpacing() * 10);
}

std::size_t SidePanel::activePane() const {
  return std::min(stepper_.active(), workspace_.panes().size() - 1);
}

void SidePanel::showSettings() {
  showValue(*frames_, workspace_.panes()[activePane()].frames);
  framesRow_->setVisible(workspace_.panes().size() > 1);
  options_->setSpec(workspace_.panes()[activePane()].spec,
                    workspace_.scenario().preload != nullptr);
}

void SidePanel::showPreload() {
  preloadJob_.drop();
  const TracePtr& preload = workspace_.scenario().preload;
  preload_->setText(preload ? qs(listText(*preload).value_or(uncheckedListText(*preload, false)))
                            : "");
  showPreloadProblem({});
}

void SidePanel::readPreload(const QString& text) {
  preloadJob_.start(
      "Reading the preload",
      [typed = text.toStdString()](Progress& progress) {
        return trimmed(typed).empty()
                   ? nullptr
                   : readTrace(Source::text(typed), {.format = "list"}, progress).trace;
      },
      [this](TracePtr preload) {
        showPreloadProblem({});
        workspace_.setPreload(std::move(preload));
      });
}

void SidePanel::showPreloadProblem(const QString& problem) {
  markProblem(*preload_, problem);
  preloadProblem_->setText(problem);
  preloadProblem_->setVisible(!problem.isEmpty());
}

}  // namespace clockhand
