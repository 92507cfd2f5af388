#include "ui/window/top_bar.h"

#include <QAction>
#include <QLineEdit>
#include <QSpinBox>
#include <QTabBar>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/engine/sizes.h"
#include "core/trace/list_writer.h"
#include "ui/model/document.h"
#include "ui/model/loader.h"
#include "ui/widgets/widgets.h"
#include "ui/widgets/wrapping_row.h"

namespace clockhand {
namespace {

// Longer traces are named in the field, not spelled out.
constexpr Position longestEditable = 1000;

}  // namespace

TopBar::TopBar(Document& document, Loader& loader, QAction* open, QMenu* examples)
    : document_(document),
      references_(named(new QLineEdit, "References")),
      frames_(newFramesBox("Frames", [&document] { return document.trace()->pageSize(); })),
      code_(newButton({"Edit the code…"}, &document, &Document::codeWanted)),
      framesLabel_(mutedLabel()),
      bytes_(named(mutedLabel(), "Size in bytes")),
      tabs_(newTabBar("Pages")) {
  QPushButton* openButton = newButton({"Open…"}, open, &QAction::trigger);
  QPushButton* examplesButton = newButton({"Examples"});
  examplesButton->setMenu(examples);
  references_->setMaxLength(INT_MAX);  // By default a long paste is cut short in silence.
  QLabel* referencesLabel = mutedLabel("References");
  referencesLabel->setToolTip(
      "Type the pages as your exercise prints them:\n"
      "7, 0, 1, 2  or  A B C  or  0172327103\n"
      "1..100  or  2, 4, ..., 20  or  (1 2 3)x4\n"
      "W2 or 2* writes page 2. For addresses, press “Page size and reading” below.\n"
      "You can also paste a loop over arrays, in C.");
  references_->setAcceptDrops(false);  // A dropped file is the window's to open.

  setBackgroundRole(QPalette::Base);
  setAutoFillBackground(true);
  auto* row = new WrappingRow(
      {newGroup({openButton, examplesButton}), newGroup({referencesLabel, references_, code_}),
       newGroup({framesLabel_, frames_, bytes_}), tabs_},
      14);
  laidOut(this, row, {10, 2, 10, 0});

  connect(references_, &QLineEdit::textEdited, &loader, &Loader::type);
  connect(references_, &QLineEdit::returnPressed, this, &TopBar::editingDone);
  connect(frames_->findChild<QLineEdit*>(), &QLineEdit::returnPressed, this, &TopBar::editingDone);
  connect(frames_->findChild<QLineEdit*>(), &QLineEdit::textEdited, this,
          [this](const QString& text) {
            typedBytes_ = hasBytes(text.toStdString()) ? text.toStdString() : "";
            typedFrames_ = document_.sharedFrames();
          });
  connect(frames_, &QSpinBox::valueChanged, this, [this](int frames) {
    if (hasBytes(frames_->text().toStdString())) typedFrames_ = frames;
    document_.setSharedFrames(frames);
  });
  connect(&document, &Document::replaced, this, [this] { typedBytes_.clear(); });
  connect(&document, &Document::traceChanged, this, &TopBar::keepBytes, Qt::QueuedConnection);
  connect(&document, &Document::panesChanged, this, &TopBar::showSize);
  connect(&document, &Document::traceChanged, this, &TopBar::showTrace);
  connect(&document, &Document::traceChanged, this, &TopBar::showSize);
  connect(&document, &Document::draftChanged, this, [this] {
    const QString& draft = document_.identity()->draft;
    if (!draft.isEmpty() && references_->text() != draft &&
        !(draft.contains('\n') && draft.contains(';')))
      references_->setText(draft);
  });
  connect(&loader, &Loader::opened, this, [this] { markProblem(*references_, {}); });
  connect(&loader, &Loader::failed, this, [this, &loader](const QString& message) {
    if (loader.typing()) markProblem(*references_, message);
  });
  showTrace();
  showSize();
}

void TopBar::editReferences() {
  references_->setFocus();
  references_->selectAll();
}

void TopBar::showTrace() {
  const Trace& trace = *document_.scenario().trace;
  const Origin& origin = document_.origin();
  std::optional<std::string> text;
  code_->setVisible(trace.recording() != nullptr);
  if (origin.typed && !(trace.recording() && contains(origin.request->source->value, '\n'))) {
    text = origin.request->source->value;
  } else if (trace.length() <= longestEditable) {
    text = listText(trace);
  }
  if (references_->text() != qs(text.value_or(""))) {
    references_->setText(qs(text.value_or("")));
    references_->setCursorPosition(0);
  }
  references_->setPlaceholderText(
      text ? "Type pages, such as 1 3 2 4 or (1..5)x2; W2 writes page 2"
           : QString("%1 (type here to start anew)")
                 .arg(document_.name().isEmpty() ? qs(counted(trace.referenceCount(), "reference"))
                                                 : document_.name()));
  markProblem(*references_, {});
}

// A size that was typed in bytes, such as 512B, keeps its bytes when the block size changes.
void TopBar::keepBytes() {
  if (typedBytes_.empty() || typedFrames_ != document_.sharedFrames() ||
      document_.history().canRedo())
    return;
  problemOf([this] { typedFrames_ = parseSize(typedBytes_, document_.trace()->pageSize()); });
  document_.setSharedFrames(typedFrames_, Undo::following);
}

void TopBar::showSize() {
  showFrames(*frames_, document_.sharedFrames(), document_.sharedFramesMayBeUnlimited());
  const auto pageSize =
      document_.sharedFrames() == unlimitedFrames ? std::nullopt : document_.trace()->pageSize();
  framesLabel_->setText(qs(document_.panes().front().spec.terms().fill("<Frames>")));
  showText(*bytes_, pageSize ? "= " + qs(bytesText(*pageSize * document_.sharedFrames())) : "");
  bytes_->setToolTip("You can also type the size in bytes, such as 64B or 32KB.");
}

}  // namespace clockhand
