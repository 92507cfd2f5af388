#include "ui/pages/disk/disk_controls.h"

#include <algorithm>
#include <climits>

#include <QAction>
#include <QFormLayout>
#include <QLineEdit>
#include <QMenu>
#include <QSpinBox>
#include <QWidgetAction>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/labs/disk/block_cache.h"
#include "core/trace/input/input.h"
#include "ui/model/document.h"
#include "ui/pages/disk/disk_edits.h"
#include "ui/pages/disk/disk_stepper.h"
#include "ui/render/theme.h"
#include "ui/widgets/widgets.h"
#include "ui/widgets/wrapping_row.h"

namespace clockhand {
namespace {

constexpr int mostCount = 1'000'000;

void editOrMark(QWidget& control, const std::function<void()>& edit) {
  markProblem(control, problemOf(edit));
}

// A box that shows and edits the setting that `field(settings)` refers to.
QSpinBox* newSettingBox(Document& document, const QString& name, int least, int most, auto field) {
  auto* box = named(new QSpinBox, name);
  const auto show = [&document, box, field, least, most] {
    // A scenario file may hold more than the box would offer.
    const auto value =
        static_cast<int>(std::min<std::uint64_t>(field(document.scenario().disk), INT_MAX));
    const QSignalBlocker quiet(box);
    if (box->maximum() != std::max(most, value) || box->minimum() != least)
      box->setRange(least, std::max(most, value));
    showValue(*box, value);
  };
  show();
  QObject::connect(&document, &Document::diskChanged, box, show);
  QObject::connect(box, &QSpinBox::valueChanged, box, [&document, box, field](int value) {
    editOrMark(*box,
               [&] { changeDisk(document, [&](DiskSettings& disk) { field(disk) = value; }); });
  });
  return box;
}

QWidget* newSeedBox(Document& document) {
  return newSettingBox(document, "Seed", 0, 999'999,
                       [](auto& all) -> auto& { return all.workloads.seed; });
}

QString titleOf(Pattern pattern) {
  return qs(capitalised(std::string(infoOf(pattern).name)));
}

}  // namespace

QWidget* newWorkloadBox(Document& document) {
  QComboBox* box = newComboBox("Workload");
  const std::vector<Pattern> patterns = diskWorkloads();
  for (const Pattern pattern : patterns) {
    box->addItem(titleOf(pattern));
    box->setItemData(box->count() - 1, qs(infoOf(pattern).summary), Qt::ToolTipRole);
  }
  box->addItem("By hand");
  box->setItemData(box->count() - 1, "Start a new trace, and add its steps yourself.",
                   Qt::ToolTipRole);
  box->setPlaceholderText("Choose…");
  const auto show = [&document, box, patterns] {
    const std::optional<Pattern>& open = document.scenario().disk.workload;
    box->setCurrentIndex(open ? static_cast<int>(positionOf(patterns, *open)) : -1);
  };
  QObject::connect(box, &QComboBox::activated, box, [&document, box, patterns, show](int index) {
    editOrMark(*box, [&] {
      index < std::ssize(patterns) ? openWorkload(document, patterns[index])
                                   : startByHand(document);
    });
    show();
  });
  QObject::connect(&document, &Document::diskChanged, box, show);
  show();
  return box;
}

QWidget* newCountBox(Document& document) {
  return newSettingBox(document, "Count", 1, mostCount,
                       [](auto& all) -> auto& { return all.workloads.count; });
}

QWidget* newDiskModelButton(Document& document) {
  auto* sheet = new QWidget;
  auto* form = new QFormLayout(sheet);
  const auto add = [&](const QString& name, int least, int most, auto member) {
    form->addRow(name, newSettingBox(document, name, least, most,
                                     [member](auto& all) -> auto& { return all.model.*member; }));
  };
  form->addRow("Seed of the workloads", newSeedBox(document));
  add("Blocks", 1, INT_MAX, &DiskModel::blocks);
  add("Bytes in a block", 1, DiskModel::mostBlockSize, &DiskModel::blockSize);
  add("Blocks on a track", 1, INT_MAX, &DiskModel::blocksPerTrack);
  add("ms for an access", 1, DiskModel::mostTime, &DiskModel::accessTime);
  add("ms for each track crossed", 0, DiskModel::mostTime, &DiskModel::trackTime);

  QPushButton* button = newMenuButton({"Seed and disk", "Disk settings",
                                       "The seed of the workloads, and the disk's size and speed"});
  auto* holder = new QWidgetAction(button);
  holder->setDefaultWidget(sheet);
  button->menu()->addAction(holder);
  return button;
}

QWidget* newWorkloadOffer(Document& document, DiskStepper& disk) {
  QLabel* reason = errorLabel("Disk problem");
  QPushButton* again = newButton({"Run again"}, &disk.runner(), &JobRunner::retry);
  QPushButton* enlarge = newButton({.name = "Enlarge the disk"}, &document, [&document] {
    const Block needed = blocksNeeded(*document.trace()).value_or(0);
    changeDisk(document, [&](DiskSettings& settings) {
      settings.model.blocks = std::max(needed, settings.model.blocks);
    });
  });
  auto* workloads = new WrappingRow;
  for (const Pattern pattern : diskWorkloads()) {
    QPushButton* button =
        newButton({titleOf(pattern), titleOf(pattern) + " workload", qs(infoOf(pattern).summary)});
    workloads->addWidget(button);
    QObject::connect(button, &QPushButton::clicked, button, [&document, button, pattern] {
      editOrMark(*button, [&] { openWorkload(document, pattern); });
    });
  }
  QLabel* heading = headingLabel("The open trace has not run on the disk");
  QLabel* offer = plainLabel("You can open one of the lab's workloads in its place:");
  QLayout* buttons = newRow({enlarge, again, spareRoom});
  QLayout* column = newColumn({heading, reason, buttons, offer, workloads, spareRoom}, 12);
  Card* card = laidOut(new Card, column, {24, 20, 24, 20});

  QObject::connect(&disk.runner(), &JobRunner::stateChanged, card, [=, &document, &disk] {
    if (disk.runner().problem().isEmpty()) return;
    const Block needed = blocksNeeded(*document.trace()).value_or(0);
    reason->setText(disk.runner().problem());
    enlarge->setText("Give the disk " + qs(counted(needed, "block")));
    enlarge->setVisible(needed > document.scenario().disk.model.blocks);
    again->setVisible(disk.runner().wasCancelled());
  });
  return card;
}

HandControls::HandControls(Document& document, DiskStepper& disk)
    : document_(document),
      disk_(disk),
      prompt_(named(wrappingLabel(), "Block prompt")),
      block_(named(new QLineEdit("42"), "Block")) {
  prompt_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  prompt_->setAlignment(Qt::AlignLeft | Qt::AlignVCenter);
  complain({});
  block_->setAlignment(Qt::AlignRight);
  block_->setMaximumWidth(7 * em(*this));
  laidOut(this, newRow({{prompt_, 1}, mutedLabel("Block"), block_}, 4));
  const auto add = [&](Op op, const QKeySequence& keys, const QString& meaning) {
    const QString name = qs(capitalised(opName(op)));
    menuActions_.append(newAction(name + " by hand", keys, this, [this, op] { perform(op); }));
    const QString tip = meaning + " (" + keys.toString() + ")";
    layout()->addWidget(newButton({name, name, tip}, menuActions_.back(), &QAction::trigger));
  };
  add(Op::read, QKeySequence("Alt+R"), "Read this block");
  add(Op::write, QKeySequence("Alt+W"), "Write this block");
  add(Op::sync, QKeySequence("Alt+S"), "Write back every dirty block, and keep it cached");
  add(Op::flush, QKeySequence("Alt+L"), "Write back every dirty block, and empty the cache");

  connect(block_, &QLineEdit::textEdited, this, [this] { complain({}); });
  connect(block_, &QLineEdit::returnPressed, this, [this] { perform(Op::read); });
  connect(&document, &Document::changed, this, [this] { complain({}); });
}

void HandControls::perform(Op op) {
  if (!disk_.runner().problem().isEmpty()) return;
  const std::string typed(trimmed(block_->text().toStdString()));
  const Block last = document_.scenario().disk.model.blocks - 1;
  try {
    insertStep(document_, op,
               Reference(op).hasPage() ? parseInRange("The block", typed, 0, last) : 0);
    disk_.playWhenReady();
  } catch (const Error&) {
    complain(qs("Blocks are 0 to " + std::to_string(last) + ", not " + inQuotes(typed) + "."));
  }
}

void HandControls::complain(const QString& message) {
  markProblem(*block_, message);
  prompt_->setFixedHeight(2 * fontMetrics().lineSpacing() + 2);
  prompt_->setText(message.isEmpty() ? "Add a step by hand" : "⚠ " + message);
  prompt_->setForegroundRole(message.isEmpty() ? QPalette::PlaceholderText : QPalette::BrightText);
}

}  // namespace clockhand
