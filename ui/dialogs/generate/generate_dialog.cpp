#include "ui/dialogs/generate/generate_dialog.h"

#include <cmath>
#include <string>
#include <utility>

#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>

#include "core/system/files.h"
#include "core/trace/generate/generate.h"
#include "core/trace/limits.h"
#include "ui/model/loader.h"
#include "ui/render/theme.h"
#include "ui/widgets/flat_style.h"
#include "ui/widgets/job_bar.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/questions.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

constexpr double mostExact = 1e15;  // A spin box holds a double.

// Only the first batch of steps is made.
QString beginningOf(const Recipe& recipe) {
  constexpr qsizetype mostLetters = 110;
  QString text;
  Progress progress;
  const auto take = [&](std::string_view piece) {
    text = qs(piece).simplified();
    progress.cancel();
  };
  try {
    generateText(recipe, take, progress);
  } catch (const Cancelled&) {
    if (text.size() > mostLetters) text = text.left(text.lastIndexOf(' ', mostLetters)) + " …";
  }
  return text;
}

}  // namespace

GenerateDialog::GenerateDialog(Loader& loader, QWidget* parent)
    : QDialog(parent),
      loader_(loader),
      job_(this),
      previewJob_(this),
      form_(new QFormLayout),
      kind_(newComboBox("Kind")),
      summary_(muted(wrappingLabel())),
      preview_(named(wrappingLabel(), "Preview")),
      command_(named(wrappingLabel(), "Command")),
      problem_(errorLabel("Generator problem")) {
  setWindowTitle("Generate a trace");
  setAccessibleName(windowTitle());
  for (const PatternInfo& info : patterns()) {
    kind_->addItem(qs(info.name) + (info.diskWorkload ? " (disk workload)" : ""));
  }
  kind_->setMaxVisibleItems(kind_->count());
  command_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  for (QLabel* label : {summary_, preview_, command_}) {
    label->setMinimumHeight(2 * fontMetrics().lineSpacing() + 2);
  }
  summary_->setMaximumHeight(summary_->minimumHeight());
  form_->addRow("Kind", kind_);
  form_->addRow("", summary_);
  addField("count", "Count", 1, defaultMaxReferences, static_cast<double>(defaults_.count));
  addField("pages", "Pages", 1, mostExact, static_cast<double>(defaults_.pages));
  addField("writes", "Fraction of writes", 0, 1, 0, 2);
  addField("skew", "Skew", 0, mostSkew, defaults_.skew, 2);
  addField("phases", "Phases", 1, mostGeneratedCount, static_cast<double>(defaults_.phases));
  addField("scatter", "Scatter pages below", 0, mostExact, 0);
  addField("seed", "Seed", 0, mostExact, static_cast<double>(defaults_.seed));
  fields_["scatter"]->setSpecialValueText("no: number them from 0");
  setLayout(newColumn({form_, FixedGap{6}, headingLabel("It begins"), preview_,
                       headingLabel("The same on the command line"), command_, problem_, spareRoom,
                       new JobBar(job_)}));
  layout()->addWidget(newButtons());
  setMinimumWidth(38 * em(*this));

  connect(kind_, &QComboBox::currentIndexChanged, this, &GenerateDialog::showKind);
  connect(&job_, &BackgroundJob::failed, this, &GenerateDialog::complain);
  connect(&previewJob_, &BackgroundJob::failed, this, [this](const QString& message) {
    preview_->clear();
    complain(message);
  });
  showKind();
}

void GenerateDialog::reject() {
  job_.drop();
  QDialog::reject();
}

QWidget* GenerateDialog::newButtons() {
  auto* buttons = new QDialogButtonBox(this);  // Only a button in a dialog can be its default.
  const auto add = [&](const ButtonLook& look, QDialogButtonBox::ButtonRole role, auto act) {
    QPushButton* button = newButton(look, this, act);
    buttons->addButton(button, role);
    button->setAutoDefault(true);
    button->setDefault(look.primary);
  };
  add({"Save to a file…"}, QDialogButtonBox::ActionRole, &GenerateDialog::save);
  add({"Close"}, QDialogButtonBox::RejectRole, &GenerateDialog::reject);
  add({.text = "Generate", .primary = true}, QDialogButtonBox::AcceptRole,
      &GenerateDialog::generate);
  return buttons;
}

void GenerateDialog::addField(std::string_view setting, const QString& name, double least,
                              double most, double value, int decimals) {
  auto* field = named(new QDoubleSpinBox, name);
  field->setDecimals(decimals);
  field->setRange(least, most);
  field->setSingleStep(decimals > 0 ? 0.05 : 1);
  field->setValue(value);
  connect(field, &QDoubleSpinBox::valueChanged, this, &GenerateDialog::showPreview);
  form_->addRow(name, field);
  fields_[setting] = field;
}

Recipe GenerateDialog::recipe() const {
  const auto whole = [this](std::string_view setting) {
    return static_cast<std::uint64_t>(std::llround(fields_.at(setting)->value()));
  };
  return {.pattern = defaults_.pattern,
          .count = whole("count"),
          .pages = whole("pages"),
          .writes = fields_.at("writes")->value(),
          .seed = whole("seed"),
          .skew = fields_.at("skew")->value(),
          .phases = whole("phases"),
          .scatter = whole("scatter")};
}

// Fields that the user has left at the old kind's defaults move to the new kind's.
void GenerateDialog::showKind() {
  const PatternInfo& info = patterns()[kind_->currentIndex()];
  const Recipe typed = recipe();
  const Recipe old = std::exchange(defaults_, recipeFor(info.pattern));
  if (typed.count == old.count) fields_["count"]->setValue(static_cast<double>(defaults_.count));
  if (typed.pages == old.pages) fields_["pages"]->setValue(static_cast<double>(defaults_.pages));
  for (const auto& [setting, field] : fields_) form_->setRowVisible(field, info.uses(setting));
  const auto relabel = [this](std::string_view setting, const QString& text) {
    static_cast<QLabel*>(form_->labelForField(fields_[setting]))->setText(text);
  };
  relabel("count", info.diskWorkload ? "Writes, then as many reads" : "References");
  relabel("pages", info.diskWorkload ? "Blocks on the disk" : "Pages");
  summary_->setText(qs(info.summary));
  showPreview();
}

void GenerateDialog::showPreview() {
  complain({});
  command_->setText("clockhand generate " + qs(recipe().text()));
  previewJob_.start(
      "Previewing", [wanted = recipe()](Progress&) { return beginningOf(wanted); },
      [this](const QString& text) { preview_->setText(text); });
}

void GenerateDialog::generate() {
  const Recipe wanted = recipe();
  job_.start(
      "Generating", [wanted](Progress& progress) { return generateTrace(wanted, progress); },
      [this, wanted](const TracePtr& trace) {
        accept();
        loader_.adopt(wanted, trace);
      });
}

void GenerateDialog::save() {
  const QString name = qs(infoOf(defaults_.pattern).name) + ".txt";
  askForSavePath(*this, {"Save the trace", name}, {}, [this](const QString& path) {
    job_.start(
        "Writing the trace",
        [wanted = recipe(), file = path.toStdString()](Progress& progress) {
          streamToFile(file, [&](const auto& sink) { generateText(wanted, sink, progress); });
          return qs(file);
        },
        [this](const QString& saved) { muted(problem_)->setText(host::deliver(saved)); });
  });
}

void GenerateDialog::complain(const QString& message) {
  problem_->setForegroundRole(QPalette::BrightText);
  problem_->setText(message.isEmpty() ? message : "⚠ " + message);
}

}  // namespace clockhand
