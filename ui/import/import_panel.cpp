#include "ui/import/import_panel.h"

#include <QComboBox>
#include <QFileInfo>
#include <QGridLayout>
#include <QLineEdit>
#include <QPushButton>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/scenario/scenario.h"
#include "core/trace/formats.h"
#include "core/trace/preview.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/import/lines_table.h"
#include "ui/model/loader.h"

namespace clockhand {
namespace {

// A pipe has given up its bytes.
bool canBeReadAgain(const Source& source) {
  return source.kind == Source::Kind::text ||
         (source.kind == Source::Kind::file && QFileInfo(qs(source.value)).isFile());
}

QString nameOf(const Source& source) {
  if (source.kind == Source::Kind::file) return QFileInfo(qs(source.value)).fileName();
  return source.kind == Source::Kind::text ? "Typed or pasted text" : "Standard input";
}

void showText(QLabel& label, const QString& text) {
  label.setText(text);
  label.setVisible(!text.isEmpty());
}

}  // namespace

ImportPanel::ImportPanel(Loader& loader, QWidget* window)
    : QDialog(window),
      loader_(loader),
      previewJob_(this),
      source_(named(new ElidedLabel, "Input")),
      format_(named(new QComboBox, "Format")),
      pageSize_(named(new QLineEdit, "Page size")),
      column_(named(new QComboBox, "Column")),
      counts_(named(plainLabel(), "Counts")),
      notes_(named(mutedLabel(), "Notes")),
      problem_(named(errorLabel(), "Problem")),
      lines_(named(new LinesTable, "First lines")) {
  setWindowTitle("Import options");
  setAccessibleName("Import panel");
  format_->addItem("Automatic", QString());
  for (const FormatInfo& format : traceFormats()) {
    format_->addItem(qs(format.name), qs(format.name));
    format_->setItemData(format_->count() - 1,
                         plainToolTip(qs(format.description) + "\n" + qs(format.example)),
                         Qt::ToolTipRole);
  }
  format_->setMaxVisibleItems(format_->count());
  layOut();

  connect(format_, &QComboBox::activated, this, &ImportPanel::readAgain);
  connect(column_, &QComboBox::activated, this, &ImportPanel::readAgain);
  connect(pageSize_, &QLineEdit::textEdited, this, &ImportPanel::readAgain);
  connect(&loader, &Loader::opened, this, &ImportPanel::showReading);
  connect(&loader, &Loader::failed, this, &ImportPanel::showFailure);
  connect(&loader, &Loader::superseded, this, &ImportPanel::showNoInput);
  showText(*problem_, {});
  showRequest(true);
}

void ImportPanel::present() {
  show();
  raise();
  activateWindow();
  loadPreview();
}

QPushButton* ImportPanel::newButton() {
  auto* button = named(new QPushButton, "Import options");
  button->setToolTip("See how the input was read, or change its format, page size or column");
  button->hide();
  const auto offer = [this, button](const QString& text) {
    button->setText(text);
    button->setVisible(adjustable_);
  };
  connect(&loader_, &Loader::opened, button, [offer] { offer("How it was read…"); });
  connect(&loader_, &Loader::failed, button, [offer] { offer("Read it another way…"); });
  connect(&loader_, &Loader::superseded, button, &QWidget::hide);
  connect(button, &QPushButton::clicked, this, &ImportPanel::present);
  return button;
}

void ImportPanel::layOut() {
  // Messages speak of the command line's flags, so each control shows its own.
  auto* controls = new QGridLayout;
  controls->setHorizontalSpacing(em(*this));
  const auto addControl = [&](int place, const QString& label, QWidget* control) {
    controls->addWidget(mutedLabel(label), 0, place);
    controls->addWidget(control, 1, place);
    controls->setColumnStretch(place, 1);
    control->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  };
  addControl(0, "Format (--input-format)", format_);
  addControl(1, "Bytes in a page (--page-size)", pageSize_);
  addControl(2, "Column of pages (--column)", column_);

  for (QLabel* label : {counts_, notes_, problem_}) {
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
  }
  QFont bold;
  bold.setBold(true);
  source_->setFont(bold);
  auto* closeButton = named(new QPushButton("Close"), "Close");
  closeButton->setAutoDefault(false);  // Enter after a page size should not close the panel.
  connect(closeButton, &QPushButton::clicked, this, &QDialog::close);

  auto* layout = new QVBoxLayout(this);
  layout->addWidget(source_);
  layout->addLayout(controls);
  layout->addWidget(counts_);
  layout->addWidget(problem_);
  layout->addWidget(notes_);
  layout->addWidget(lines_, 1);
  layout->addWidget(closeButton, 0, Qt::AlignRight);
  layout->setSpacing(em(*this) / 2);
  resize(58 * em(*this), 36 * em(*this));
}

void ImportPanel::showReading(const Reading& reading) {
  const Trace& trace = *reading.trace;
  QStringList notes;
  for (const std::string& note : reading.notes) notes.append(qs(note));
  showRequest(reading.format == "scenario");
  showText(*counts_, qs(counted(trace.referenceCount(), "reference") + ", " +
                        counted(trace.pageCount(), "distinct page") + ", " +
                        counted(trace.writeCount(), "write")));
  if (adjustable_) showText(*notes_, notes.join('\n'));
  showText(*problem_, pageSize_->accessibleDescription());  // A typo made since the reading began.

  const ReadOptions& options = loader_.request().options;
  if (options.format.empty()) format_->setItemText(0, "Automatic: " + qs(reading.format));
  if (reading.pageSize && !options.pageSize) {
    pageSize_->setPlaceholderText(QString::number(*reading.pageSize));
  }
  lines_->showSteps(adjustable_ ? &reading : nullptr);
  if (isVisible()) loadPreview();
}

void ImportPanel::showFailure(const QString& message) {
  const std::optional<Source>& source = loader_.request().source;
  showRequest(!source || source->value.ends_with(scenarioEnding));
  showText(*counts_, "Not read. The window still shows the trace that it had.");
  showText(*problem_, message);
  lines_->showSteps(nullptr);
  if (isVisible()) loadPreview();
}

void ImportPanel::showNoInput() {
  showRequest(false);
  source_->setText("No input");
  showText(
      *notes_,
      "This trace was generated. Open a trace file, or type references, to see how they are read.");
  showText(*counts_, {});
  showText(*problem_, {});
  lines_->showSteps(nullptr);
}

void ImportPanel::showRequest(bool isScenario) {
  const OpenRequest& request = loader_.request();
  adjustable_ = !isScenario && request.source && canBeReadAgain(*request.source);
  const bool isExample =
      !request.source || (isScenario && request.source->kind != Source::Kind::file);
  source_->setText(isExample ? "A scenario" : nameOf(*request.source));
  showText(*notes_, adjustable_  ? ""
                    : isScenario ? "A scenario says itself how its trace is read. Open a trace "
                                   "file, or type references, to see how they are read."
                                 : "This input cannot be read again with other options.");
  format_->setEnabled(adjustable_);
  pageSize_->setEnabled(adjustable_);
  format_->setItemText(0, "Automatic");
  format_->setCurrentIndex(std::max(0, format_->findData(qs(lowercase(request.options.format)))));

  // The field is left alone while it spells the size, so that typing is not disturbed.
  const std::optional<std::uint64_t> pageSize = request.options.pageSize;
  if (pageSize_->text().isEmpty() ? pageSize.has_value() : !pageSize_->hasFocus() || !pageSize) {
    pageSize_->setText(pageSize ? QString::number(*pageSize) : "");
    markProblem(*pageSize_, {});
  }
  pageSize_->setPlaceholderText("For addresses");
  if (!adjustable_) showPreview({});
}

void ImportPanel::loadPreview() {
  if (!adjustable_) return;
  previewJob_.start(
      "Reading the first lines",
      [source = *loader_.request().source](Progress& progress) {
        try {
          return previewInput(source, progress);
        } catch (const Error&) {
          return InputPreview{};  // The loader reports the same.
        }
      },
      [this](const InputPreview& preview) { showPreview(preview); });
}

void ImportPanel::showPreview(const InputPreview& preview) {
  previewJob_.drop();
  lines_->showLines(preview.lines);
  showColumns(preview.columns);
}

void ImportPanel::showColumns(const std::vector<std::string>& columns) {
  column_->clear();
  column_->addItem("Automatic", QString());
  for (const std::string& name : columns) {
    // A name that is there twice, or is itself a number, would pick another column.
    const bool clear = column_->findData(qs(name)) < 0 && !parseUnsigned(name);
    column_->addItem(qs(name), clear ? qs(name) : QString::number(column_->count()));
  }
  const QString given = qs(loader_.request().options.column);
  if (column_->findData(given) < 0) column_->addItem(given, given);
  column_->setCurrentIndex(column_->findData(given));
  column_->setEnabled(adjustable_ && column_->count() > 1);
}

void ImportPanel::readAgain() {
  OpenRequest request = loader_.request();
  try {
    request.options.pageSize.reset();
    if (const std::string size = pageSize_->text().trimmed().toStdString(); !size.empty()) {
      request.options.pageSize = parseInRange("The page size", size, 1, UINT64_MAX);
    }
  } catch (const Error& problem) {
    markProblem(*pageSize_, problem.what());
    showText(*problem_, problem.what());
    return;
  }
  markProblem(*pageSize_, {});
  request.options.format = format_->currentData().toString().toStdString();
  request.options.column = column_->currentData().toString().toStdString();
  loader_.open(std::move(request));
}

}  // namespace clockhand
