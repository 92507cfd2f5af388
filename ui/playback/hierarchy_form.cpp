#include "ui/playback/hierarchy_form.h"

#include <algorithm>

#include <QCheckBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QScopedValueRollback>

#include "core/base/text.h"
#include "core/engine/sizes.h"
#include "core/policy/registry.h"
#include "ui/model/document.h"
#include "ui/playback/level_form.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"
#include "ui/widgets/wrapping_row.h"

namespace clockhand {
namespace {

// As it was typed: "10ns" from "hit=10ns,miss=1ms".
QString typedTime(const std::string& times, std::string_view name) {
  for (const QString& item : qs(times).split(',')) {
    if (item.section('=', 0, 0).trimmed() == qs(name)) return item.section('=', 1);
  }
  return {};
}

}  // namespace

HierarchyForm::HierarchyForm(Document& document)
    : document_(document),
      tlb_(new LevelForm(document, std::nullopt)),
      addLevel_(newButton({"+ Level", "Add a level",
                           "Add a further cache, which gets the misses and the write-backs"},
                          this, &HierarchyForm::addLevel)),
      addTlb_(newButton(
          {"+ TLB", "Add a TLB", "Make the cache main memory, and put a TLB in front of it"}, this,
          [&document] {
            document.editHierarchy("add a TLB",
                                   [](HierarchySettings& edited) { edited.tlb = parseLevel("4"); });
          })),
      more_(newButton({"Addresses and times…"}, this,
                      [this] {
                        unfolded_ = true;
                        showSettings();
                        fields_.front().edit->setFocus();
                      })),
      grid_(new QGridLayout),
      unit_(newComboBox("Page or block", {"Page size", "Block size"},
                        "With a block size, pages and frames are called blocks and lines")),
      translate_(named(new QCheckBox("Translate to physical addresses"), "Translate")),
      problem_(errorLabel("Hierarchy problem")) {
  grid_->setVerticalSpacing(4);
  grid_->setColumnStretch(0, 1);
  addAddressFields();
  addTimeFields();
  details_ = laidOut(new QWidget, grid_);
  std::vector<BoxPart> parts{new WrappingRow({addLevel_, addTlb_, more_, spareRoom}, 4), tlb_};
  for (std::size_t index = 0; index < mostNextLevels; ++index)
    parts.emplace_back(levels_.emplace_back(new LevelForm(document, index)));
  parts.insert(parts.end(), {problem_, details_});
  laidOut(this, newColumn(parts, 4), {0, 4, 0, 0});
  problem_->hide();

  connect(unit_, &QComboBox::activated, this, [&document](int index) {
    document.editHierarchy("choose pages or blocks",
                           [&](HierarchySettings& edited) { edited.saysBlocks = index == 1; });
  });
  connect(translate_, &QCheckBox::clicked, this, [&document](bool on) {
    document.editHierarchy("change the translation", [&](HierarchySettings& edited) {
      edited.translate = on;
      if (!on) edited.freeFrames.clear();
    });
  });
  connect(&document, &Document::changed, this, &HierarchyForm::showSettings);
  connect(&document, &Document::replaced, this, [this] { unfolded_ = false; });
  showSettings();
}

const HierarchySettings& HierarchyForm::settings() const {
  return document_.scenario().hierarchy;
}

void HierarchyForm::addField(QWidget* label, const QString& name, const QString& example,
                             std::function<QString()> value,
                             const std::function<void(const std::string&)>& take,
                             std::function<bool()> matters) {
  auto* edit = named(new QLineEdit, name);
  edit->setPlaceholderText(example);
  edit->setFixedWidth(edit->fontMetrics().averageCharWidth() * 16);
  grid_->addWidget(label, grid_->rowCount(), 0, Qt::AlignLeft);
  grid_->addWidget(edit, grid_->rowCount() - 1, 1);
  fields_.push_back({label, edit, std::move(value), std::move(matters)});
  connect(edit, &QLineEdit::textEdited, this, [this, edit, take](const QString& text) {
    const QScopedValueRollback typing(typing_, true);
    unfolded_ = true;
    const QString problem = problemOf([&] { take(text.trimmed().toStdString()); });
    for (QLineEdit* time : times_) markProblem(*time, {});
    markProblem(*edit, problem, problem_);
  });
}

void HierarchyForm::addAddressFields() {
  addField(
      unit_, "Page or block size", "16, 4KB…",
      [this] {
        return document_.trace()->pageSize()
                   ? qs(bytesText(*document_.trace()->pageSize())).remove(',')
                   : "";
      },
      [this](const std::string& text) {
        Q_EMIT document_.pageSizeWanted(text.empty() ? 0 : parsePageSize(text));
      });
  addField(
      plainLabel("Bits in an address"), "Address bits", "as needed",
      [this] { return settings().addressBits ? QString::number(*settings().addressBits) : ""; },
      [this](const std::string& text) {
        const auto bits =
            text.empty()
                ? std::nullopt
                : std::optional(static_cast<int>(parseInRange("The number of bits", text, 1, 64)));
        document_.editHierarchy(
            "change the address bits",
            [&](HierarchySettings& edited) { edited.addressBits = bits; }, Undo::typed);
      });
  grid_->addWidget(translate_, grid_->rowCount(), 0, 1, 2);
  addField(
      plainLabel("Free frames, in order"), "Free frames", "D,E,F or 13..15",
      [this] { return qs(settings().freeFrames); },
      [this](const std::string& text) {
        parseFreeFrames(text);
        document_.editHierarchy(
            "change the free frames",
            [&](HierarchySettings& edited) {
              edited.freeFrames = text;
              edited.translate = true;
            },
            Undo::typed);
      },
      [this] { return settings().translates(); });
}

void HierarchyForm::addTimeFields() {
  constexpr std::array titles{"Time of the TLB", "Time of a hit",   "Time of level 2",
                              "Time of level 3", "Time of level 4", "Time of a miss",
                              "Time of a write"};
  constexpr std::array tips{
      "Every reference pays it, and once more after a page fault",
      "Every reference pays it. With a TLB it is the time of one access to memory",
      "Every request that reaches level 2 pays it",
      "Every request that reaches level 3 pays it",
      "Every request that reaches level 4 pays it",
      "The time of a read from memory, or of a page fault",
      "The time of a write-back, or of a write that goes through"};
  const auto take = [this](const std::string&) {
    QStringList items;
    for (std::size_t at = 0; at < times_.size(); ++at) {
      if (const QString text = times_[at]->text().trimmed(); !text.isEmpty())
        items.append(qs(timeNames.at(at)) + "=" + text);
    }
    const std::string times = items.join(',').toStdString();
    if (!times.empty()) parseTimes(times);
    document_.editHierarchy(
        "change the times", [&](HierarchySettings& edited) { edited.times = times; }, Undo::typed);
  };
  for (std::size_t at = 0; at < timeNames.size(); ++at) {
    const std::string_view name = timeNames.at(at);
    const auto value = [this, name] { return typedTime(settings().times, name); };
    const auto matters = [this, name, at, value] {
      if (!value().isEmpty()) return true;
      if (name.starts_with("level")) return at - 2 < settings().levels.size();
      return name == "tlb" ? settings().tlb.has_value()
                           : name != "write" || document_.trace()->hasWrites();
    };
    QLabel* label = plainLabel(titles.at(at));
    label->setToolTip(tips.at(at));
    if (name == "hit" || name == "miss") (name == "hit" ? hitTime_ : missTime_) = label;
    addField(label, titles.at(at), name == "miss" ? "400, 8ms…" : "1, 10ns…", value, take, matters);
    times_.push_back(fields_.back().edit);
  }
}

// It is four times as large as the one before, and has its sets.
void HierarchyForm::addLevel() {
  const std::optional<std::uint64_t> pageSize = document_.trace()->pageSize();
  const PolicySpec& first = document_.panes().front().spec;
  const std::vector<CacheLevel>& others = first.hierarchy().levels;
  const std::uint32_t frames = std::clamp(
      4 * (others.empty() ? document_.fixedFrames() : others.back().frames), 1U, maxFrames);
  LevelSettings level{defaultLevelPolicy(),
                      pageSize ? qs(bytesText(*pageSize * frames)).remove(',').toStdString()
                               : std::to_string(frames)};
  if (first.ways()) level.spec.set("ways", first.value("ways"));
  document_.editHierarchy("add a level",
                          [&](HierarchySettings& edited) { edited.levels.push_back(level); });
}

void HierarchyForm::showSettings() {
  const bool unfolded =
      unfolded_ || settings() != HierarchySettings{} || document_.trace()->addresses();
  details_->setVisible(unfolded);
  more_->setVisible(!unfolded);
  addLevel_->setVisible(!settings().translates() && settings().levels.size() < mostNextLevels);
  addTlb_->setVisible(!settings().tlb && settings().levels.empty());
  unit_->setCurrentIndex(settings().saysBlocks && !settings().translates() ? 1 : 0);
  unit_->setEnabled(!settings().translates());
  translate_->setChecked(settings().translates());
  translate_->setEnabled(!settings().tlb);
  translate_->setVisible(settings().translates() ||
                         (settings().levels.empty() && !settings().saysBlocks));
  const bool isMemory = settings().translates();
  hitTime_->setText(isMemory                    ? "Time of memory"
                    : settings().levels.empty() ? "Time of a hit"
                                                : "Time of level 1");
  missTime_->setText(isMemory ? "Time of a page fault" : "Miss penalty (memory)");
  for (const Field& field : fields_) {
    const bool matters = !field.matters || field.matters();
    field.label->setVisible(matters);
    field.edit->setVisible(matters);
    // The page size comes back later, when the references have been read.
    if (typing_ || (field.edit->hasFocus() && !document_.undoing())) continue;
    field.edit->setText(field.value());
    markProblem(*field.edit, {});
  }
  if (!typing_ && !details_->isAncestorOf(window()->focusWidget())) problem_->hide();
}

}  // namespace clockhand
