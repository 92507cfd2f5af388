// Each set is a row behind its name. The rows stand in one column if they can, else in several; a
// cache that is too large for that shows the sets, and the part of each, round the action.

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "ui/render/stage/layout.h"

namespace clockhand {
namespace {

using Form = CellFace::Form;

// In ems.
constexpr double choiceHeight = 1.6;
constexpr double endLabelsHeight = 1.1;
constexpr double betweenWays = 0.9;  // With room for a hand.
constexpr double betweenColumns = 0.7;
constexpr double hiddenWaysWidth = 2.8;
constexpr double setsOverviewHeight = 2.3;

// The frames of a set as its row shows them: in the order of its lists, if it has any, and then
// without those that are empty.
std::vector<Slot> slotsInRow(const Picture& picture, std::uint32_t set) {
  std::vector<Slot> slots;
  const bool listed = picture.setShape == Picture::Shape::lists;
  for (Frame way = 0; !listed && way < picture.ways(); ++way) {
    slots.push_back(set * picture.ways() + way);
  }
  std::unordered_set<Slot> seen;  // Two levels hold a page twice.
  for (const Picture::List& list : picture.listsOf(set)) {
    for (const Slot slot : list.slots) {
      if (listed && !picture.frame(slot).empty() && seen.insert(slot).second) slots.push_back(slot);
    }
  }
  return slots;
}

class SetPlacer {
 public:
  SetPlacer(Layout& layout, const Snapshot& snapshot, const CellMetrics& metrics)
      : layout_(layout),
        picture_(snapshot.picture),
        marks_(snapshot.marks),
        metrics_(metrics),
        em_(metrics.em),
        sets_(picture_.setCount()),
        ways_(picture_.ways()),
        nameWidth_((2.5 + 0.55 * static_cast<double>(std::to_string(sets_ - 1).size())) * em_),
        area_(layout.body) {
    layout.setChoice = QRectF(area_.topLeft(), QSizeF(area_.width(), choiceHeight * em_));
    area_.setTop(layout.setChoice.bottom() + (hasEndLabels(picture_) ? endLabelsHeight * em_ : 0));
  }

  void place() {
    constexpr std::uint32_t mostColumns = 8;
    for (std::uint32_t columns = 1; columns <= std::min(mostColumns, sets_); ++columns) {
      if (tryWhole(columns, Form::tall) || tryWhole(columns, Form::wide)) return;
    }
    placePart();
  }

 private:
  // A tall cell wears its badge below it.
  double betweenRows(Form form) const { return (form == Form::tall ? 1.0 : 0.5) * em_; }

  double rowWidth(std::uint32_t ways, double cellWidth) const {
    return nameWidth_ + ways * (cellWidth + betweenWays * em_) + 0.3 * em_;
  }

  bool tryWhole(std::uint32_t columns, Form form) {
    const std::uint32_t rows = (sets_ + columns - 1) / columns;
    const bool tall = form == Form::tall;
    const QSizeF least = tall ? metrics_.least : QSizeF(metrics_.slimWidth + 3.3 * em_, 1.7 * em_);
    const QSizeF most = tall ? metrics_.most : least + QSizeF(2.5, 1.2) * em_;
    const double spare = area_.width() / columns - betweenColumns * em_ - rowWidth(ways_, 0);
    const QSizeF room(spare / ways_, area_.height() / rows - betweenRows(form));
    if (room.width() < least.width() || room.height() < least.height()) return false;
    layout_.form = form;
    placeSets(0, sets_, rows, room.boundedTo(most), ways_);
    return true;
  }

  void placePart() {
    const QSizeF cell = metrics_.least;
    const double pitch = cell.height() + betweenRows(Form::tall);
    const bool overview = area_.height() > 2 * pitch + setsOverviewHeight * em_;
    if (overview) area_.setBottom(area_.bottom() - setsOverviewHeight * em_);

    std::uint32_t ways = ways_;
    const double width = rowWidth(ways_, cell.width()) + betweenColumns * em_;
    double fitting = 1;
    if (width > area_.width()) {
      fitting = (area_.width() - rowWidth(0, 0) - (2 * hiddenWaysWidth + betweenColumns) * em_) /
                (cell.width() + betweenWays * em_);
      ways = static_cast<std::uint32_t>(std::max(1.0, fitting));
    }
    const auto rows = static_cast<std::uint32_t>(std::max(1.0, area_.height() / pitch));
    const auto columns = static_cast<std::uint32_t>(std::max(1.0, area_.width() / width));
    const std::uint32_t count = std::min(rows * columns, sets_);
    const std::uint32_t first = std::min(marks_.focus / ways_ / count * count, sets_ - count);
    layout_.fit = ways < ways_ ? Layout::Fit::tightPart : Layout::Fit::part;
    if (fitting < 1 || pitch > area_.height()) layout_.fit = Layout::Fit::cramped;
    placeSets(first, count, std::min(rows, count), cell, ways);
    if (!overview || count == sets_) return;

    Layout::Overview all{
        QRectF(area_.left() + 2, area_.bottom() + 0.4 * em_, area_.width() - 4, 0.6 * em_)};
    for (Frame frame = first * ways_; frame < (first + count) * ways_; frame += ways_ / 64 + 1) {
      all.shown.push_back(frame);
    }
    layout_.overviews.push_back(std::move(all));
  }

