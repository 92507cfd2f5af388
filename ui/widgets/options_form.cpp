#include "ui/widgets/options_form.h"

#include <set>
#include <utility>

#include <QGridLayout>
#include <QLineEdit>

#include "core/base/error.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

OptionsForm::OptionsForm() : grid_(new QGridLayout), problem_(errorLabel("Option problem")) {
  laidOut(this, newColumn({grid_, problem_}));
  grid_->setVerticalSpacing(4);
  grid_->setColumnStretch(0, 1);
  problem_->hide();
}

void OptionsForm::setSpec(const PolicySpec& spec, bool withStart, bool withWrites) {
  // An edit comes back here as the same spec, and must leave the field being typed in alone.
  if (spec_ && spec.typedText() == spec_->typedText() && spec.firstFrame() == spec_->firstFrame() &&
      withStart == withStart_ && withWrites == withWrites_)
    return;
  spec_ = spec;
  withStart_ = withStart;
  withWrites_ = withWrites;
  rebuild();
}

void OptionsForm::rebuild() {
  for (QWidget* widget : std::exchange(rows_, {})) {
    grid_->removeWidget(widget);
    discard(widget);
  }
  problem_->hide();
  int row = 0;
  for (const OptionInfo& option : spec_->info().options) {
    const bool matters = option.setsStart ? withStart_ : !option.aboutWrites || withWrites_;
    if (!matters && spec_->value(option.name) == option.defaultValue) continue;
    QLabel* label = plainLabel(qs(option.label));
    label->setWordWrap(true);
    QWidget* field = named(newField(option), qs(option.label));
    grid_->addWidget(label, row, 0);
    grid_->addWidget(field, row++, 1);
    rows_.insert(rows_.end(), {label, field});
  }
  setHidden(rows_.empty());
}

QWidget* OptionsForm::newField(const OptionInfo& option) {
  const QString value = qs(spec_->value(option.name));
  if (option.kind == OptionInfo::Kind::choice) {
    auto* box = new QComboBox;
    for (const std::string_view choice : option.choices) box->addItem(qs(choice));
    box->setCurrentText(value);
    connect(box, &QComboBox::currentTextChanged, this,
            [this, &option, box](const QString& text) { edit(option, *box, text); });
    return box;
  }
  if (option.kind == OptionInfo::Kind::ways) return newWaysField(option);
  auto* line = new QLineEdit(value);
  line->setPlaceholderText(
      qs(option.defaultValue.empty() ? option.whenEmpty : option.defaultValue));
  line->setFixedWidth(line->fontMetrics().averageCharWidth() * 14);
  connect(line, &QLineEdit::textEdited, this,
          [this, &option, line](const QString& text) { edit(option, *line, text); });
  return line;
}

QWidget* OptionsForm::newWaysField(const OptionInfo& option) {
  std::set<std::uint32_t> offered{1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 32, 64};
  offered.insert(spec_->ways().value_or(1));
  auto* box = new QComboBox;
  box->setMaxVisibleItems(static_cast<int>(offered.size()) + 1);
  box->addItem("Fully associative", QString());
  for (const std::uint32_t ways : offered) {
    box->addItem(ways == 1 ? "Direct-mapped" : QString("%1-way").arg(ways), QString::number(ways));
  }
  box->setCurrentIndex(box->findData(qs(spec_->value(option.name))));
  connect(box, &QComboBox::currentIndexChanged, this,
          [this, &option, box] { edit(option, *box, box->currentData().toString()); });
  return box;
}

void OptionsForm::edit(const OptionInfo& option, QWidget& field, const QString& value) {
  const QString problem = problemOf([&] { spec_->set(option.name, value.toStdString()); });
  markProblem(field, problem, problem_);
  if (problem.isEmpty()) Q_EMIT edited(PolicySpec(*spec_));
}

}  // namespace clockhand
