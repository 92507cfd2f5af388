#include "ui/pages/disk/access_list.h"

#include "core/base/text.h"
#include "ui/pages/disk/disk_stepper.h"
#include "ui/playback/stepper.h"
#include "ui/widgets/layouts.h"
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
  return begun.empty() ? whyNoAccess(disk.stepper(), layer)
                       : qs(transfersText(begun, layer.run().model, accessLines));
}

}  // namespace

QWidget* newAccessList(const DiskStepper& disk) {
  QLabel* accesses = named(wrappingLabel(), "Disk accesses");
  QWidget* list = laidOut(new QWidget, newColumn({headingLabel("On the disk"), accesses}, 4));
  QObject::connect(&disk, &DiskStepper::moved, list, [accesses, &disk](const DiskInstant& instant) {
    // A fixed height, so that the rule stands still.
    accesses->setFixedHeight(accesses->fontMetrics().lineSpacing() * static_cast<int>(accessLines) +
                             2);
    accesses->setText(accessesText(disk, instant));
  });
  return list;
}

}  // namespace clockhand