  // Column after column, centred.
  void placeSets(std::uint32_t first, std::uint32_t count, std::uint32_t rows, const QSizeF& cell,
                 std::uint32_t ways) {
    const std::uint32_t columns = (count + rows - 1) / rows;
    const double width =
        rowWidth(ways, cell.width()) + (ways < ways_ ? 2 * hiddenWaysWidth * em_ : 0);
    const QSizeF pitch(width + betweenColumns * em_, cell.height() + betweenRows(layout_.form));
    const QPointF origin = area_.center() - QPointF(columns * pitch.width() - betweenColumns * em_,
                                                    rows * pitch.height() - 0.4 * em_) /
                                                2;
    for (std::uint32_t index = 0; index < count; ++index) {
      const std::uint32_t column = index / rows;
      const QRectF row(origin + QPointF(column * pitch.width(), index % rows * pitch.height()),
                       QSizeF(width, cell.height()));
      layout_.sets.push_back({row.adjusted(0, -0.17 * em_, 0, 0.17 * em_),
                              QRectF(row.topLeft(), QSizeF(nameWidth_, row.height())),
                              first + index, index % rows == 0});
      placeWays(first + index,
                QRectF(QPointF(row.left() + nameWidth_ + betweenWays * em_, row.top()), cell),
                ways);
    }
  }

  void placeWays(std::uint32_t set, QRectF cell, std::uint32_t count) {
    const std::vector<Slot> slots = slotsInRow(picture_, set);
    const bool listed = picture_.setShape == Picture::Shape::lists;
    const std::uint32_t first = std::min(placeOfAction(slots) / count * count, ways_ - count);
    const auto skip = [&](std::uint32_t hidden) {
      const QRectF gap(cell.left() - betweenWays * em_ / 2, cell.top(), hiddenWaysWidth * em_,
                       cell.height());
      if (hidden > 0) layout_.gaps.push_back({gap, hidden});
      if (count < ways_) cell.translate(gap.width(), 0);
    };
    skip(first);
    for (std::uint32_t place = first; place < first + count; ++place) {
      const Slot slot = place < slots.size() ? slots[place] : noSlot;
      layout_.cells.push_back({cell, 0, listed ? noSlot : slot});
      const PageId page = picture_.frame(slot).page;
      if (page != noPage) layout_.cells.push_back({cell, 0, slot, page});
      cell.translate(cell.width() + betweenWays * em_, 0);
    }
    skip(ways_ - first - count);
  }

  // 0 in a set where nothing happens.
  std::uint32_t placeOfAction(const std::vector<Slot>& slots) const {
    const auto pageIn = [&](Slot slot) { return picture_.frame(slot).page; };
    auto found = std::ranges::find(slots, marks_.focus);
    for (const PageId page : {marks_.inspected, marks_.loaded, marks_.hit, marks_.victim()}) {
      const auto marked = page == noPage ? slots.end() : std::ranges::find(slots, page, pageIn);
      if (marked != slots.end()) found = marked;
    }
    return found == slots.end() ? 0 : static_cast<std::uint32_t>(found - slots.begin());
  }

  Layout& layout_;
  const Picture& picture_;
  const Marks& marks_;
  const CellMetrics& metrics_;
  double em_;
  std::uint32_t sets_;
  std::uint32_t ways_;
  double nameWidth_;
  QRectF area_;
};

}  // namespace

bool hasEndLabels(const Picture& picture) {
  return picture.ways() > 1 && picture.listsOf(0).size() == 1;
}

void layOutSets(Layout& layout, const Snapshot& snapshot, const CellMetrics& metrics) {
  SetPlacer(layout, snapshot, metrics).place();
}

}  // namespace clockhand
