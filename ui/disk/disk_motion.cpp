#include "ui/disk/disk_motion.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "ui/disk/disk_session.h"

namespace clockhand {
namespace {

constexpr double inspectionWeight = 0.5;
constexpr double transferWeight = 3;
constexpr double heaviestBeat = 16;
constexpr double seekShare = 0.45;     // Of a transfer.
constexpr double handOverShare = 0.7;  // Of a beat in which the stage takes a fetched block on.
constexpr int brakedMilliseconds = 1100;

double eased(double share) {
  const double t = std::clamp(share, 0.0, 1.0);
  return t * t * (3 - 2 * t);
}

}  // namespace

DiskMotion::DiskMotion(const Workspace& workspace, const DiskSession& session, Stepper& stepper,
                       QObject* parent)
    : QObject(parent), session_(session), stepper_(stepper), echo_(workspace, nullptr) {
  echo_.setByAction(true);
  echo_.setSpeed(0);
  connect(&stepper, &Stepper::timelinesChanged, this,
          [this] { echo_.setTimelines(stepper_.timelines(), stepper_.position()); });
  brake_.setDuration(brakedMilliseconds);
  connect(&stepper, &Stepper::stepChanged, this, &DiskMotion::readStep);
  connect(&stepper, &Stepper::timeChanged, this, &DiskMotion::follow);
  connect(&brake_, &QVariantAnimation::valueChanged, this, [this](const QVariant& limit) {
    if (brake_.state() == QAbstractAnimation::Running) show(std::min(lastTime_, limit.toDouble()));
  });
  connect(&brake_, &QAbstractAnimation::finished, this, [this] { show(lastTime_); });
}

const SteppedRun& DiskMotion::run() const {
  return *session_.run();
}

const Transfer* DiskMotion::latest() const {
  return instant_.begun == 0 ? nullptr : &transfers_[instant_.begun - 1];
}

bool DiskMotion::fetchesToWing() const {
  return stepper_.story(0)->replay().before.shape == Picture::Shape::lists;
}

void DiskMotion::readStep() {
  const Story& story = *stepper_.story(0);
  const DiskLog& log = run().on.log;
  const Position position = stepper_.position();
  brake_.stop();
  transfers_.clear();
  if (position > 0) transfers_ = transfersOf(log, position - 1, story.replay(), story.beats());
  start_ = log.after(position > 0 ? log.countAt(position - 1) : 0);

  weights_.clear();
  for (const Beat& beat : story.beats()) {
    const bool inspects = story.replay().events[beat.begin].kind == Event::Kind::inspect;
    weights_.push_back(inspects ? inspectionWeight : 1);
  }
  for (const Transfer& transfer : transfers_) {
    double& weight = weights_[transfer.beat - 1];
    weight = std::min(weight + transferWeight, heaviestBeat);
  }
  lastTime_ = stepper_.time();
  instant_ = {.stageTime = lastTime_};
  Q_EMIT stepChanged();
}

void DiskMotion::follow(double time) {
  const double last = std::exchange(lastTime_, time);
  const double beat = std::ceil(time);
  if (beat != std::ceil(last) || time < last) brake_.stop();
  if (!stepper_.byAction()) return show(warped(time));

  const bool enters = beat > std::ceil(last) && time < beat;
  if (enters && weights_[static_cast<std::size_t>(beat) - 1] > 1) {
    brake_.setStartValue(beat - 1);
    brake_.setEndValue(beat);
    brake_.start();
  }
  const bool braked = brake_.state() == QAbstractAnimation::Running;
  show(braked ? std::min(time, brake_.currentValue().toDouble()) : time);
}

double DiskMotion::warped(double time) const {
  const auto beats = static_cast<double>(weights_.size());
  if (time >= beats) return beats;
  double left = time / beats * std::reduce(weights_.begin(), weights_.end());
  double whole = 0;
  for (const double weight : weights_) {
    if (left < weight) return whole + left / weight;
    left -= weight;
    ++whole;
  }
  return beats;
}

void DiskMotion::show(double time) {
  const int beat =
      std::min(std::max(static_cast<int>(std::ceil(time)), 1), static_cast<int>(weights_.size()));
  moveEcho(beat);
  instant_ = {.stageTime = time,
              .share = weights_.empty() ? 1 : time / static_cast<double>(weights_.size()),
              .settled = start_,
              .track = static_cast<double>(run().model.trackOf(start_.head)),
              .clock = start_.clock};
  const auto present = std::ranges::equal_range(transfers_, beat, {}, &Transfer::beat);
  instant_.begun = present.begin() - transfers_.begin();
  double progress = 1;
  if (!present.empty()) {
    double share = time - (beat - 1);
    const Transfer& first = present.front();
    if (first.frame != noSlot && share < 1) instant_.stageTime = beat - 1;
    if (first.frame != noSlot && first.op == Op::read && fetchesToWing() && share < 1) {
      instant_.stageTime += std::max(0.0, (share - handOverShare) / (1 - handOverShare));
      share = std::min(1.0, share / handOverShare);
    }
    const double done = share * static_cast<double>(present.size());
    const double begun = std::max(1.0, std::ceil(done));
    instant_.begun += static_cast<std::size_t>(begun);
    progress = done - (begun - 1);
  }
  if (latest()) placeHead(*latest(), progress);
  Q_EMIT moved();
}

void DiskMotion::moveEcho(int beat) {
  if (echo_.position() != stepper_.position()) echo_.goTo(stepper_.position());
  const int from = echo_.beat();
  for (int at = from; at > beat; --at) echo_.back();
  for (int at = from; at < beat; ++at) echo_.forward();
}

void DiskMotion::placeHead(const Transfer& transfer, double progress) {
  const DiskModel& model = run().model;
  const bool seeks = model.tracksBetween(transfer.before.head, transfer.after.head) > 0;
  const bool over = progress >= 1;
  instant_.seek = seeks ? eased(progress / seekShare) : 1;
  instant_.travel = eased(seeks && !over ? (progress - seekShare) / (1 - seekShare) : progress);
  instant_.settled = over ? transfer.after : transfer.before;
  instant_.track =
      std::lerp(static_cast<double>(model.trackOf(transfer.before.head)),
                static_cast<double>(model.trackOf(transfer.after.head)), instant_.seek);
  const double spent = instant_.seek * static_cast<double>(transfer.cost() - model.accessTime) +
                       instant_.travel * static_cast<double>(model.accessTime);
  instant_.clock = transfer.before.clock + static_cast<Milliseconds>(spent);
}

}  // namespace clockhand
