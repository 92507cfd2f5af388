#include "ui/dialogs/code/code_dialog.h"

#include <QPlainTextEdit>
#include <QTextBlock>

#include "core/trace/program/machine.h"
#include "ui/model/loader.h"
#include "ui/render/fonts.h"
#include "ui/render/theme.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

CodeDialog::CodeDialog(Document& document, Loader& loader, QWidget* window)
    : QDialog(window),
      document_(document),
      loader_(loader),
      editor_(named(new QPlainTextEdit, "Code")),
      problem_(errorLabel("Code problem")) {
  setWindowTitle("Program");
  QFont mono = font();
  mono.setFamily(monospaceFamily);
  editor_->setFont(mono);
  editor_->setLineWrapMode(QPlainTextEdit::NoWrap);
  editor_->setTabChangesFocus(true);
  editor_->setPlaceholderText(
      "int a[8][8];\nfor (i = 0; i < 8; i++)\n  for (j = 0; j < 8; j++)\n    sum += a[i][j];");
  QLabel* intro = muted(
      wrappingLabel("Type or paste arrays and loops in C. Each element that is read or written is "
                    "a reference. To put an array at an address, write int a[8] @ 0x100;"));
  QPushButton* close = newButton({"Close"}, this, &QDialog::close);
  setLayout(newColumn({intro, {editor_, 1}, problem_, newRow({spareRoom, close})}));
  resize(36 * em(*this), 26 * em(*this));
  problem_->hide();

  constexpr int typingPauseMilliseconds = 300;
  pause_.setSingleShot(true);
  pause_.setInterval(typingPauseMilliseconds);
  connect(editor_, &QPlainTextEdit::textChanged, &pause_, qOverload<>(&QTimer::start));
  connect(&pause_, &QTimer::timeout, this, &CodeDialog::run);
  connect(this, &QDialog::finished, this, [this] {
    if (pause_.isActive()) run();
  });
  connect(&document, &Document::traceChanged, this, &CodeDialog::showDocument);
  connect(&document, &Document::codeWanted, this, &CodeDialog::present);
  connect(&loader, &Loader::codeFailed, this, &CodeDialog::showMistake);
}

void CodeDialog::present() {
  bringToFront(*this);
  editor_->setFocus();
}

void CodeDialog::setCode(const QString& code) {
  if (code == sent_) return;
  editor_->setPlainText(sent_ = code);
  pause_.stop();
}

void CodeDialog::run() {
  pause_.stop();
  sent_ = editor_->toPlainText();
  if (!sent_.trimmed().isEmpty()) loader_.typeCode(sent_);
}

void CodeDialog::showDocument() {
  const c::Recording* recording = document_.trace()->recording();
  if (!document_.identity()->draft.isEmpty()) return;
  mark(0, {});
  setCode(recording ? qs(recording->program.text) : "");
}

// One line that is being typed into the References box stays there.
void CodeDialog::showMistake(const QString& code, int line, const QString& message) {
  const bool isOwn = code == sent_ && loader_.typing();
  setCode(code);
  mark(line, message + " The window still shows the last good run.");
  if (!isOwn && (!loader_.typing() || code.contains('\n'))) present();
}

void CodeDialog::mark(int line, const QString& message) {
  QList<QTextEdit::ExtraSelection> marks;
  if (line > 0) {
    QTextEdit::ExtraSelection& marked = marks.emplace_back();
    marked.cursor = QTextCursor(editor_->document()->findBlockByNumber(line - 1));
    marked.format.setBackground(Theme::of(*this).missFill);
    marked.format.setProperty(QTextFormat::FullWidthSelection, true);
    if (!editor_->hasFocus()) editor_->setTextCursor(marked.cursor);
  }
  editor_->setExtraSelections(marks);
  showText(*problem_, message);
}

}  // namespace clockhand
