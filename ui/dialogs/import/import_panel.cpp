#include "ui/dialogs/import/import_panel.h"

#include <array>

#include <QAbstractItemView>
#include <QClipboard>
#include <QFileInfo>
#include <QGridLayout>
#include <QGuiApplication>
#include <QLineEdit>
#include <QScreen>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/scenario/scenario.h"
#include "core/trace/formats.h"
#include "ui/dialogs/import/doubt_banner.h"
#include "ui/dialogs/import/field_details.h"
#include "ui/dialogs/import/import_grid.h"
#include "ui/model/loader.h"
#include "ui/render/theme.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

QString nameOf(const Source& source) {
  if (source.kind == Source::Kind::file) return QFileInfo(qs(source.value)).fileName();
  return source.kind == Source::Kind::text ? "Typed or pasted text" : "Standard input";
}

// A field is left alone while it is typed in.
void showOption(QLineEdit& field, const QString& text) {
  if (field.hasFocus() && field.isModified() && !text.isEmpty()) return;
  field.setText(text);
  markProblem(field, {});
}

void showChoice(QComboBox& box, const QString& value) {
  if (box.findData(value) < 0) box.addItem(value, value);
  box.setCurrentIndex(box.findData(value));
}

QComboBox* newFormatBox() {
  QComboBox* box = newComboBox("Format");
  box->addItem("Automatic", QString(""));
  for (const FormatInfo& format : traceFormats()) {
    const std::string about(format.description);  // One begins with the name libCacheSim.
    box->addItem(qs(about.starts_with("lib") ? about : capitalised(about)), qs(format.name));
    box->setItemData(box->count() - 1, plainToolTip(qs(format.example)), Qt::ToolTipRole);
  }
  box->setMaxVisibleItems(box->count());
  box->view()->setMinimumWidth(box->sizeHint().width());
  return box;
}

QComboBox* newEncodingBox() {
  constexpr auto encodings =
      std::to_array<std::pair<const char*, const char*>>({{"UTF-8", "Unicode"},
                                                          {"UTF-16", "Unicode"},
                                                          {"Windows-1252", "Western"},
                                                          {"Windows-1250", "Central European"},
                                                          {"Windows-1251", "Cyrillic"},
                                                          {"KOI8-R", "Cyrillic"},
                                                          {"Windows-1253", "Greek"},
                                                          {"Windows-1254", "Turkish"},
                                                          {"Windows-1255", "Hebrew"},
                                                          {"Windows-1256", "Arabic"},
                                                          {"GBK", "Chinese"},
                                                          {"Big5", "Chinese"},
                                                          {"CP932", "Japanese"},
                                                          {"EUC-JP", "Japanese"},
                                                          {"CP949", "Korean"}});
  QComboBox* box = newComboBox("Encoding");
  box->addItem("Automatic", QString(""));
  for (const auto& [name, script] : encodings) {
    box->addItem(QString("%1 (%2)").arg(script, name), QString(name));
  }
  box->view()->setMinimumWidth(box->sizeHint().width());
  return box;
}

}  // namespace

void ImportPanel::changeOptions(const std::function<void(ReadOptions&)>& change, Undo undo) {
  ReadOptions options = loader_.request().options;
  try {
    change(options);
    loader_.readAgain(options, undo);
  } catch (const Error& problem) {
    showText(*problem_, problem.what());
  }
}

