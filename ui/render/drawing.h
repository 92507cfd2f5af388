#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include <QFont>
#include <QImage>
#include <QSizeF>

#include "core/report/tables/picture_format.h"

class QApplication;
class QPainter;

namespace clockhand {

// A picture that can be painted at any scale. It is painted on white, so it takes its colours from
// Theme::light() and its fonts from printFont(), never from a widget. SVG ignores clipping.
struct Drawing {
  QSizeF size;  // In pixels at 96 to the inch: its size on paper unless another is asked for.
  std::function<void(QPainter&)> paint;
  // The same laid out for another size. Empty if it has only one shape.
  std::function<Drawing(QSizeF)> resized;
  // The same broken into pages of this height. Empty if it cannot be broken.
  std::function<std::vector<Drawing>(double)> pages;
};

// Its letters are spaced alike at every scale and in every format.
QFont printFont(int pixels, bool bold = false);

inline constexpr double pixelsPerCm = 96 / 2.54;

// The most pixels that a bitmap may have along one side: QPainter's reach.
inline constexpr double longestBitmapSide = 32'000;

// These throw an Error if a bitmap would be too large. A PDF that would be taller than a page is
// broken into pages, if the drawing can be and no height is asked for.
QImage imageOf(const Drawing& drawing, const PictureOptions& options = {});
std::string pictureBytes(const Drawing& drawing, PictureFormat format,
                         const PictureOptions& options = {});

// A PDF with pages of this size in points. `paint` gets a painter whose units are pixels at 96 to
// the inch, and a function that starts the next page.
std::string pdfBytes(const QSize& points, const QString& title,
                     const std::function<void(QPainter&, const std::function<void()>&)>& paint);

// Lets a command lay out and paint drawings with no display, for as long as it lives. Fonts and
// charts need one. It does nothing in a program that has its QApplication.
class Offscreen {
 public:
  Offscreen();
  ~Offscreen();

 private:
  std::unique_ptr<QApplication> application_;
};

}  // namespace clockhand
