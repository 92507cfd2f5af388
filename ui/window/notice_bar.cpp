#include "ui/window/notice_bar.h"

#include <algorithm>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/report/results.h"
#include "core/report/narration/step_words.h"
#include "ui/dialogs/import/import_grid.h"
#include "ui/model/document.h"
#include "ui/model/loader.h"
#include "ui/widgets/job_bar.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

NoticeBar::NoticeBar(Document& document, Loader& loader)
    : document_(document),
      text_(named(mutedLabel(), "Notice")),
      clearStart_(newButton(
          {"Start empty", "Clear the start", "Remove the pages with which the cache starts"}, this,
          [&document] { document.setStartTable(nullptr, false); })) {
  text_->setWordWrap(true);
  text_->setMinimumWidth(1);
  text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  text_->setFocusPolicy(Qt::NoFocus);
  laidOut(this, newRow({{text_, 2}, {new JobBar(loader.job()), 1}, clearStart_}), {14, 6, 10, 0});

  connect(&document, &Document::traceChanged, this, &NoticeBar::describeDocument);
  // Any other change may outdate what it says, but does not answer a complaint.
  connect(&document, &Document::changed, this, [this] {
    if (text_->foregroundRole() != QPalette::BrightText) describeDocument();
  });
  connect(&loader, &Loader::failed, this, &NoticeBar::complain);
  connect(&loader.job(), &BackgroundJob::cancelled, this,
          [this] { inform("Reading was cancelled; the last trace is still shown."); });
  describeDocument();
}

void NoticeBar::describeDocument() {
  const Origin& origin = document_.origin();
  const Trace& trace = *document_.scenario().trace;
  QString first = qs(document_.scenario().note);
  if (first.isEmpty()) {
    first = qs(origin.request ? origin.reading.plainSummary() : traceSizeText(trace)) + ".";
    if (!document_.name().isEmpty()) first.prepend(document_.name() + ": ");
  }
  QStringList parts = QStringList{first} + qs(textsOf(origin.reading.notes));
  if (!origin.panesNote.empty()) parts.append(qs(origin.panesNote));
  const bool isRewritten =
      origin.typed && (contains(origin.reading.notes, Note::Kind::notation, &Note::kind) ||
                       (origin.reading.pageSize() && !trace.keepsAddresses()));
  if (isRewritten) parts.prepend("Your text became " + qs(traceOutline(trace)) + ".");
  // A start stays when other references are typed, so it may be left from an earlier question.
  const TracePtr& start = document_.scenario().preload;
  const bool startsFilled = start && document_.scenario().note.empty();
  if (startsFilled) {
    parts.prepend("The cache does not start empty: its start has " +
                  qs(counted(start->pageCount(), "page")) + ".");
  }
  clearStart_->setVisible(startsFilled);
  inform(parts.join(' '));
  const bool warns =
      origin.typed && std::ranges::any_of(origin.reading.notes, [](const Note& note) {
        return note.kind != Note::Kind::layout;
      });
  if (isRewritten || startsFilled || warns) text_->setForegroundRole(QPalette::WindowText);
}

void NoticeBar::inform(const QString& text) {
  said_ = text;
  muted(text_);
  showText();
}

void NoticeBar::setNoteHidden(bool hidden) {
  noteHidden_ = hidden;
  showText();
}

void NoticeBar::showText() {
  constexpr int longest = 500;
  const QString note = qs(document_.scenario().note);
  const QString text =
      noteHidden_ && said_.startsWith(note) ? said_.mid(note.size()).trimmed() : said_;
  text_->setText(text.size() > longest ? text.left(longest) + "…" : text);
  text_->setToolTip(text.size() > longest ? plainToolTip(text) : QString());
}

void NoticeBar::complain(const QString& text) {
  inform("⚠ " + text);
  text_->setForegroundRole(QPalette::BrightText);
}

}  // namespace clockhand
