#pragma once

#include <vector>

#include <QFont>
#include <QStringList>

#include "core/report/results.h"
#include "core/trace/program/program.h"
#include "ui/render/stage/array_grid.h"

namespace clockhand {

// For a trace that a program made: its source with the access lit, its loop variables, and its
// arrays. It takes no room for any other trace.
class ProgramLayer {
 public:
  // `animation` must outlive it.
  ProgramLayer(const StepAnimation& animation, int substep, const QSizeF& size, const QFont& font);

  // What is left for the cache.
  const QRectF& rest() const { return rest_; }
  void paint(QPainter& painter, const Theme& theme) const;
  // For screen readers: "line 4: a[i][j]; i = 0, j = 3; a has 3 hits, 1 miss."
  QString inWords() const;

 private:
  void findAccess(Position index);
  void placeGrids(const QRectF& area, Position judged, const Picture& picture);
  void paintSource(QPainter& painter, const Theme& theme) const;

  const StepAnimation& animation_;
  const c::Program* program_ = nullptr;
  QFont font_;
  double em_;
  QRectF rest_;
  QRectF source_;
  QStringList lines_;
  const c::Site* site_ = nullptr;  // Null before the first step, when the next four are unset too.
  std::optional<std::uint64_t> address_;
  int litLine_ = -1;
  qsizetype litColumn_ = 0;
  QString variables_;
  std::vector<ArrayCounts> counts_;
  struct Shown {
    std::size_t array = 0;
    QRectF heading;
    ArrayGrid grid;
  };
  std::vector<Shown> grids_;
};

}  // namespace clockhand
