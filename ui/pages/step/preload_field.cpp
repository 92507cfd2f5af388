#include "ui/pages/step/preload_field.h"

#include <climits>

#include <QLineEdit>
#include <QRegularExpression>
#include <QScopedValueRollback>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/trace/list_writer.h"
#include "ui/model/document.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

PreloadField::PreloadField(Document& document)
    : document_(document),
      job_(this),
      field_(named(new QLineEdit, "Start with")),
      problem_(errorLabel("Start problem")) {
  field_->setMaxLength(INT_MAX);
  QLabel* label = plainLabel("Start with");
  label->setToolTip("Pages that fill the cache before the first reference. They are not counted.");
  QPushButton* table =
      newButton({"Table…", "Edit the starting table",
                 "Type or paste a table of pages with their load times, last uses and bits"},
                this, [&] { Q_EMIT document.startTableWanted({}); });
  laidOut(this, newColumn({newRow({label, field_, table}), problem_}, 4));

  connect(field_, &QLineEdit::textEdited, this, &PreloadField::read);
  connect(&job_, &BackgroundJob::failed, this, &PreloadField::showProblem);
  connect(&document, &Document::traceChanged, this, &PreloadField::showPreload);
  showPreload();
}

void PreloadField::showPreload() {
  showProblem({});
  const bool isTable = document_.trace()->start() != nullptr;
  field_->setPlaceholderText(isTable ? "the table" : "none; try 1 2 W3");
  if (editing_) return;
  job_.drop();
  const TracePtr& preload = document_.scenario().preload;
  field_->setText(preload && !isTable
                      ? qs(listText(*preload).value_or(uncheckedListText(*preload, false)))
                      : "");
}

void PreloadField::read(const QString& text) {
  job_.start(
      "Reading the start",
      [typed = text.toStdString()](Progress& progress) {
        static const QRegularExpression pair(R"(\d\s*(:|->|→)\s*\w)");
        if (qs(typed).contains(pair))
          throw Error(
              "These look like pages with their frames. Press Table… to enter a page table.");
        return trimmed(typed).empty()
                   ? nullptr
                   : readTrace(Source::text(typed), preloadOptions(), progress).trace;
      },
      [this](const TracePtr& preload) {
        const QScopedValueRollback editing(editing_, true);
        showProblem({});
        const auto change = [&](Scenario& scenario) { scenario.preload = preload; };
        document_.edit("change the start", change, Undo::typed);
      });
}

}  // namespace clockhand
