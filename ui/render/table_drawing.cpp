#include "ui/render/table_drawing.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/report/tables/blocks.h"
#include "core/report/tables/escape.h"
#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/text_label.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

constexpr std::size_t gridCharacters = 135;  // Holds a textbook's string of 20 references.
constexpr double margin = 10;
constexpr double baseline = 4.5;  // Below the middle of a row.
constexpr double padding = 7;
constexpr double handWidth = 11;
constexpr double detailGap = 3;
constexpr double blockGap = 14;
constexpr double leastBlankWidth = 28;
constexpr double leastTextWidth = 340;

struct TableType {
  int pixels = 0;
  bool bold = false;

  auto operator<=>(const TableType&) const = default;
};

constexpr TableType titleType{15, true};
constexpr TableType bodyType{13};
constexpr TableType strongType{13, true};
constexpr TableType noteType{11};
constexpr TableType detailType{9};

struct Words {
  QString text;
  QPointF at;  // The left end of the baseline.
  TableType type;
  QColor ink;
};

struct Box {
  QRectF area;
  QColor fill;
};

// A table reduced to what is painted.
struct PrintedPage {
  std::vector<Box> fills;
  std::vector<Box> rules;
  std::vector<QPointF> hands;  // Their tips.
  std::vector<Words> words;

