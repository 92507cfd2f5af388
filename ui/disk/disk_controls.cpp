#include "ui/disk/disk_controls.h"

#include <algorithm>
#include <climits>
#include <vector>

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
#include "core/trace/input/input.h"
#include "core/trace/limits.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/disk/disk_session.h"
#include "ui/policy/policy_button.h"

namespace clockhand {
namespace {

constexpr int mostCount = 1'000'000;

// A box that shows and edits the setting that `field(settings)` refers to.
QSpinBox* newSettingBox(DiskSession& session, const QString& name, int least, int most,
                        auto field) {
  auto* box = named(new QSpinBox, name);
  box->setRange(least, most);
  const auto show = [&session, box, field] {
    showValue(*box, static_cast<std::uint32_t>(field(session.settings())));
  };
  show();
  QObject::connect(&session, &DiskSession::changed, box, show);
  QObject::connect(box, &QSpinBox::valueChanged, &session, [&session, field](int value) {
    session.change([&](DiskSettings& settings) { field(settings) = value; });
  });
  return box;
}

QString capitalised(std::string_view word) {
  return qs(word).left(1).toUpper() + qs(word).mid(1);
}

}  // namespace

SettingsBar::SettingsBar(DiskSession& session) : session_(session) {
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(6);
  const auto add = [&](const QString& label, QWidget* field, const QString& toolTip) {
    layout->addSpacing(6);
    layout->addWidget(mutedLabel(label));
    layout->addWidget(field);
    field->setToolTip(toolTip);
    field->setMinimumWidth(5 * em(*this));
  };
  add("Workload", newSourceBox(), "The steps to run");
  add("Count",
      newSettingBox(session, "Count", 1, mostCount,
                    [](auto& all) -> auto& { return all.workloads.count; }),
      "A workload has this many writes, then as many reads");
  add("Seed",
      newSettingBox(session, "Seed", 0, 999'999,
                    [](auto& all) -> auto& { return all.workloads.seed; }),
      "The same seed gives the same workloads, here and on the command line");
  layout->addStretch();

  auto* policy = new PolicyButton([](const PolicyInfo& info) { return !info.needsFuture; });
  layout->addWidget(policy);
  add("Cache frames",
      newSettingBox(session, "Cache frames", 0, maxFrames,
                    [](auto& all) -> auto& { return all.frames; }),
      "Blocks that the cache holds; 0 turns it off");
  layout->addSpacing(6);
  layout->addWidget(newModelButton());

  connect(policy, &PolicyButton::chosen, this, [this](const PolicySpec& spec) {
    if (&spec.info() == &session_.settings().spec.info()) return;
    session_.change([&](DiskSettings& settings) { settings.spec = spec; });
  });
  const auto showPolicy = [this, policy] { policy->setSpec(session_.settings().spec); };
  connect(&session, &DiskSession::changed, this, showPolicy);
  showPolicy();
}

QWidget* SettingsBar::newSourceBox() {
  auto* box = named(new QComboBox, "Workload");
  std::vector<StepSource> sources;
  const auto offer = [&](StepSource source, const QString& title, const QString& toolTip) {
    sources.push_back(source);
    box->addItem(title);
    box->setItemData(box->count() - 1, toolTip, Qt::ToolTipRole);
  };
  for (const Pattern pattern : diskWorkloads()) {
    offer({.workload = pattern}, capitalised(infoOf(pattern).name), qs(infoOf(pattern).summary));
  }
  offer({StepSource::Kind::openTrace}, "The open trace",
        "The references that were typed or opened, taken as block numbers.");
  offer({StepSource::Kind::byHand}, "By hand", "No steps but those that you add.");

  connect(box, &QComboBox::activated, this, [this, sources](int index) {
    session_.change([&](DiskSettings& settings) { settings.source = sources[index]; });
  });
  const auto show = [this, box, sources] {
    const auto found = std::ranges::find(sources, session_.settings().source);
    box->setCurrentIndex(static_cast<int>(found - sources.begin()));
  };
  connect(&session_, &DiskSession::changed, this, show);
  show();
  return box;
}

QWidget* SettingsBar::newModelButton() {
  auto* sheet = new QWidget;
  auto* form = new QFormLayout(sheet);
  const auto add = [&](const QString& name, int least, int most, auto member) {
    form->addRow(name, newSettingBox(session_, name, least, most,
                                     [member](auto& all) -> auto& { return all.model.*member; }));
  };
  add("Blocks", 1, INT_MAX, &DiskModel::blocks);
  add("Bytes in a block", 1, DiskModel::mostBlockSize, &DiskModel::blockSize);
  add("Blocks on a track", 1, INT_MAX, &DiskModel::blocksPerTrack);
  add("ms for an access", 1, DiskModel::mostTime, &DiskModel::accessTime);
  add("ms for each track crossed", 0, DiskModel::mostTime, &DiskModel::trackTime);

  auto* button = named(new QPushButton("Disk"), "Disk settings");
  button->setToolTip("The disk's size and speed");
  auto* menu = new QMenu(button);
  auto* holder = new QWidgetAction(menu);
  holder->setDefaultWidget(sheet);
  menu->addAction(holder);
  button->setMenu(menu);
  return button;
}

HandControls::HandControls(DiskSession& session)
    : session_(session),
      prompt_(named(new ElidedLabel, "Block prompt")),
      block_(named(new QLineEdit("42"), "Block")) {
  prompt_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  complain({});
  block_->setAlignment(Qt::AlignRight);
  block_->setMaximumWidth(6 * em(*this));
  auto* row = new QHBoxLayout;
  row->setSpacing(4);
  row->addWidget(block_);
  const auto add = [&](Op op, Qt::Key key, const QString& meaning) {
    const QString name = capitalised(opName(op));
    auto* action = new QAction(name + " by hand", this);
    action->setShortcut(key);
    menuActions_.append(action);
    auto* button = named(new QPushButton(name), name);
    button->setToolTip(QString("%1 (%2)").arg(meaning, action->shortcut().toString()));
    row->addWidget(button);
    connect(button, &QPushButton::clicked, action, &QAction::trigger);
    connect(action, &QAction::triggered, this, [this, op] { perform(op); });
  };
  add(Op::read, Qt::Key_R, "Read this block");
  add(Op::write, Qt::Key_W, "Write this block");
  add(Op::sync, Qt::Key_S, "Write back every dirty block, and keep it cached");
  add(Op::flush, Qt::Key_F, "Write back every dirty block, and empty the cache");
  QPushButton* remove =
      newGlyphButton("↺", "Remove my steps", "Remove the steps that were added by hand");
  remove->setEnabled(false);
  row->addWidget(remove);

  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(2);
  layout->addStretch();
  layout->addWidget(prompt_);
  layout->addLayout(row);
  layout->addStretch();
  setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Preferred);

  connect(remove, &QPushButton::clicked, &session, &DiskSession::removeInsertions);
  connect(block_, &QLineEdit::textEdited, this, [this] { complain({}); });
  connect(block_, &QLineEdit::returnPressed, this, [this] { perform(Op::read); });
  connect(&session, &DiskSession::changed, this, [this, remove] {
    remove->setEnabled(session_.hasInsertions());
    complain({});
  });
}

void HandControls::perform(Op op) {
  const std::string typed(trimmed(block_->text().toStdString()));
  const DiskModel& model = session_.settings().model;
  try {
    session_.insert(
        op, Reference(op).hasPage() ? parseInRange("The block", typed, 0, model.blocks - 1) : 0);
    if (block_->hasFocus()) block_->selectAll();
  } catch (const Error&) {
    complain(qs("The blocks are 0 to " + std::to_string(model.blocks - 1) + ", not " +
                inQuotes(typed) + "."));
  }
}

void HandControls::complain(const QString& message) {
  markProblem(*block_, message);
  prompt_->setText(message.isEmpty() ? "Add a step by hand, on block" : "⚠ " + message);
  prompt_->setForegroundRole(message.isEmpty() ? QPalette::PlaceholderText : QPalette::BrightText);
}

}  // namespace clockhand
