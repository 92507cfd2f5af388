#include "ui/window/notice_bar.h"

#include <algorithm>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/report/narration/step_words.h"
#include "core/report/results.h"
#include "ui/dialogs/import/import_grid.h"
#include "ui/model/document.h"
#include "ui/model/loader.h"
#include "ui/widgets/job_bar.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

NoticeBar::NoticeBar(Document& document, Loader& loader)
    : document_(document),
      loader_(loader),
      text_(named(mutedLabel(), "Notice")),
      clearStart_(newButton(
          {"Start empty", "Clear the start", "Remove the pages with which the cache starts"}, this,
          [&document] { document.setStartTable(nullptr, false); })) {
  text_->setWordWrap(true);
  text_->setMinimumWidth(1);
  text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  text_->setFocusPolicy(Qt::NoFocus);
  laidOut(this, newRow({{text_, 2}, {new JobBar(loader.job()), 1}, clearStart_}), {14, 6, 10, 0});

  connect(&document, &Document::replaced, this, [this] {
    firstPage_ = document_.scenario().page;
    refresh();
  });
  connect(&document, &Document::traceChanged, this, &NoticeBar::describeDocument);
  connect(&document, &Document::changed, this, &NoticeBar::refresh);
  connect(&loader, &Loader::failed, this, &NoticeBar::complain);
  connect(&loader.job(), &BackgroundJob::cancelled, this,
          [this] { inform("Reading was cancelled; the last trace is still shown."); });
  describeDocument();
}

// "1.in has 10,000 references to 1,024 pages. It was read as the OS lab's file."
QString NoticeBar::traceSentences() const {
  const Origin& origin = document_.origin();
  const Trace& trace = *document_.trace();
  const std::optional<ReadPlan>& plan = origin.reading.plan;
  const QString name = document_.name().isEmpty() || !document_.scenario().title.empty()
                           ? "The trace"
                           : document_.name();
  QString text =
      name + " has " + qs(referencesText(trace, document_.panes().front().spec.terms())) + ".";
  // A plain list needs no remark. A note on columns, or a doubt below, may name the reading itself.
  const auto namesPlan = [&](const Doubt& doubt) {
    return !doubt.alternatives.empty() &&
           doubt.reason.find(plan->description()) != std::string::npos;
  };
  const bool isPlain = !origin.reading.pageSize() &&
                       (origin.reading.format == "list" ||
                        contains(origin.reading.notes, Note::Kind::columns, &Note::kind));
  if (origin.request && plan && !isPlain && std::ranges::none_of(loader_.doubts(), namesPlan))
    text += " It was read as " + qs(plan->description()) + ".";
  if (origin.typed && origin.reading.pageSize() && !trace.keepsAddresses())
    text += " The pages are " + qs(traceOutline(trace)) + ".";
  return text;
}

void NoticeBar::describeDocument() {
  const Origin& origin = document_.origin();
  const std::string& note = document_.scenario().note;
  const bool showsNote = !note.empty() && page_ != WindowPage::practice &&
                         (page_ == WindowPage::step || page_ == firstPage_);
  QStringList parts =
      QStringList{showsNote ? qs(note) : traceSentences()} + qs(textsOf(origin.reading.notes));
  if (!origin.panesNote.empty()) parts.append(qs(origin.panesNote));
  // A start stays when other references are typed, so it may be left from an earlier question.
  const TracePtr& start = document_.scenario().preload;
  const bool startsFilled = start && note.empty();
  if (startsFilled) {
    parts.prepend("The cache does not start empty: it holds " +
                  qs(counted(start->pageCount(), "page")) + ".");
  }
  clearStart_->setVisible(startsFilled);
  inform(parts.join(' '));
  const bool warns =
      origin.typed && std::ranges::any_of(origin.reading.notes, [](const Note& each) {
        return each.kind != Note::Kind::layout;
      });
  if (startsFilled || warns) text_->setForegroundRole(QPalette::WindowText);
}

void NoticeBar::inform(const QString& text) {
  constexpr int longest = 500;
  muted(text_)->setText(text.size() > longest ? text.left(longest) + "…" : text);
  text_->setToolTip(text.size() > longest ? plainToolTip(text) : QString());
}

void NoticeBar::setPage(WindowPage page) {
  page_ = page;
  refresh();
}

// Any change may outdate the notice, but an error message stays.
void NoticeBar::refresh() {
  if (text_->foregroundRole() != QPalette::BrightText) describeDocument();
}

void NoticeBar::complain(const QString& text) {
  inform("⚠ " + text);
  text_->setForegroundRole(QPalette::BrightText);
}

}  // namespace clockhand
