#include "ui/export/table_drawing.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include <fmt/core.h>

#include <QFontMetricsF>
#include <QPainter>
#include <QTextLayout>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/report/table_blocks.h"
#include "core/report/table_escape.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

namespace clockhand {
namespace {

constexpr std::size_t gridCharacters = 135;  // Holds a textbook's string of 20 references.
constexpr double margin = 10;
constexpr double rowHeight = 24;
constexpr double baseline = 16.5;  // Below the top of a row.
constexpr double padding = 7;
constexpr double handWidth = 11;
constexpr double detailGap = 3;
constexpr double blockGap = 14;
constexpr double leastTextWidth = 340;

struct Type {
  int pixels = 0;
  bool bold = false;

  auto operator<=>(const Type&) const = default;
};

constexpr Type titleType{15, true};
constexpr Type bodyType{13};
constexpr Type strongType{13, true};
constexpr Type noteType{11};
constexpr Type detailType{9};

struct Words {
  QString text;
  QPointF at;  // The left end of the baseline.
  Type type;
  QColor ink;
};

struct Box {
  QRectF area;
  QColor fill;
};

// A table reduced to what is painted.
struct Marks {
  std::vector<Box> fills;
  std::vector<Box> rules;
  std::vector<QPointF> hands;  // Their tips.
  std::vector<Words> words;

  void paint(QPainter& painter) const {
    for (const Box& box : fills) painter.fillRect(box.area, box.fill);
    for (const Box& box : rules) painter.fillRect(box.area, box.fill);
    painter.setPen(Qt::NoPen);
    painter.setBrush(Theme::light().accent);
    for (const QPointF tip : hands) {
      const QPointF corners[] = {tip, tip + QPointF(-8, -4.5), tip + QPointF(-8, 4.5)};
      painter.drawPolygon(corners, 3);
    }
    const Words* last = nullptr;
    for (const Words& each : words) {
      if (!last || last->type != each.type) {
        painter.setFont(printFont(each.type.pixels, each.type.bold));
      }
      if (!last || last->ink != each.ink) painter.setPen(each.ink);
      painter.drawText(each.at, each.text);
      last = &each;
    }
  }
};

QString shown(const std::string& text) {
  return qs(printable(text));
}

double advance(const std::string& text, Type type) {
  if (text.empty()) return 0;
  return QFontMetricsF(printFont(type.pixels, type.bold)).horizontalAdvance(shown(text));
}

Type typeOf(const Cell& cell) {
  return cell.tone == Cell::Tone::plain ? bodyType : strongType;
}

// Without the hand, which stands in a gutter so that pages line up.
double contentWidth(const Cell& cell, Type type) {
  return advance(cell.text, type) +
         (cell.detail.empty() ? 0 : detailGap + advance(cell.detail, detailType));
}

// A grid that shows no outcome is one to fill in.
bool isBlank(const Table& grid) {
  return std::ranges::all_of(grid.rows, [](const std::vector<Cell>& row) {
    return std::ranges::all_of(row,
                               [](const Cell& cell) { return cell.tone == Cell::Tone::plain; });
  });
}

// Lays a table out from the top down.
class Typesetter {
 public:
  explicit Typesetter(const Table& table)
      : table_(table), grid_(table.shape == Table::Shape::grid) {
    const std::vector<Block> blocks = blocksOf(table, grid_ ? gridCharacters : SIZE_MAX);
    measureColumns();
    for (const Block& block : blocks) width_ = std::max(width_, widthOf(block));
    if (!table.title.empty() || !table.caption.empty() || !table.notes.empty()) {
      width_ = std::max(width_, leastTextWidth);
    }

    addParagraph(table.title, titleType, theme_.text);
    addParagraph(table.caption, noteType, theme_.muted);
    if (top_ > margin) top_ += padding;
    for (const Block& block : blocks) {
      if (&block != &blocks.front()) top_ += blockGap;
      addBlock(block);
    }
    if (!table.notes.empty()) top_ += padding;
    for (const std::string& note : table.notes) addParagraph(note, noteType, theme_.muted);
  }

  Drawing finish() && {
    return {{std::ceil(width_ + 2 * margin), std::ceil(top_ + margin)},
            [marks = std::make_shared<const Marks>(std::move(marks_))](QPainter& painter) {
              marks->paint(painter);
            }};
  }

