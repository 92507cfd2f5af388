#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <QFont>
#include <QImage>
#include <QSizeF>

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
};

// Its letters are spaced alike at every scale and in every format.
QFont printFont(int pixels, bool bold = false);

enum class PictureFormat : std::uint8_t { png, svg, pdf };

struct PictureFormatInfo {
  PictureFormat format;
  std::string_view name;
  std::string_view title;
  std::string_view ending;
};

std::span<const PictureFormatInfo> pictureFormats();
// By the path's ending, in any letter case.
std::optional<PictureFormat> pictureFormatOf(std::string_view path);

inline constexpr double pixelsPerCm = 96 / 2.54;

// The size on paper. One side scales the drawing, text and all. Two also reshape it, if it can be
// resized; otherwise it is scaled to fit within them.
struct PictureOptions {
  static constexpr double leastCm = 1;
  static constexpr double mostCm = 500;
  static constexpr int leastDpi = 30;
  static constexpr int mostDpi = 2400;

  std::optional<double> widthCm;
  std::optional<double> heightCm;
  int dpi = 300;  // For PNG.
};

// These throw an Error if a bitmap would be too large.
QImage imageOf(const Drawing& drawing, const PictureOptions& options = {});
std::string pictureBytes(const Drawing& drawing, PictureFormat format,
                         const PictureOptions& options = {});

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
