#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include <QObject>

#include "core/disk/disk_lab.h"
#include "core/engine/timeline.h"
#include "ui/common/background_job.h"

namespace clockhand {

class Stepper;
class Workspace;

// Where the Disk page's steps come from.
struct StepSource {
  enum class Kind { workload, openTrace, byHand };

  Kind kind = Kind::workload;
  Pattern workload = Pattern::mixed;

  auto operator<=>(const StepSource&) const = default;
};

struct DiskSettings {
  StepSource source;
  WorkloadSettings workloads;
  PolicySpec spec = defaultDiskPolicy();
  std::uint32_t frames = defaultDiskFrames;
  DiskModel model;

  bool operator==(const DiskSettings&) const = default;
};

// What reports call steps that are not just a workload's.
inline constexpr const char* ownStepsName = "own steps";

// One trace, run with the cache on and off.
struct SteppedRun {
  struct Side {
    DiskLog log;
    DiskTotals totals;
  };

  std::string name;
  std::string origin;  // In words: "the mixed workload with 1 step added by hand".
  DiskModel model;
  TracePtr trace;
  TimelinePtr timeline;
  std::vector<Block> blocks;  // By page.
  Side on;
  Side off;
};

// The Disk page's choices. It runs them in the background and hands the result to the stepper.
// After a failure the last good run stays on show.
class DiskSession : public QObject {
  Q_OBJECT

 public:
  DiskSession(const Workspace& workspace, Stepper& stepper, QObject* parent);

  const DiskSettings& settings() const { return settings_; }
  // Calls `edit` on a copy of the settings, and adopts that.
  void change(const std::function<void(DiskSettings&)>& edit);

  // Puts a step in after the one on show, and plays it. Each source keeps its own such steps.
  // Throws an Error, and changes nothing, for a block outside the disk.
  void insert(Op op, Block block = 0);
  bool hasInsertions() const { return insertions_.contains(settings_.source); }
  void removeInsertions();

  // Nothing runs while it is asleep.
  void setAwake(bool on);
  void catchUp();

  // That of the stepper's timeline; null until the stepper is ready.
  const SteppedRun* run() const { return run_.get(); }
  // Whether that is the run of the present choices.
  bool upToDate() const { return !stale_; }
  BackgroundJob& job() { return job_; }

  struct Insertion {
    Position index = 0;  // In the trace that has all insertions.
    Op op = Op::read;
    Block block = 0;
  };

 Q_SIGNALS:
  void changed();
  // Empty once a run has succeeded.
  void problem(const QString& message);

 private:
  void invalidate();
  void adopt(std::shared_ptr<const SteppedRun> run);
  void restart();

  const Workspace& workspace_;
  Stepper& stepper_;
  BackgroundJob job_;
  DiskSettings settings_;
  std::map<StepSource, std::vector<Insertion>> insertions_;  // Each by index, and not empty.
  std::shared_ptr<const SteppedRun> run_;
  std::optional<Position> landing_;  // Where the next run starts; else where the stepper is.
  bool playsLanding_ = false;
  bool stale_ = true;
  bool awake_ = false;
};

}  // namespace clockhand