 private:
  void measureColumns() {
    for (std::size_t index = 0; index < table_.columns.size(); ++index) {
      double width = advance(table_.columns[index].title, grid_ ? noteType : strongType);
      for (const std::vector<Cell>& row : table_.rows) {
        width = std::max(width, contentWidth(row[index], typeOf(row[index])));
        if (row[index].pointedAt) gutter_ = handWidth;
      }
      widths_.push_back(std::ceil(width) + 2 * padding);
    }
    if (!grid_ || widths_.size() <= table_.labelColumns) return;
    const std::span steps = std::span(widths_).subspan(table_.labelColumns);
    const double widest = std::ranges::max(steps);
    // A student writes in a page with the hand and its bits.
    const double toWrite = widest + handWidth + detailGap + advance("R1 D", detailType);
    std::ranges::fill(
        steps, isBlank(table_) ? std::max(toWrite, 60.0) : std::max(widest + gutter_ - 4, 40.0));
  }

  double widthOf(const Block& block) const {
    double width = 0;
    for (const ColumnLayout& column : block) width += widths_[column.index];
    return width;
  }

  void addParagraph(const std::string& text, Type type, const QColor& ink) {
    if (text.empty()) return;
    QTextLayout layout(shown(text), printFont(type.pixels, type.bold));
    QTextOption wrapping;
    wrapping.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    layout.setTextOption(wrapping);
    layout.beginLayout();
    for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
      line.setLineWidth(width_);
      marks_.words.push_back({layout.text().mid(line.textStart(), line.textLength()),
                              {margin, top_ + type.pixels},
                              type,
                              ink});
      top_ += 1.4 * type.pixels;
    }
    layout.endLayout();
  }

  void addBlock(const Block& block) {
    if (!grid_) addRule(block, 1.2);
    double left = margin;
    for (const ColumnLayout& column : block) {
      addText(textCell(table_.columns[column.index].title), left, column,
              grid_ ? noteType : strongType, grid_ ? theme_.muted : theme_.text);
      left += widths_[column.index];
    }
    top_ += rowHeight;
    if (!grid_) addRule(block, 0.6);
    for (const std::vector<Cell>& row : table_.rows) {
      left = margin;
      for (const ColumnLayout& column : block) {
        addCell(row[column.index], left, column);
        left += widths_[column.index];
      }
      top_ += rowHeight;
      if (grid_) addRule(block, 0.6);
    }
    if (grid_) {
      addGridEdges(block);
    } else {
      addRule(block, 1.2);
    }
  }

  void addRule(const Block& block, double thickness, double above = 0) {
    marks_.rules.push_back({{margin, top_ - above - thickness / 2, widthOf(block), thickness},
                            grid_ ? theme_.outline : theme_.text});
  }

  void addGridEdges(const Block& block) {
    constexpr double thickness = 0.6;
    const double height = rowHeight * static_cast<double>(table_.rows.size());
    addRule(block, thickness, height);
    double left = margin;
    for (const ColumnLayout& column : block) {
      left += widths_[column.index];
      marks_.rules.push_back(
          {{left - thickness / 2, top_ - height, thickness, height}, theme_.outline});
    }
  }

  void addCell(const Cell& cell, double left, const ColumnLayout& column) {
    QColor ink = theme_.text;
    if (cell.tone != Cell::Tone::plain) {
      const bool hit = cell.tone == Cell::Tone::hit;
      marks_.fills.push_back(
          {{left, top_, widths_[column.index], rowHeight}, hit ? theme_.hitFill : theme_.missFill});
      ink = hit ? theme_.hit : theme_.miss;
    }
    if (cell.pointedAt) marks_.hands.emplace_back(left + handWidth, top_ + rowHeight / 2);
    addText(cell, left, column, typeOf(cell), ink);
  }

  void addText(const Cell& cell, double left, const ColumnLayout& column, Type type,
               const QColor& ink) {
    if (cell.text.empty() && cell.detail.empty()) return;
    const double slack = widths_[column.index] - contentWidth(cell, type);
    const double gutter = cell.detail.empty() && !cell.pointedAt ? 0 : gutter_;
    QPointF at(left + (column.align == Align::left    ? padding
                       : column.align == Align::right ? slack - padding
                                                      : (slack + gutter) / 2),
               top_ + baseline);
    marks_.words.push_back({shown(cell.text), at, type, ink});
    if (cell.detail.empty()) return;
    at.rx() += advance(cell.text, type) + detailGap;
    marks_.words.push_back({shown(cell.detail), at, detailType, theme_.muted});
  }

  const Table& table_;
  const Theme& theme_ = Theme::light();
  bool grid_;
  std::vector<double> widths_;  // By column.
  double gutter_ = 0;
  double width_ = 0;
  double top_ = margin;
  Marks marks_;
};

}  // namespace

Drawing drawingOf(const Table& table) {
  const std::size_t cells = table.rows.size() * table.columns.size();
  if (cells > mostPictureCells) {
    throw UsageError(
        fmt::format("A picture holds at most {} cells, and this table has {}. Choose fewer rows, "
                    "or a text format such as CSV.",
                    grouped(mostPictureCells), grouped(cells)));
  }
  return Typesetter(table).finish();
}

}  // namespace clockhand
