#include "ui/playback/level_form.h"

#include <QLineEdit>

#include "core/engine/sizes.h"
#include "ui/model/document.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/options_form.h"
#include "ui/widgets/policy_button.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

// Less the item of this name.
std::string withoutTime(const std::string& times, const QString& name) {
  QStringList items = qs(times).split(',');
  items.removeIf([&](const QString& item) { return item.section('=', 0, 0).trimmed() == name; });
  return items.join(',').toStdString();
}

}  // namespace

LevelForm::LevelForm(Document& document, std::optional<std::size_t> index)
    : document_(document),
      index_(index),
      title_(index ? QString("Level %1").arg(*index + 2) : "TLB"),
      policy_(named(new PolicyButton([index](const PolicyInfo& policy) {
                      return index ? policy.canBeLevel() : suitsTlb(policy);
                    }),
                    title_ + " policy")),
      size_(named(new QLineEdit, title_ + " size")),
      options_(named(new OptionsForm, title_ + " options")),
      problem_(errorLabel(title_ + " problem")) {
  size_->setPlaceholderText(index ? "64 or 8KB" : "16");
  size_->setFixedWidth(size_->fontMetrics().averageCharWidth() * 16);
  QPushButton* close = newButton({"✕", "Remove " + title_, "Remove it"}, this, &LevelForm::remove);
  QPushButton* table = index ? nullptr
                             : newButton({"Table…", "Edit the TLB’s table",
                                          "Type or paste what the TLB holds at the start"},
                                         &document, &Document::tlbTableWanted);
  laidOut(
      this,
      newColumn(
          {newDivider(), newRow({inBold(plainLabel(title_)), {policy_, 1}, close}),
           newRow({{plainLabel(index ? "Size, in frames or bytes" : "Entries"), 1}, table, size_}),
           problem_, options_},
          4));
  problem_->hide();

  connect(policy_, &PolicyButton::chosen, this, [this](PolicySpec spec) {
    spec.takeCacheOptions(level()->spec);
    edit([&](LevelSettings& edited) { edited.spec = spec; });
  });
  connect(options_, &OptionsForm::edited, this, [this](const PolicySpec& spec) {
    edit([&](LevelSettings& edited) { edited.spec = spec; });
  });
  connect(size_, &QLineEdit::textEdited, this, [this](const QString& text) {
    const std::string size = text.trimmed().toStdString();
    const QString problem = problemOf([&] { parseSize(size, document_.trace()->pageSize()); });
    markProblem(*size_, problem, problem_);
    if (problem.isEmpty()) edit([&](LevelSettings& edited) { edited.size = size; });
  });
  connect(&document, &Document::changed, this, &LevelForm::showSettings);
  hide();
}

const LevelSettings* LevelForm::level() const {
  const HierarchySettings& settings = document_.scenario().hierarchy;
  if (!index_) return settings.tlb ? &*settings.tlb : nullptr;
  return *index_ < settings.levels.size() ? &settings.levels[*index_] : nullptr;
}

void LevelForm::edit(const std::function<void(LevelSettings&)>& change) {
  if (!level()) return;
  document_.editHierarchy(
      index_ ? "change a level" : "change the TLB",
      [&](HierarchySettings& edited) { change(index_ ? edited.levels[*index_] : *edited.tlb); },
      Undo::typed);
}

void LevelForm::remove() {
  document_.editHierarchy(
      index_ ? "remove a level" : "remove the TLB", [&](HierarchySettings& edited) {
        edited.times = withoutTime(
            edited.times, index_ ? QString("level%1").arg(edited.levels.size() + 1) : "tlb");
        if (index_) {
          edited.levels.erase(edited.levels.begin() + static_cast<std::ptrdiff_t>(*index_));
        } else {
          edited.tlb.reset();
          edited.tlbStart.clear();
        }
      });
}

void LevelForm::showSettings() {
  setVisible(level() != nullptr);
  if (!level()) return;
  policy_->setSpec(level()->spec);
  options_->setSpec(level()->spec, false, index_ && document_.trace()->hasWrites());
  if (size_->text().trimmed() == qs(level()->size) || (size_->hasFocus() && !document_.undoing()))
    return;
  size_->setText(qs(level()->size));
  markProblem(*size_, {}, problem_);
}

}  // namespace clockhand
