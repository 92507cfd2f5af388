#include "ui/pages/disk/disk_stepper.h"

#include <utility>

#include <QWidget>

#include "ui/playback/playback.h"

namespace clockhand {

DiskStepper::DiskStepper(Playback& playback, QWidget& page)
    : QObject(&page), playback_(playback), runner_("Running the disk", this) {
  runner_.addViewer(page);
  playback.runner().addViewer(page);
  connect(&stepper(), &Stepper::timelinesChanged, this, &DiskStepper::run);
  connect(&playback.document(), &Document::diskChanged, this, &DiskStepper::run);
  connect(&stepper(), &Stepper::stepChanged, this, &DiskStepper::showStep);
  connect(&stepper(), &Stepper::timeChanged, this, [this](double time) {
    if (layer_) Q_EMIT moved(layer_->at(time));
  });
}

const Stepper& DiskStepper::stepper() const {
  return playback_.stepper();
}

const SteppedRun* DiskStepper::presentRun() const {
  return runner_.upToDate() && playback_.runner().upToDate() ? run_.get() : nullptr;
}

void DiskStepper::run() {
  if (!stepper().ready()) return;
  using Request = std::pair<TimelinePtr, DiskModel>;
  runner_.want(
      Request(stepper().timeline(), playback_.document().scenario().disk.model),
      [](const Request& input, Progress& progress) {
        return runStepped(input.first, input.second, progress);
      },
      [this](SteppedRunPtr run) {
        run_ = std::move(run);
        showStep();
        if (playback_.runner().upToDate() && std::exchange(plays_, false))
          playback_.stepper().replay();
      });
}

void DiskStepper::showStep() {
  layer_.reset();
  // A quiz shows stills, which have no disk accesses to go with them.
  if (!run_ || run_->timeline != stepper().timeline() || stepper().quiz()) return;
  layer_ = std::make_shared<DiskLayer>(run_, stepper().animation(), stepper().position());
  Q_EMIT stepChanged();
  Q_EMIT moved(layer_->at(stepper().time()));
}

}  // namespace clockhand
