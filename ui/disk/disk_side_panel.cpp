#include "ui/disk/disk_side_panel.h"

#include <algorithm>

#include <QBoxLayout>
#include <QEvent>

#include "core/base/text.h"
#include "ui/common/theme.h"
#include "ui/disk/disk_motion.h"
#include "ui/disk/disk_session.h"
#include "ui/disk/rule_scroller.h"
#include "ui/playback/narration_view.h"
#include "ui/playback/stepper.h"
#include "ui/policy/options_form.h"

namespace clockhand {
namespace {

constexpr std::size_t accessLines = 3;

QString whyNoAccess(const DiskMotion& motion) {
  const Stepper& stepper = motion.stepper();
  if (stepper.length() == 0) return "Type a block number, then press Read or Write.";
  const DiskModel& model = motion.run().model;
  if (stepper.position() == 0) {
    return QString("An access takes %1 ms, and %2 ms more for each track that the head crosses.")
        .arg(model.accessTime)
        .arg(model.trackTime);
  }
  if (!motion.transfers().empty()) return "Nothing yet.";
  return stepper.story(0)->replay().step.isWrite()
             ? "Nothing: the write stays in the cache until the block is written back."
             : "Nothing: a hit costs no time.";
}

// The accesses that have begun; of many, the last few.
QString accessesText(const DiskMotion& motion) {
  const std::span<const Transfer> begun =
      std::span(motion.transfers()).first(motion.instant().begun);
  if (begun.empty()) return whyNoAccess(motion);
  const std::size_t folded = begun.size() > accessLines ? begun.size() - accessLines + 1 : 0;
  QStringList lines;
  if (folded > 0) {
    lines.append(qs(counted(folded, "write-back") + ": " +
                    grouped(begun[folded].before.clock - begun.front().before.clock) + " ms"));
  }
  for (const Transfer& transfer : begun.subspan(folded)) {
    lines.append(qs(transfer.text(motion.run().model)));
  }
  return lines.join('\n');
}

QWidget* newOptions(DiskSession& session) {
  auto* options = new OptionsForm;
  QObject::connect(options, &OptionsForm::edited, options, [&session](const PolicySpec& spec) {
    session.change([&](DiskSettings& settings) { settings.spec = spec; });
  });
  const auto showOptions = [options, &session] { options->setSpec(session.settings().spec); };
  QObject::connect(&session, &DiskSession::changed, options, showOptions);
  showOptions();
  return options;
}

}  // namespace

DiskSidePanel::DiskSidePanel(DiskSession& session, Stepper& stepper, DiskMotion& motion)
    : narration_(new NarrationView(stepper)), accesses_(named(wrappingLabel(), "Disk accesses")) {
  auto* line = new QFrame;
  line->setFrameStyle(QFrame::HLine | QFrame::Plain);
  line->setForegroundRole(QPalette::Mid);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(14, 10, 8, 8);
  layout->setSpacing(4);
  layout->addWidget(narration_);
  layout->addWidget(headingLabel("On the disk"));
  layout->addWidget(accesses_);
  layout->addWidget(line);
  layout->addWidget(headingLabel("The rule"));
  layout->addWidget(new RuleScroller(motion.echo()), 1);
  layout->addWidget(newOptions(session));
  connect(&motion, &DiskMotion::moved, this,
          [this, &motion] { accesses_->setText(accessesText(motion)); });
}

QSize DiskSidePanel::sizeHint() const {
  return {25 * em(*this), 0};
}

// Room for the usual texts, so that the rule stands still while they change.
bool DiskSidePanel::event(QEvent* event) {
  if (event->type() == QEvent::Polish || event->type() == QEvent::FontChange) {
    narration_->setMinimumHeight(fontMetrics().lineSpacing() * 9);
    accesses_->setMinimumHeight(fontMetrics().lineSpacing() * static_cast<int>(accessLines) + 2);
  }
  return Card::event(event);
}

}  // namespace clockhand
