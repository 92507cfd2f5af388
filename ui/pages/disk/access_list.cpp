#include "ui/pages/disk/access_list.h"

#include <QBoxLayout>

#include "core/base/text.h"
#include "ui/pages/disk/disk_stepper.h"
#include "ui/playback/stepper.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

constexpr std::size_t accessLines = 3;

QString whyNoAccess(const Stepper& stepper, const DiskLayer& layer) {
  const DiskModel& model = layer.run().model;
  if (stepper.position() == 0) {
    return QString("An access takes %1 ms, and %2 ms more for each track that the head crosses.")
        .arg(model.accessTime)
        .arg(model.trackTime);
  }
  if (!layer.transfers().empty()) return "Nothing yet.";
  return stepper.animation()->replay().step.isWrite()
             ? "Nothing: the write stays in the cache until the block is written back."
             : "Nothing: a hit costs no time.";
}

// The accesses that have begun; of many, the last few.
QString accessesText(const DiskStepper& disk, const DiskInstant& instant) {
  const DiskLayer& layer = *disk.layer();
  const std::span<const Transfer> begun = std::span(layer.transfers()).first(instant.begun);
  if (begun.empty()) return whyNoAccess(disk.stepper(), layer);
  const std::size_t folded = begun.size() > accessLines ? begun.size() - accessLines + 1 : 0;
  QStringList lines;
  if (folded > 0) {
    lines.append(qs(counted(folded, "write-back") + ": " +
                    grouped(begun[folded].before.clock - begun.front().before.clock) + " ms"));
  }
  for (const Transfer& transfer : begun.subspan(folded)) {
    lines.append(qs(transfer.text(layer.run().model)));
  }
  return lines.join('\n');
}

}  // namespace

QWidget* newAccessList(const DiskStepper& disk) {
  QLabel* accesses = named(wrappingLabel(), "Disk accesses");
  auto* list = new QWidget;
  auto* layout = newLayout<QVBoxLayout>(list, {}, 4);
  layout->addWidget(headingLabel("On the disk"));
  layout->addWidget(accesses);
  QObject::connect(&disk, &DiskStepper::moved, list, [accesses, &disk](const DiskInstant& instant) {
    // A fixed height, so that the rule stands still.
    accesses->setFixedHeight(accesses->fontMetrics().lineSpacing() * static_cast<int>(accessLines) +
                             2);
    accesses->setText(accessesText(disk, instant));
  });
  return list;
}

}  // namespace clockhand
