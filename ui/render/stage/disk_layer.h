#pragma once

#include <optional>
#include <vector>

#include <QRectF>

#include "core/labs/disk/stepped_run.h"
#include "core/labs/disk/transfer.h"
#include "ui/render/stage/disk_strip.h"
#include "ui/render/stage/layout.h"

namespace clockhand {

// The cache and the disk at one point of a step.
struct DiskInstant {
  double cacheTime = 0;              // In substeps. The cache waits while a block is on its way.
  double share = 1;                  // Of the whole step.
  std::size_t begun = 0;             // Transfers.
  const Transfer* latest = nullptr;  // The last of those, which may be under way.
  double seek = 1;                   // Its two parts, each from 0 to 1.
  double travel = 1;
  DiskLog::Moment settled;  // After the transfers that are over.
  double track = 0;         // Of the head.
  Milliseconds clock = 0;
};

// The disk's part in one step, as a layer of the stage: a map below the cache, and the blocks that
// travel between the two. Immutable.
class DiskLayer {
 public:
  // `animation` is of the run's timeline, and ends at `position`.
  DiskLayer(SteppedRunPtr run, StepAnimationPtr animation, Position position);

  const SteppedRun& run() const { return *run_; }
  const std::vector<Transfer>& transfers() const { return transfers_; }
  DiskInstant at(double time) const;

  // Where the travelling block is; nothing while none travels.
  std::optional<QRectF> traveller(const DiskInstant& instant, const Layout& layout,
                                  const DiskStrip& strip) const;
  // `picture` is the cache that the map should show.
  void paint(QPainter& painter, const Theme& theme, const DiskInstant& instant,
             const Picture& picture, const Layout& layout, const DiskStrip& strip) const;

 private:
  bool fetchesToIncoming() const;
  void placeHead(DiskInstant& instant, double progress) const;

  SteppedRunPtr run_;
  StepAnimationPtr animation_;
  std::vector<Transfer> transfers_;
  DiskLog::Moment start_;
};
using DiskLayerPtr = std::shared_ptr<const DiskLayer>;

// How long each substep should take, with 1 for the usual: a seek and an access path have more to
// show.
std::vector<double> paceOnDisk(const StepAnimation& animation);

}  // namespace clockhand
