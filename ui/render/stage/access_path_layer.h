#pragma once

#include <vector>

#include <QFont>
#include <QRectF>

#include "ui/render/stage/step_animation.h"

class QPainter;

namespace clockhand {

struct Theme;

// Draws the access path round the cache at work (see StepAnimation::ActiveCache): the address and
// its fields above it, and a thumbnail of each level beside it. It takes no room if the step has
// neither.
class AccessPathLayer {
 public:
  // `animation` must outlive it.
  AccessPathLayer(const StepAnimation& animation, int substep, const QRectF& area,
                  const QFont& font);

  // What is left for the cache at work.
  const QRectF& cacheArea() const { return cache_; }
  // `progress` runs from 0 to 1 through the substep.
  void paint(QPainter& painter, const Theme& theme, double progress) const;
  // For screen readers: "address 0x44: tag 0x2, set 0, offset 0x4"; empty without an address.
  QString addressInWords() const;

 private:
  void paintAddress(QPainter& painter, const Theme& theme, double progress) const;
  void paintLevel(QPainter& painter, const Theme& theme, std::size_t index) const;
  void paintLevels(QPainter& painter, const Theme& theme, double progress) const;
  std::optional<std::uint64_t> address() const;
  const Timeline& splitter() const;
  std::size_t activeLevel(int substep) const;
  QRectF boxOf(std::size_t level) const;  // The store's follows the last level's.

  const StepAnimation& animation_;
  int substep_;
  QFont font_;
  double em_;
  std::vector<LevelSummary> levels_;
  QRectF strip_;
  QRectF column_;
  QRectF cache_;
};

}  // namespace clockhand