  void paint(QPainter& painter) const {
    for (const Box& box : fills) painter.fillRect(box.area, box.fill);
    for (const Box& box : rules) painter.fillRect(box.area, box.fill);
    for (const QPointF tip : hands) drawPointer(painter, tip, {-8, 0}, 4.5, Theme::light().accent);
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

double advance(const std::string& text, TableType type) {
  return text.empty() ? 0 : textWidth(shown(text), printFont(type.pixels, type.bold));
}

TableType typeOf(const Cell& cell) {
  return cell.tone == Cell::Tone::plain ? bodyType : strongType;
}

// Without the hand, which stands in a gutter so that pages line up.
double contentWidth(const Cell& cell, TableType type) {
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

// Lays a table out from the top down, on pages of a given height or on one that grows.
class Typesetter {
 public:
  Typesetter(const Table& table, const TableLook& look, double pageHeight = INFINITY)
      : table_(table),
        look_(look),
        grid_(table.shape == Table::Shape::grid),
        pageHeight_(pageHeight) {
    const std::vector<ColumnBlock> blocks =
        blocksOf(table, rowsOf(table), grid_ ? gridCharacters : SIZE_MAX);
    measureColumns();
    if (grid_ && look.width > 0) widenSteps(blocks.front());
    for (const ColumnBlock& block : blocks) width_ = std::max(width_, widthOf(block));
    if (!table.title.empty() || !table.caption.empty() || !table.notes.empty()) {
      width_ = std::max(width_, leastTextWidth);
    }

    width_ = std::max(width_, look.width - 2 * margin);

    const TableType wordsType = look.plainWords ? bodyType : noteType;
    const QColor& wordsInk = look.plainWords ? theme_.text : theme_.muted;
    addParagraph(table.title, titleType, theme_.text);
    addParagraph(table.caption, wordsType, wordsInk);
    if (top_ > margin) top_ += padding;
    for (const ColumnBlock& block : blocks) {
      if (&block != &blocks.front()) top_ += blockGap;
      if (!block.empty()) addBlock(block, &block == &blocks.front());
    }
    if (!table.notes.empty()) top_ += look.plainWords ? blockGap : padding;
    for (const std::string& note : table.notes) addParagraph(note, wordsType, wordsInk);
  }

  std::vector<Drawing> finish() && {
    const QSizeF size(std::ceil(width_ + 2 * margin),
                      std::isinf(pageHeight_) ? std::ceil(top_ + margin) : pageHeight_);
    turnPage();
    std::vector<Drawing> drawings;
    for (PrintedPage& page : pages_) {
      if (pages_.size() > 1) {
        page.words.push_back({qs(fmt::format("Page {} of {}", drawings.size() + 1, pages_.size())),
                              {margin, pageHeight_ - margin},
                              noteType,
                              theme_.muted});
      }
      drawings.push_back({size, [kept = std::make_shared<const PrintedPage>(std::move(page))](
                                    QPainter& painter) { kept->paint(painter); }});
    }
    return drawings;
  }

 private:
  // Above the line with the page's number.
  double roomBelow(double top) const { return pageHeight_ - margin - look_.rowHeight - top; }

  void turnPage() {
    pages_.push_back(std::exchange(page_, {}));
    top_ = margin;
  }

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

  void widenSteps(const ColumnBlock& longest) {
    const std::span steps = std::span(widths_).subspan(table_.labelColumns);
    const double spare = look_.width - 2 * margin - widthOf(longest);
    const double each =
        steps.front() + spare / static_cast<double>(longest.size() - table_.labelColumns);
    // Room to write in can shrink, but text cannot.
    if (spare > 0 || isBlank(table_)) std::ranges::fill(steps, std::max(each, leastBlankWidth));
  }

  double widthOf(const ColumnBlock& block) const {
    double width = 0;
    for (const ColumnLayout& column : block) width += widths_[column.index];
    return width;
  }

  void addParagraph(const std::string& text, TableType type, const QColor& ink) {
    for (const QString& line :
         wrapped(shown(text), printFont(type.pixels, type.bold), width_, INT_MAX)) {
      if (roomBelow(top_) < type.pixels && top_ > margin) turnPage();
      page_.words.push_back({line, {margin, top_ + type.pixels}, type, ink});
      top_ += 1.4 * type.pixels;
    }
  }

  // A block that fits on one page is not broken, unless that would leave the title alone.
  void addBlock(const ColumnBlock& block, bool isFirst) {
    const double height = look_.rowHeight * static_cast<double>(table_.rows.size() + 1);
    const double needed = !isFirst && height <= roomBelow(margin) ? height : 2 * look_.rowHeight;
    if (needed > roomBelow(top_) && top_ > margin) turnPage();
    for (std::span<const TableRow> rest = table_.rows;; turnPage()) {
      const double fitting = std::max(1.0, std::floor(roomBelow(top_) / look_.rowHeight) - 1);
      const auto count =
          static_cast<std::size_t>(std::min(fitting, static_cast<double>(rest.size())));
      addRows(block, rest.first(count));
      rest = rest.subspan(count);
      if (rest.empty()) return;
    }
  }

  // Under the columns' titles.
  void addRows(const ColumnBlock& block, std::span<const TableRow> rows) {
    if (!grid_) addRule(block, 1.2);
    double left = margin;
    for (const ColumnLayout& column : block) {
      addText(textCell(table_.columns[column.index].title), left, column,
              grid_ ? noteType : strongType, grid_ ? theme_.muted : theme_.text);
      left += widths_[column.index];
    }
    top_ += look_.rowHeight;
    if (!grid_) addRule(block, 0.6);
    for (const TableRow& row : rows) {
      left = margin;
      for (const ColumnLayout& column : block) {
        if (column.index < look_.firstHidden || &row == &table_.rows.front())
          addCell(row[column.index], left, column);
        left += widths_[column.index];
      }
      top_ += look_.rowHeight;
      if (grid_) addRule(block, 0.6);
    }
    if (grid_) {
      addGridEdges(block, rows.size());
    } else {
      addRule(block, 1.2);
    }
  }

  void addRule(const ColumnBlock& block, double thickness, double above = 0) {
    page_.rules.push_back({{margin, top_ - above - thickness / 2, widthOf(block), thickness},
                           grid_ ? theme_.outline : theme_.text});
  }

  void addGridEdges(const ColumnBlock& block, std::size_t rows) {
    constexpr double thickness = 0.6;
    const double height = look_.rowHeight * static_cast<double>(rows);
    addRule(block, thickness, height);
    double left = margin;
    for (const ColumnLayout& column : block) {
      left += widths_[column.index];
      page_.rules.push_back(
          {{left - thickness / 2, top_ - height, thickness, height}, theme_.outline});
    }
  }

  void addCell(const Cell& cell, double left, const ColumnLayout& column) {
    QColor ink = theme_.text;
    if (cell.tone != Cell::Tone::plain) {
      const bool hit = cell.tone == Cell::Tone::hit;
      page_.fills.push_back({{left, top_, widths_[column.index], look_.rowHeight},
                             hit ? theme_.hitFill : theme_.missFill});
      ink = hit ? theme_.hit : theme_.miss;
    }
    if (cell.pointedAt) page_.hands.emplace_back(left + handWidth, top_ + look_.rowHeight / 2);
    addText(cell, left, column, typeOf(cell), ink);
  }

  void addText(const Cell& cell, double left, const ColumnLayout& column, TableType type,
               const QColor& ink) {
    if (cell.text.empty() && cell.detail.empty()) return;
    const double slack = widths_[column.index] - contentWidth(cell, type);
    const double gutter = cell.detail.empty() && !cell.pointedAt ? 0 : gutter_;
    QPointF at(left + (column.align == Align::left    ? padding
                       : column.align == Align::right ? slack - padding
                                                      : (slack + gutter) / 2),
               top_ + look_.rowHeight / 2 + baseline);
    page_.words.push_back({shown(cell.text), at, type, ink});
    if (cell.detail.empty()) return;
    at.rx() += advance(cell.text, type) + detailGap;
    page_.words.push_back({shown(cell.detail), at, detailType, theme_.muted});
  }

  const Table& table_;
  TableLook look_;
  const Theme& theme_ = Theme::light();
  bool grid_;
  double pageHeight_;
  std::vector<double> widths_;  // By column.
  double gutter_ = 0;
  double width_ = 0;
  double top_ = margin;
  PrintedPage page_;  // The one in hand.
  std::vector<PrintedPage> pages_;
};

void requireFewCells(std::size_t cells) {
  if (cells > mostPictureCells) {
    throw UsageError(
        fmt::format("A picture holds at most {} cells, and this table has {}. Choose fewer rows, "
                    "or a text format such as CSV.",
                    grouped(mostPictureCells), grouped(cells)));
  }
}

}  // namespace

Drawing drawingOf(const Table& table) {
  requireFewCells(table.rows.size() * table.columns.size());
  Drawing drawing = Typesetter(table, {}).finish().front();
  drawing.pages = [kept = std::make_shared<const Table>(table)](double height) {
    return Typesetter(*kept, {}, height).finish();
  };
  return drawing;
}

Drawing drawingOf(const Table& table, const TableLook& look) {
  return Typesetter(table, look).finish().front();
}

void requirePictureHolds(std::size_t rows, std::size_t columns, PictureFormat format,
                         const PictureOptions& options) {
  requireFewCells(rows * columns);
  if (format != PictureFormat::png || options.widthCm || options.heightCm) return;
  const auto mostRows =
      static_cast<std::size_t>(longestBitmapSide / (TableLook().rowHeight * options.dpi / 96));
  if (rows < mostRows) return;
  throw UsageError(
      fmt::format("A table of {} is too large for a PNG at {} dots per inch. Choose fewer rows, a "
                  "lower DPI, or PDF, which has pages.",
                  counted(rows, "row"), options.dpi));
}

}  // namespace clockhand
