#include "ui/render/worksheet_files.h"

#include <algorithm>

#include "core/base/lists.h"
#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/table_drawing.h"

namespace clockhand {
namespace {

// In pixels at 96 to the inch.
QRectF textAreaOf(const Paper& paper) {
  constexpr double edge = 1.3 * pixelsPerCm;
  return QRectF(0, 0, paper.width * 96.0 / 72, paper.height * 96.0 / 72)
      .adjusted(edge, edge, -edge, -edge);
}

QSizeF sizeOfStack(const std::vector<Drawing>& parts) {
  QSizeF size(0, 0);
  for (const Drawing& part : parts)
    size = {std::max(size.width(), part.size.width()), size.height() + part.size.height()};
  return size;
}

// One below the other, shrunk if they do not fit.
void paintStack(QPainter& painter, const std::vector<Drawing>& parts, const QRectF& area) {
  const QSizeF size = sizeOfStack(parts);
  const double scale = std::min({1.0, area.width() / size.width(), area.height() / size.height()});
  const PainterScope scope(painter);
  painter.translate(area.topLeft());
  painter.scale(scale, scale);
  for (const Drawing& part : parts) {
    part.paint(painter);
    painter.translate(0, part.size.height());
  }
}

// The rows are as tall as the page allows. If even low ones are too many, all is laid out wider, to
// be shrunk.
std::vector<Drawing> laidOutSheet(const std::vector<Table>& parts, const QSizeF& room,
                                  TableLook& look) {
  constexpr double lowestRow = 22;
  for (;;) {
    std::vector<Drawing> drawings =
        transformed(parts, [&](const Table& part) { return drawingOf(part, look); });
    if (sizeOfStack(drawings).height() * room.width() <= room.height() * look.width)
      return drawings;
    if (look.rowHeight > lowestRow) {
      look.rowHeight -= 2;
    } else {
      look.width *= 1.05;
    }
  }
}

}  // namespace

std::string worksheetsAsPdf(std::span<const Worksheet> sheets, const std::string& title,
                            const Paper& paper, const Progress& progress) {
  const QRectF area = textAreaOf(paper);
  TableLook look{.width = area.width(),
                 .rowHeight = 56,
                 .plainWords = true};  // Each sheet starts from the last one's.
  return pdfBytes(
      {paper.width, paper.height}, qs(title), [&](QPainter& painter, const auto& turnPage) {
        for (const Worksheet& sheet : sheets) {
          progress.stopIfCancelled();
          if (&sheet != &sheets.front()) turnPage();
          paintStack(painter, laidOutSheet(partsOf(sheet, title), area.size(), look), area);
        }
      });
}

std::string answerKeyAsPdf(const Table& key, const Paper& paper) {
  constexpr std::size_t mostUprightColumns = 21;
  const bool upright = key.columns.size() <= mostUprightColumns;
  const Paper turned = upright ? paper : Paper{.width = paper.height, .height = paper.width};
  const QRectF area = textAreaOf(turned);
  const Drawing whole = drawingOf(key);
  const double height = area.height() * std::max(1.0, whole.size.width() / area.width());
  return pdfBytes({turned.width, turned.height}, qs(key.title),
                  [&](QPainter& painter, const auto& turnPage) {
                    for (bool first = true; const Drawing& page : whole.pages(height)) {
                      if (!std::exchange(first, false)) turnPage();
                      paintStack(painter, {page}, area);
                    }
                  });
}

}  // namespace clockhand
