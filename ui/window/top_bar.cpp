#include "ui/window/top_bar.h"

#include <QAction>
#include <QHBoxLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>
#include <QTabBar>

#include "core/base/text.h"
#include "core/trace/list_writer.h"
#include "ui/common/widgets.h"
#include "ui/model/loader.h"
#include "ui/model/workspace.h"

namespace clockhand {
namespace {

// Longer traces are named in the field, not spelled out.
constexpr Position longestEditable = 1000;

}  // namespace

TopBar::TopBar(Workspace& workspace, Loader& loader, QAction* open, QMenu* examples)
    : workspace_(workspace),
      references_(named(new QLineEdit, "References")),
      framesLabel_(mutedLabel("Frames")),
      frames_(newFramesBox("Frames")),
      tabs_(named(new QTabBar, "Pages")) {
  auto* openButton = named(new QPushButton("Open…"), "Open");
  auto* examplesButton = named(new QPushButton("Examples"), "Examples");
  examplesButton->setMenu(examples);
  references_->setMaxLength(INT_MAX);  // By default a long paste is cut short in silence.
  references_->setAcceptDrops(false);  // A dropped file is the window's to open.
  tabs_->setExpanding(false);
  tabs_->setUsesScrollButtons(false);

  setBackgroundRole(QPalette::Base);
  setAutoFillBackground(true);
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins(10, 0, 10, 0);
  layout->setSpacing(8);
  layout->addWidget(openButton);
  layout->addWidget(examplesButton);
  layout->addSpacing(8);
  layout->addWidget(mutedLabel("References"));
  layout->addWidget(references_, 1);
  layout->addSpacing(8);
  layout->addWidget(framesLabel_);
  layout->addWidget(frames_);
  layout->addSpacing(16);
  layout->addWidget(tabs_);

  connect(openButton, &QPushButton::clicked, open, &QAction::trigger);
  connect(references_, &QLineEdit::textEdited, &loader, &Loader::type);
  connect(references_, &QLineEdit::returnPressed, this, &TopBar::editingDone);
  connect(frames_->findChild<QLineEdit*>(), &QLineEdit::returnPressed, this, &TopBar::editingDone);
  connect(frames_, &QSpinBox::valueChanged, this, &TopBar::setFrames);
  connect(&workspace, &Workspace::panesChanged, this, &TopBar::showFrames);
  connect(&workspace, &Workspace::scenarioChanged, this, &TopBar::showTrace);
  connect(&loader, &Loader::opened, this, [this] { markProblem(*references_, {}); });
  connect(&loader, &Loader::failed, this, [this, &loader](const QString& message) {
    if (loader.typing()) markProblem(*references_, message);
  });
  showTrace();
  showFrames();
}

void TopBar::editReferences() {
  references_->setFocus();
  references_->selectAll();
}

void TopBar::setFramesVisible(bool visible) {
  framesLabel_->setVisible(visible);
  frames_->setVisible(visible);
}

void TopBar::showTrace() {
  const Trace& trace = *workspace_.scenario().trace;
  const auto text = trace.length() <= longestEditable ? listText(trace) : std::nullopt;
  // Unlike setText, this lets Undo bring back what the user had typed.
  const QSignalBlocker quiet(references_);
  references_->selectAll();
  references_->insert(qs(text.value_or("")));
  references_->setCursorPosition(0);
  references_->setPlaceholderText(
      text ? "Type pages, such as 1 3 2 4; W2 writes page 2"
           : QString("%1 (type here to start anew)")
                 .arg(workspace_.name().isEmpty() ? qs(counted(trace.referenceCount(), "reference"))
                                                  : workspace_.name()));
  markProblem(*references_, {});
}

void TopBar::showFrames() {
  showValue(*frames_, workspace_.panes().front().frames);
}

// Panes that were given a size of their own keep it.
void TopBar::setFrames(std::uint32_t frames) {
  std::vector<Pane> panes = workspace_.panes();
  const std::uint32_t shared = panes.front().frames;
  for (Pane& pane : panes) {
    if (pane.frames == shared) pane.frames = frames;
  }
  workspace_.setPanes(std::move(panes));
}

}  // namespace clockhand
