#include "ui/pages/disk/disk_controls.h"

#include <algorithm>
#include <climits>

#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QSpinBox>
#include <QWidgetAction>

#include "core/base/error.h"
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
  try {
    edit();
    markProblem(control, {});
  } catch (const Error& problem) {
    markProblem(control, problem.what());
  }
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

QString capitalised(std::string_view word) {
  return qs(word).left(1).toUpper() + qs(word).mid(1);
}

}  // namespace

QWidget* newWorkloadBox(Document& document) {
  auto* box = named(new QComboBox, "Workload");
  const std::vector<Pattern> patterns = diskWorkloads();
  for (const Pattern pattern : patterns) {
    box->addItem(capitalised(infoOf(pattern).name));
    box->setItemData(box->count() - 1, qs(infoOf(pattern).summary), Qt::ToolTipRole);
  }
  box->addItem("By hand");
  box->setItemData(box->count() - 1, "Start a new trace, and add its steps yourself.",
                   Qt::ToolTipRole);
  box->setPlaceholderText("Choose…");
  const auto show = [&document, box, patterns] {
    const std::optional<Pattern>& open = document.scenario().disk.workload;
    box->setCurrentIndex(
        open ? static_cast<int>(std::ranges::find(patterns, *open) - patterns.begin()) : -1);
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

  auto* button = named(new QPushButton("Seed and disk"), "Disk settings");
  button->setToolTip("The seed of the workloads, and the disk's size and speed");
  auto* menu = new QMenu(button);
  auto* holder = new QWidgetAction(menu);
  holder->setDefaultWidget(sheet);
  menu->addAction(holder);
  button->setMenu(menu);
  return button;
}

QWidget* newWorkloadOffer(Document& document, DiskStepper& disk) {
  QLabel* reason = named(errorLabel(), "Disk problem");
  auto* enlarge = named(new QPushButton, "Enlarge the disk");
  auto* again = named(new QPushButton("Run again"), "Run again");
  auto* workloads = new WrappingRow;
  for (const Pattern pattern : diskWorkloads()) {
    const QString name = capitalised(infoOf(pattern).name);
    auto* button = named(new QPushButton(name), name + " workload");
    button->setToolTip(qs(infoOf(pattern).summary));
    workloads->addWidget(button);
    QObject::connect(button, &QPushButton::clicked, button, [&document, button, pattern] {
      editOrMark(*button, [&] { openWorkload(document, pattern); });
    });
  }
  auto* card = new Card;
  auto* layout = newLayout<QVBoxLayout>(card, {24, 20, 24, 20}, 12);
  layout->addWidget(headingLabel("The open trace has not run on the disk"));
  layout->addWidget(reason);
  layout->addWidget(enlarge, 0, Qt::AlignLeft);
  layout->addWidget(again, 0, Qt::AlignLeft);
  layout->addWidget(plainLabel("You can open one of the lab's workloads in its place:"));
  layout->addLayout(workloads);
  layout->addStretch();

  QObject::connect(again, &QPushButton::clicked, &disk.runner(), &JobRunner::retry);
  QObject::connect(enlarge, &QPushButton::clicked, card, [&document] {
    const Block needed = blocksNeeded(*document.trace()).value_or(0);
    changeDisk(document, [&](DiskSettings& settings) {
      settings.model.blocks = std::max(needed, settings.model.blocks);
    });
  });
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
  auto* row = newLayout<QHBoxLayout>(this, {}, 4);
  row->addWidget(prompt_, 1);
  row->addWidget(mutedLabel("Block"));
  row->addWidget(block_);
  const auto add = [&](Op op, const QKeySequence& keys, const QString& meaning) {
    const QString name = capitalised(opName(op));
    menuActions_.append(newAction(name + " by hand", keys, this, [this, op] { perform(op); }));
    auto* button = named(new QPushButton(name), name);
    button->setToolTip(QString("%1 (%2)").arg(meaning, keys.toString()));
    row->addWidget(button);
    connect(button, &QPushButton::clicked, menuActions_.back(), &QAction::trigger);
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
