#include "ui/pages/disk/time_ledger.h"

#include <algorithm>

#include "core/base/text.h"
#include "core/labs/disk/disk_lab.h"
#include "ui/pages/disk/disk_stepper.h"
#include "ui/playback/stepper.h"
#include "ui/render/painting.h"
#include "ui/render/theme.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

QString inMilliseconds(Milliseconds time) {
  return qs(grouped(time)) + " ms";
}

}  // namespace

TimeLedger::TimeLedger(const DiskStepper& disk) : disk_(disk) {
  setAccessibleName("Simulated time");
  setToolTip(
      "The closing sync writes back what is still dirty after the last step.\n"
      "A total is the time plus the closing sync, which costs one access even with the cache off.\n"
      "The speed-up is the total with the cache off, divided by the total with it on.");
  setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Ignored);
  connect(&disk, &DiskStepper::moved, this, &TimeLedger::follow);
}

QSize TimeLedger::sizeHint() const {
  return {13 * em(*this), 18 * em(*this)};
}

void TimeLedger::follow(const DiskInstant& instant) {
  const Stepper& stepper = disk_.stepper();
  const SteppedRun& run = disk_.layer()->run();
  const auto offAt = [&](Position position) {
    return run.off.log.after(run.off.log.countAt(position)).clock;
  };
  const Milliseconds before = offAt(std::max<Position>(stepper.position(), 1) - 1);
  const auto cost = static_cast<double>(offAt(stepper.position()) - before);
  on_ = instant.clock;
  off_ =
      run.timeline->frames() == 0 ? on_ : before + static_cast<Milliseconds>(cost * instant.share);

  const Counters counters = stepper.animation()->countersAfter(stepper.substep());
  rows_ = {{"Hits", qs(grouped(counters.hits))},
           {"Misses", qs(grouped(counters.misses()))},
           {"Disk reads", qs(grouped(instant.settled.reads))},
           {"Disk writes", qs(grouped(instant.settled.writes))}};
  if (stepper.position() == stepper.length() && instant.share >= 1) {
    rows_.emplace_back("Closing sync", inMilliseconds(run.on.totals.closingSync));
    rows_.emplace_back("Total, on", inMilliseconds(run.on.totals.timeWithSync()));
    rows_.emplace_back("Sync, off", inMilliseconds(run.off.totals.closingSync));
    rows_.emplace_back("Total, off", inMilliseconds(run.off.totals.timeWithSync()));
    rows_.emplace_back(
        "Speed-up",
        qs(twoDecimals(run.off.totals.timeWithSync(), run.on.totals.timeWithSync())) + "×");
  }

  QStringList parts{inMilliseconds(on_), "cache off " + inMilliseconds(off_)};
  for (const auto& [name, value] : rows_) parts.append(name + " " + value);
  setAccessibleDescription(parts.join(" · "));
  update();
}

void TimeLedger::paintEvent(QPaintEvent*) {
  const Theme& theme = Theme::of(*this);
  // Where the stage is low, lines first close up and then shrink.
  constexpr double allLines = 25;
  constexpr double closest = 0.8;
  const double unit = std::clamp<double>(height() / (allLines * closest), 1, em(*this));
  SmoothPainter painter(this);
  const double stretch = std::clamp(height() / (allLines * unit), closest, 1.0);
  double top = 0;
  const auto next = [&](double ems) {
    const QRectF line(0, top, width(), ems * unit * stretch);
    top = line.bottom();
    return line;
  };
  const auto row = [&](const QString& name, const QString& value) {
    QRectF line = next(1.6);
    line.setLeft(drawText(painter, line, name, {unit, theme.muted, false, Qt::AlignLeft}) + 4);
    drawText(painter, line, value, {unit, theme.text, false, Qt::AlignRight, 0.7 * unit});
  };
  const auto bar = [&](const QString& name, Milliseconds time, const QColor& colour) {
    row(name, inMilliseconds(time));
    QRectF track = next(0.55);
    drawBox(painter, track, 3, theme.well);
    track.setWidth(track.width() * static_cast<double>(time) /
                   static_cast<double>(std::max({on_, off_, Milliseconds{1}})));
    if (time > 0) drawBox(painter, track, 3, colour);
    next(0.35);
  };

  drawText(painter, next(1.4), "Simulated time", {unit, theme.muted, true, Qt::AlignLeft});
  drawText(painter, next(3), inMilliseconds(on_),
           {2 * unit, theme.text, true, Qt::AlignLeft, 0.9 * unit});
  bar("Cache on", on_, theme.accent);
  bar("Cache off", off_, theme.outline);
  next(0.7);
  for (const auto& [name, value] : rows_) row(name, value);
}

}  // namespace clockhand