ImportPanel::ImportPanel(Loader& loader, QWidget* window)
    : QDialog(window),
      loader_(loader),
      gridJob_(this),
      source_(named(inBold(new ElidedLabel), "Input")),
      format_(newFormatBox()),
      pageSize_(named(new QLineEdit, "Page size")),
      encoding_(newEncodingBox()),
      lines_(named(new QLineEdit, "Lines")),
      counts_(named(wrappingLabel(), "Counts")),
      notes_(named(muted(wrappingLabel()), "Notes")),
      problem_(errorLabel("Problem")),
      details_(new FieldDetails),
      grid_(named(new ImportGrid, "First lines")),
      flags_(named(new QLineEdit, "Flags")),
      copy_(newButton({"Copy", "Copy the flags"}, this,
                      [this] { QGuiApplication::clipboard()->setText(flags_->text()); })) {
  setWindowTitle("Import options");
  setAccessibleName("Import panel");
  layOut();

  connect(format_, &QComboBox::activated, this, [this] {
    changeOptions([this](ReadOptions& options) {
      options.format = format_->currentData().toString().toStdString();
      options.column.clear();
      if (options.format != "fields") options.fields.clear();
    });
  });
  connect(encoding_, &QComboBox::activated, this, [this] {
    changeOptions([this](ReadOptions& options) {
      options.encoding = encoding_->currentData().toString().toStdString();
    });
  });
  connect(pageSize_, &QLineEdit::textEdited, this, &ImportPanel::setTypedOptions);
  connect(lines_, &QLineEdit::textEdited, this, &ImportPanel::setTypedOptions);
  connect(details_, &FieldDetails::edited, this, &ImportPanel::setFields);
  connect(grid_, &ImportGrid::roleChosen, this, [this](std::size_t column, FieldRole role) {
    setFields(input_.withRole(fields_, column, role));
  });
  connect(grid_, &ImportGrid::linesChosen, this, [this](LineRange lines) {
    changeOptions([&](ReadOptions& options) { options.lines = lines; });
  });

  connect(&loader, &Loader::opened, this, &ImportPanel::showReading);
  connect(&loader, &Loader::failed, this, &ImportPanel::showFailure);
  connect(&loader, &Loader::lost, this, [this] {
    if (adjustable_ && !isVisible()) present();
  });
  connect(&loader, &Loader::superseded, this, &ImportPanel::showNoInput);
  showText(*problem_, {});
  showRequest(true);
}

void ImportPanel::present() {
  bringToFront(*this);
  loadGrid();
}

QPushButton* ImportPanel::newOpeningButton() {
  QPushButton* button =
      newButton({"", "Import options", "See how the input was read, or say what its lines hold"},
                this, &ImportPanel::present);
  button->hide();
  const auto offer = [this, button](const QString& text) {
    button->setText(text);
    button->setVisible(adjustable_);
  };
  connect(&loader_, &Loader::opened, button, [this, offer] {
    offer(loader_.typing() ? "Page size and reading…" : "How it was read…");
  });
  connect(&loader_, &Loader::failed, button, [offer] { offer("Read it another way…"); });
  connect(&loader_, &Loader::superseded, button, &QWidget::hide);

  return button;
}

void ImportPanel::layOut() {
  auto* controls = new QGridLayout;
  controls->setHorizontalSpacing(em(*this));
  controls->setVerticalSpacing(2);
  const auto addControl = [&](int place, const QString& label, QWidget* control, int stretch) {
    controls->addWidget(mutedLabel(label), 0, place);
    controls->addWidget(control, 1, place);
    controls->setColumnStretch(place, stretch);
    control->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  };
  addControl(0, "Format", format_, 5);
  addControl(1, "Lines to read", lines_, 2);
  addControl(2, "Page size", pageSize_, 2);
  addControl(3, "Encoding", encoding_, 3);
  lines_->setPlaceholderText("All, or 2..15");

  for (QLabel* label : {counts_, notes_, problem_}) {
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
  }
  flags_->setReadOnly(true);
  QLayout* bottom = newRow({mutedLabel("On the command line"),
                            {flags_, 1},
                            copy_,
                            newButton({"Close"}, this, &QDialog::close)});
  // What comes and goes is below the grid, so that its rows stay under the mouse.
  setLayout(newColumn({source_,
                       controls,
                       {grid_, 1},
                       details_,
                       counts_,
                       problem_,
                       notes_,
                       new DoubtBanner(loader_, false),
                       bottom},
                      em(*this) / 2));
  resize(QSize(60 * em(*this), 46 * em(*this)).boundedTo(screen()->availableSize() * 0.95));
}

void ImportPanel::showReading(const Reading& reading) {
  const Trace& trace = *reading.trace;

  reading_ = reading;
  showRequest(reading.format == "scenario");
  showText(*counts_, qs(counted(trace.referenceCount(), "reference") + ", " +
                        counted(trace.pageCount(), "distinct page") + ", " +
                        counted(trace.writeCount(), "write")));
  if (adjustable_) showText(*notes_, qs(textsOf(reading.notes)).join(' '));
  // A typo may have been made since the reading began.
  showText(*problem_, pageSize_->accessibleDescription() + lines_->accessibleDescription());
  if (adjustable_ && format_->currentIndex() == 0) {
    format_->setItemText(
        0, "Automatic: " + qs(traceFormat(reading.format).description).section(':', 0, 0));
  }
  if (const auto size = reading.pageSize()) pageSize_->setPlaceholderText(QString::number(*size));
}

