#include "ui/window/notice_bar.h"

#include <QHBoxLayout>

#include "ui/common/job_bar.h"
#include "ui/common/widgets.h"
#include "ui/model/loader.h"
#include "ui/model/workspace.h"

namespace clockhand {

NoticeBar::NoticeBar(Workspace& workspace, Loader& loader)
    : workspace_(workspace), text_(named(mutedLabel(), "Notice")) {
  text_->setWordWrap(true);
  text_->setMinimumWidth(1);
  text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  text_->setFocusPolicy(Qt::NoFocus);
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins(14, 6, 10, 0);
  layout->addWidget(text_, 2);
  layout->addWidget(new JobBar(loader.job()), 1);

  const auto showNote = [this, &workspace] { inform(qs(workspace.scenario().note)); };
  connect(&workspace, &Workspace::scenarioChanged, this, showNote);
  connect(&loader, &Loader::opened, this, [this, &workspace](const Reading& reading) {
    const std::string& note = workspace.scenario().note;
    QStringList parts{qs(note.empty() ? reading.summary() + "." : note)};
    if (note.empty() && !workspace.name().isEmpty()) parts[0].prepend(workspace.name() + ": ");
    for (const std::string& remark : reading.notes) parts.append(qs(remark));
    inform(parts.join(' '));
  });
  connect(&loader, &Loader::failed, this, &NoticeBar::complain);
  connect(&loader.job(), &BackgroundJob::cancelled, this,
          [this] { inform("Reading was cancelled; the last trace is still shown."); });
  showNote();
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
  const QString note = qs(workspace_.scenario().note);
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
