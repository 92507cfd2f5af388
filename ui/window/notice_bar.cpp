#include "ui/window/notice_bar.h"

#include <QHBoxLayout>
#include <QPushButton>

#include "core/base/text.h"
#include "ui/dialogs/import/import_grid.h"
#include "ui/model/document.h"
#include "ui/model/loader.h"
#include "ui/widgets/job_bar.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

// The first steps and the last, such as "1, 2, 3 (write), …, 99, 100".
QString outlineOf(const Trace& trace) {
  constexpr Position first = 22;
  constexpr Position last = 3;
  QStringList steps;
  for (Position at = 0; at < trace.length(); ++at) {
    if (at == first && trace.length() > first + last + 1) {
      steps.append("…");
      at = trace.length() - last;
    }
    steps.append(stepText(trace, trace.steps()[at]));
  }
  return steps.join(", ");
}

}  // namespace

NoticeBar::NoticeBar(Document& document, Loader& loader)
    : document_(document),
      text_(named(mutedLabel(), "Notice")),
      clearStart_(named(new QPushButton("Start empty"), "Clear the start")) {
  text_->setWordWrap(true);
  text_->setMinimumWidth(1);
  text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  text_->setFocusPolicy(Qt::NoFocus);
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins(14, 6, 10, 0);
  layout->addWidget(text_, 2);
  layout->addWidget(new JobBar(loader.job()), 1);
  layout->addWidget(clearStart_);
  clearStart_->setToolTip("Remove the pages with which the cache starts");

  connect(clearStart_, &QPushButton::clicked, this,
          [&document] { document.setStartTable(nullptr, false); });
  connect(&document, &Document::traceChanged, this, &NoticeBar::describeDocument);
  connect(&loader, &Loader::failed, this, &NoticeBar::complain);
  connect(&loader.job(), &BackgroundJob::cancelled, this,
          [this] { inform("Reading was cancelled; the last trace is still shown."); });
  describeDocument();
}

void NoticeBar::describeDocument() {
  const Origin& origin = document_.origin();
  QStringList parts{qs(document_.scenario().note)};
  if (parts[0].isEmpty()) {
    const Trace& trace = *document_.scenario().trace;
    parts[0] = origin.request ? qs(origin.reading.plainSummary())
                              : qs(counted(trace.referenceCount(), "reference") + " to " +
                                   counted(trace.pageCount(), "page"));
    parts[0] = (document_.name().isEmpty() ? "" : document_.name() + ": ") + parts[0] + ".";
  }
  for (const std::string& remark : origin.reading.notes) parts.append(qs(remark));
  const bool isRewritten = origin.typed && (origin.reading.usesNotation || origin.reading.pageSize);
  if (isRewritten)
    parts.prepend("Your text became " + outlineOf(*document_.scenario().trace) + ".");
  // A start stays when other references are typed, so it may be left from an earlier question.
  const TracePtr& start = document_.scenario().preload;
  const bool startsFilled = start && document_.scenario().note.empty();
  if (startsFilled) {
    parts.prepend("The cache does not start empty: its start has " +
                  qs(counted(start->pageCount(), "page")) + ".");
  }
  clearStart_->setVisible(startsFilled);
  inform(parts.join(' '));
  const bool warns = origin.typed && !origin.reading.notes.empty();
  if (isRewritten || startsFilled || warns) text_->setForegroundRole(QPalette::WindowText);
}

void NoticeBar::inform(const QString& text) {
  said_ = text;
  text_->setForegroundRole(QPalette::PlaceholderText);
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