void ImportPanel::showFailure(const QString& message) {
  const std::optional<Source>& source = loader_.request().source;
  reading_.reset();
  showRequest(!source || source->value.ends_with(scenarioEnding));
  showText(*counts_, adjustable_ ? "Not read yet. Choose above each field what it holds, and "
                                   "click the first line of the references."
                                 : "Not read. The window still shows the trace that it had.");
  showText(*problem_, message);
}

void ImportPanel::showNoInput() {
  reading_.reset();
  showRequest(false);
  source_->setText("No input");
  showText(
      *notes_,
      "This trace was generated. Open a trace file, or type references, to see how they are read.");
  showText(*counts_, {});
  showText(*problem_, {});
}

void ImportPanel::showRequest(bool isScenario) {
  const OpenRequest& request = loader_.request();
  const ReadOptions& options = request.options;
  adjustable_ = !isScenario && loader_.canReadAgain();
  const bool isNameless =
      !request.source || (isScenario && (reading_ || request.source->kind != Source::Kind::file));
  source_->setText(isNameless ? "A scenario" : nameOf(*request.source));
  showText(*notes_, adjustable_  ? ""
                    : isScenario ? "This scenario holds its references, but no file that gives "
                                   "them. To read a file in another way, open that file."
                                 : "This input cannot be read again with other options.");
  for (QWidget* control : std::array<QWidget*, 4>{format_, lines_, pageSize_, encoding_}) {
    control->setEnabled(adjustable_);
  }
  format_->setItemText(0, "Automatic");
  showChoice(*format_, options.fields.empty() ? qs(lowercase(options.format)) : "fields");
  showChoice(*encoding_, qs(options.encoding));
  showOption(*lines_, options.lines.isWhole() ? "" : qs(options.lines.text()));
  showOption(*pageSize_, options.pageSize ? QString::number(*options.pageSize) : "");
  pageSize_->setPlaceholderText("256, 4KB…");
  flags_->setText(adjustable_ ? qs(flagsText(options)) : "");
  flags_->setCursorPosition(0);
  flags_->setPlaceholderText(adjustable_ && reading_ ? "No flags are needed" : "");
  copy_->setEnabled(!flags_->text().isEmpty());
  if (isVisible()) loadGrid();
}

void ImportPanel::loadGrid() {
  if (!adjustable_) {
    gridJob_.drop();
    input_ = {};
    fields_.clear();
    return showGrid();
  }
  gridJob_.start(
      "Reading the first lines",
      [source = *loader_.request().source,
       options = loader_.request().options](Progress& progress) {
        try {
          return inputGridOf(source, options, progress);
        } catch (const Error&) {
          return InputGrid{};  // The loader reports the same.
        }
      },
      [this](InputGrid input) {
        input_ = std::move(input);
        const std::string& given = loader_.request().options.fields;
        try {
          const RowsPlan* rows = reading_ && reading_->plan ? reading_->plan->rows() : nullptr;
          fields_ = given.empty() && rows ? rows->fields : parseFields(given);
        } catch (const Error&) {
          fields_.clear();  // It was not read by roles.
        }
        showGrid();
      });
}

void ImportPanel::showGrid() {
  grid_->showInput(input_, fields_, loader_.request().options.lines,
                   adjustable_ && reading_ ? &*reading_ : nullptr);
  details_->showFields(fields_, input_);
}

void ImportPanel::setFields(const Fields& fields) {
  fields_ = fields;
  showGrid();
  if (referenceField(fields) == fields.size()) {
    return showText(*problem_, "Now choose the field that holds the page or the address.");
  }
  changeOptions([&](ReadOptions& options) {
    options.fields = fieldsText(fields);
    options.format.clear();
    options.column.clear();
  });
}

void ImportPanel::setTypedOptions() {
  const auto parsed = [](QLineEdit& field, auto parse) {
    const std::string text = field.text().trimmed().toStdString();
    markProblem(field, {});
    try {
      return text.empty() ? std::nullopt : std::optional(parse(text));
    } catch (const Error& problem) {
      markProblem(field, problem.what());
      throw;
    }
  };
  changeOptions(
      [&](ReadOptions& options) {
        options.pageSize = parsed(*pageSize_, parsePageSize);
        options.lines = parsed(*lines_, parseLineRange).value_or(LineRange());
      },
      Undo::typed);
}

}  // namespace clockhand
