#include "ui/render/drawing.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numbers>

#include <fmt/format.h>

#include <QApplication>
#include <QBuffer>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QSvgGenerator>

#include "core/base/error.h"
#include "core/system/platform.h"
#include "core/system/terminal.h"
#include "ui/render/fonts.h"
#include "ui/render/painting.h"

namespace clockhand {
namespace {

constexpr int logicalDpi = 96;
constexpr double metresPerInch = 0.0254;

// A drawing in its final shape, and the factor that takes it to its size on paper.
struct Sheet {
  Drawing drawing;
  double scale = 1;

  QSizeF sizeAt(double dpi) const { return drawing.size * scale * dpi / logicalDpi; }
};

Sheet sheetFor(const Drawing& drawing, const PictureOptions& options) {
  const double across = options.widthCm.value_or(INFINITY) * pixelsPerCm / drawing.size.width();
  const double down = options.heightCm.value_or(INFINITY) * pixelsPerCm / drawing.size.height();
  if (!options.widthCm && !options.heightCm) return {drawing};
  if (!options.widthCm || !options.heightCm || !drawing.resized) {
    return {drawing, std::min(across, down)};
  }
  // The same area keeps the text in proportion to the whole, whatever the shape.
  const double scale = std::sqrt(across * down);
  return {drawing.resized(QSizeF(*options.widthCm, *options.heightCm) * pixelsPerCm / scale),
          scale};
}

void paintWith(QPainter& painter, const Drawing& drawing, double scale) {
  const PainterScope scope(painter);
  painter.scale(scale, scale);
  painter.fillRect(QRectF({}, drawing.size), Qt::white);
  painter.setFont(printFont(14));
  drawing.paint(painter);
}

void paintOn(QPaintDevice& device, const Drawing& drawing, double scale) {
  QPainter painter(&device);
  paintWith(painter, drawing, scale);
}

void setDpi(QImage& image, int dpi) {
  image.setDotsPerMeterX(qRound(dpi / metresPerInch));
  image.setDotsPerMeterY(qRound(dpi / metresPerInch));
}

QByteArray svgOf(const Sheet& sheet) {
  QBuffer buffer;
  QSvgGenerator generator;
  generator.setOutputDevice(&buffer);
  generator.setResolution(logicalDpi);  // At any other, the text comes out at the wrong size.
  generator.setSize(sheet.sizeAt(logicalDpi).toSize());
  generator.setViewBox(QRectF({}, sheet.drawing.size));
  paintOn(generator, sheet.drawing, 1);

  QString svg = QString::fromUtf8(buffer.data());
  // Qt's stock title would show as a tooltip, and it writes a group for every change of pen.
  svg.remove(QRegularExpression("<title>[^<]*</title>\\s*<desc>[^<]*</desc>\\s*"));
  svg.remove(QRegularExpression("<g [^>]*>\\s*</g>\\s*"));
  // Verdana is as wide as DejaVu Sans, for readers who lack that.
  svg.replace(QRegularExpression("font-family=\"([^\"]*)\""),
              R"(font-family="\1, Verdana, sans-serif")");
  // XML cannot hold these at all.
  svg.replace(QRegularExpression("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\x{fffe}\\x{ffff}]"),
              QChar(QChar::ReplacementCharacter));
  return svg.toUtf8();
}

// A page is as tall as the text of a report, or has the shape of A4 if the drawing is wide.
std::vector<Drawing> pagesOf(const Sheet& sheet) {
  constexpr double textHeightCm = 24;
  const QSizeF size = sheet.drawing.size;
  const double height = std::ceil(
      std::max(textHeightCm * pixelsPerCm / sheet.scale, std::numbers::sqrt2 * size.width()));
  return sheet.drawing.pages && size.height() > height ? sheet.drawing.pages(height)
                                                       : std::vector{sheet.drawing};
}

// The pages have one size.
std::string pdfOf(const std::vector<Drawing>& pages, double scale) {
  constexpr int pointsPerInch = 72;
  // PDF readers and LaTeX refuse a longer side.
  constexpr double longestSide = PictureOptions::mostCm * pixelsPerCm;
  const QSizeF size = pages.front().size;
  const Sheet sheet{pages.front(),
                    std::min(scale, longestSide / std::max(size.width(), size.height()))};
  // Qt's pages are whole points.
  const QSizeF exact = sheet.sizeAt(pointsPerInch);
  const QSize points(qCeil(exact.width() - 0.01), qCeil(exact.height() - 0.01));
  return pdfBytes(points, {}, [&](QPainter& painter, const auto& turnPage) {
    for (const Drawing& page : pages) {
      if (&page != &pages.front()) turnPage();
      paintWith(painter, page, sheet.scale);
    }
  });
}

// Qt warns of things that a command has no use for, such as a desktop's runtime folder.
void tellOnlyFailures(QtMsgType type, const QMessageLogContext&, const QString& message) {
  if (type != QtFatalMsg) return;
  writeText(stderr, "clockhand: Qt cannot draw the picture. " + message.toStdString() + "\n");
  std::_Exit(1);
}

QByteArray pngOf(const QImage& image) {
  QBuffer buffer;
  // It sets only the compression: a tenth larger than the default, and a quarter quicker.
  constexpr int quality = 60;
  if (!image.save(&buffer, "PNG", quality)) throw std::bad_alloc();
  return buffer.data();
}

}  // namespace

QFont printFont(int pixels, bool bold) {
  QFont font(sansFamily);
  font.setStyleHint(QFont::SansSerif, QFont::NoSubpixelAntialias);
  font.setHintingPreference(QFont::PreferNoHinting);
  return sized(font, pixels, bold);
}

QImage imageOf(const Drawing& drawing, const PictureOptions& options) {
  constexpr double mostPixels = 200e6;
  const Sheet sheet = sheetFor(drawing, options);
  const QSizeF size = sheet.sizeAt(options.dpi);
  if (std::max(size.width(), size.height()) > longestBitmapSide ||
      size.width() * size.height() > mostPixels) {
    throw Error(fmt::format(
        "The picture would be {:.0f} by {:.0f} pixels, which is too large. Choose a smaller size, "
        "a lower DPI, or SVG or PDF.",
        size.width(), size.height()));
  }
  QImage image(size.toSize().expandedTo({1, 1}), QImage::Format_RGB32);
  if (image.isNull()) throw std::bad_alloc();
  image.fill(Qt::white);
  setDpi(image, logicalDpi);  // Fonts in points go by it.
  paintOn(image, sheet.drawing, sheet.scale * options.dpi / logicalDpi);
  setDpi(image, options.dpi);
  return image;
}

std::string pictureBytes(const Drawing& drawing, PictureFormat format,
                         const PictureOptions& options) {
  if (format == PictureFormat::png) return pngOf(imageOf(drawing, options)).toStdString();
  const Sheet sheet = sheetFor(drawing, options);
  if (format == PictureFormat::svg) return svgOf(sheet).toStdString();
  return pdfOf(options.heightCm ? std::vector{sheet.drawing} : pagesOf(sheet), sheet.scale);
}

std::string pdfBytes(const QSize& points, const QString& title,
                     const std::function<void(QPainter&, const std::function<void()>&)>& paint) {
  QBuffer buffer;
  buffer.open(QIODevice::WriteOnly);
  QPdfWriter writer(&buffer);
  writer.setCreator("Clockhand");
  writer.setTitle(title);
  writer.setResolution(logicalDpi);
  writer.setPageLayout({QPageSize(points, {}, QPageSize::ExactMatch), QPageLayout::Portrait, {}});
  QPainter painter(&writer);
  paint(painter, [&] { writer.newPage(); });
  painter.end();
  return buffer.data().toStdString();
}

Offscreen::Offscreen() {
  if (QCoreApplication::instance()) return;
  // A desktop's settings would reach for its display, or change the size of things.
  for (const char* setting : {"QT_QPA_PLATFORMTHEME", "QT_STYLE_OVERRIDE", "QT_SCALE_FACTOR",
                              "QT_SCREEN_SCALE_FACTORS", "QT_FONT_DPI", "QT_IM_MODULE"}) {
    qunsetenv(setting);
  }
  if (displayIsOptional) qputenv("QT_QPA_PLATFORM", "offscreen");
  QApplication::setDesktopSettingsAware(false);
  qInstallMessageHandler(tellOnlyFailures);
  static char name[] = "clockhand";
  static char* arguments[] = {name, nullptr};
  static int count = 1;
  application_ = std::make_unique<QApplication>(count, arguments);
  useBuiltInFonts();
  QApplication::setFont(printFont(14));
}

Offscreen::~Offscreen() = default;

}  // namespace clockhand
