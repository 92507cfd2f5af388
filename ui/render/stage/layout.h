#pragma once

#include <optional>
#include <vector>

#include <QFont>
#include <QRectF>

#include "ui/render/stage/entry_labels.h"

namespace clockhand {

// How much room an entry needs. It depends on the trace and the policy, not on the step, so that
// entries keep their size.
struct CellMetrics {
  CellMetrics(const StepAnimation& animation, const QFont& font);

  double em = 0;
  const PolicySpec& spec;
  EntryLabels labels;
  bool variableSize = false;  // Its list takes only the room of the pages that it holds.
  bool twoLevels = false;     // A page can be in both lists, so its frame says nothing of either.
  bool showsDirty = false;
  bool showsStore = false;  // Where the writes go.
  bool hasArrays = false;   // Of a program, beside the cache.
  bool hasDetails = false;  // A row of bits or a note under the name.
  QSizeF least;             // The smallest size that is still legible.
  QSizeF most;
  double slimWidth = 0;  // With the details beside the name.

  double gap() const { return 0.6 * em; }
  // From `most` at 0 to `least` at 1.
  QSizeF shrunk(double share) const { return most + (least - most) * share; }
};

// Where each part of one snapshot is drawn on the stage.
struct Layout {
  // An entry, or with noPage the empty place under or beside entries.
  struct Cell {
    QRectF rect;
    int list = 0;
    Slot slot = noSlot;  // noSlot for an empty place in a list.
    PageId page = noPage;
    std::uint32_t index = 0;  // In its list, from the front.
  };
  // A tray is the box behind the cells of one list.
  struct Tray {
    QRectF rect;
    int list = 0;
    bool upright = false;
    std::optional<double> wrappedEnd;  // If it has several rows: the x at which the last one ends.
  };
  struct SetRow {
    QRectF rect;
    QRectF name;
    std::uint32_t set = 0;
    bool topmost = false;  // Of its column.
  };
  // Stands for places that are not shown.
  struct Gap {
    QRectF rect;
    std::uint32_t count = 0;
    bool empty = false;
  };
  // A thumbnail of all frames, or of all entries of a list.
  struct Overview {
    QRectF rect;
    std::optional<int> list;
    std::vector<std::uint32_t> shown;  // The places that also have a cell.
  };

  // How well the picture fits, from worst to best. It does not depend on the step.
  enum class Fit { cramped, tightPart, part, tightWhole, whole };

  Fit fit = Fit::whole;
  CellFace::Form form = CellFace::Form::tall;
  // A missing page waits in `incoming`, and a victim leaves through `outgoing`.
  QRectF incoming;
  QRectF outgoing;
  std::optional<int> victimList;  // Of several lists, the one from which the step evicts.
  QRectF disk;                    // The small drum. Null where the stage has a map of the disk.
  QRectF status;
  QRectF legend;
  QRectF body;
  QRectF tree;       // Null without one.
  QRectF setChoice;  // Where the page picks its set. Null without sets.

  std::optional<QRectF> ring;  // The path through the frames, when all are shown.
  std::vector<Cell> cells;
  std::vector<Tray> trays;
  std::vector<SetRow> sets;
  std::vector<Gap> gaps;
  std::vector<Overview> overviews;

  const Cell* find(int list, PageId page) const;
  const Cell* find(PageId page) const;
  const Cell* placeOf(Slot slot) const;
};

Layout layOut(const StepAnimation& animation, const Snapshot& snapshot, const QSizeF& size,
              const CellMetrics& metrics);

// `font`, or the largest smaller one at which the stage is not cramped and shows a classroom-sized
// cache whole.
QFont fittingFont(const StepAnimation& animation, const QSizeF& size, const QFont& font);

// These fill layout.body, each for its shapes.
void layOutFrames(Layout& layout, const Snapshot& snapshot, const CellMetrics& metrics);
void layOutLists(Layout& layout, const Replay& replay, const Snapshot& snapshot,
                 const CellMetrics& metrics);
void layOutSets(Layout& layout, const Snapshot& snapshot, const CellMetrics& metrics);

// Whether each set is one list, so that the labels of its ends can stand above the rows.
bool hasEndLabels(const Picture& picture);

// A ring of up to this many frames is never drawn in another shape.
inline constexpr std::uint32_t mostInSmallRing = 8;

// The point at which frame `place`, which may have a fraction, lies on a ring of `count` frames.
QPointF pointOnRing(const QRectF& ring, double place, std::uint32_t count);

}  // namespace clockhand
