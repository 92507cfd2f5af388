#include "ui/export/drawing.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>

#include <fmt/core.h>

#include <QApplication>
#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QSvgGenerator>

#include "core/base/error.h"
#include "core/report/table.h"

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

void paintOn(QPaintDevice& device, const Drawing& drawing, double scale) {
  QPainter painter(&device);
  painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
  painter.scale(scale, scale);
  painter.fillRect(QRectF({}, drawing.size), Qt::white);
  painter.setFont(printFont(14));
  drawing.paint(painter);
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

QByteArray pdfOf(const Sheet& sheet) {
  constexpr int pointsPerInch = 72;
  QBuffer buffer;
  buffer.open(QIODevice::WriteOnly);
  QPdfWriter writer(&buffer);
  writer.setCreator("Clockhand");
  writer.setResolution(logicalDpi);
  // Qt's pages are whole points.
  const QSizeF exact = sheet.sizeAt(pointsPerInch);
  const QSize points(qCeil(exact.width() - 0.01), qCeil(exact.height() - 0.01));
  writer.setPageLayout({QPageSize(points, {}, QPageSize::ExactMatch), QPageLayout::Portrait, {}});
  paintOn(writer, sheet.drawing, sheet.scale);
  return buffer.data();
}

// Qt warns of things that a command has no use for, such as a desktop's runtime folder.
void tellOnlyFailures(QtMsgType type, const QMessageLogContext&, const QString& message) {
  if (type != QtFatalMsg) return;
  std::fprintf(stderr, "clockhand: Qt cannot draw the picture. %s\n", qUtf8Printable(message));
  std::_Exit(1);
}

QByteArray pngOf(const QImage& image) {
  QBuffer buffer;
  if (!image.save(&buffer, "PNG")) throw std::bad_alloc();
  return buffer.data();
}

}  // namespace

QFont printFont(int pixels, bool bold) {
  QFont font("DejaVu Sans");
  font.setStyleHint(QFont::SansSerif, QFont::NoSubpixelAntialias);
  font.setHintingPreference(QFont::PreferNoHinting);
  font.setPixelSize(pixels);
  font.setBold(bold);
  return font;
}

std::span<const PictureFormatInfo> pictureFormats() {
  static constexpr PictureFormatInfo formats[] = {
      {PictureFormat::png, "png", "PNG picture", ".png"},
      {PictureFormat::svg, "svg", "SVG picture", ".svg"},
      {PictureFormat::pdf, "pdf", "PDF picture", ".pdf"}};
  return formats;
}

std::optional<PictureFormat> pictureFormatOf(std::string_view path) {
  const auto found =
      std::ranges::find(pictureFormats(), endingOf(path), &PictureFormatInfo::ending);
  return found == pictureFormats().end() ? std::nullopt : std::optional(found->format);
}

QImage imageOf(const Drawing& drawing, const PictureOptions& options) {
  constexpr double longestSide = 32'000;  // QPainter's reach.
  constexpr double mostPixels = 200e6;
  const Sheet sheet = sheetFor(drawing, options);
  const QSizeF size = sheet.sizeAt(options.dpi);
  if (std::max(size.width(), size.height()) > longestSide ||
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
  return (format == PictureFormat::svg ? svgOf(sheet) : pdfOf(sheet)).toStdString();
}

Offscreen::Offscreen() {
  if (QCoreApplication::instance()) return;
  // A desktop's settings would reach for its display, or change the size of things.
  for (const char* setting : {"QT_QPA_PLATFORMTHEME", "QT_STYLE_OVERRIDE", "QT_SCALE_FACTOR",
                              "QT_SCREEN_SCALE_FACTORS", "QT_FONT_DPI", "QT_IM_MODULE"}) {
    qunsetenv(setting);
  }
  qputenv("QT_QPA_PLATFORM", "offscreen");
  QApplication::setDesktopSettingsAware(false);
  qInstallMessageHandler(tellOnlyFailures);
  static char name[] = "clockhand";
  static char* arguments[] = {name, nullptr};
  static int count = 1;
  application_ = std::make_unique<QApplication>(count, arguments);
  QApplication::setFont(printFont(14));
}

Offscreen::~Offscreen() = default;

}  // namespace clockhand
