#include "ui/widgets/apply_theme.h"

#include <algorithm>
#include <utility>

#include <QApplication>
#include <QPalette>
#include <QToolTip>
#include <QWidget>

#include "ui/widgets/flat_style.h"

namespace clockhand {
namespace {

// Properties of widgets.
constexpr const char* zoomTaken = "zoomTaken";

constexpr const char* foldsAway = "foldsAway";

// The least room in which every page fits, in ems, with the side panel beside the stage.
constexpr QSize roomForControls(76, 48);
// The same for the text alone, in a window whose controls stay small.
constexpr QSize roomForText(42, 30);

// The font sizes of the present zoom.
struct ZoomSizes {
  int controls = normalFontPixels;
  int text = normalFontPixels;
  int full = normalFontPixels;

  bool operator==(const ZoomSizes&) const = default;
};

ZoomSizes& presentSizes() {
  static ZoomSizes sizes;
  return sizes;
}

void setZoomedFont(QWidget& widget, Zoom zoom) {
  QFont font;
  font.setPixelSize(zoomPixels(zoom));
  widget.setFont(font);
}

// Labels pick an ink by role: PlaceholderText is muted, Link the accent, BrightText an error.
QPalette paletteOf(const Theme& theme) {
  QPalette palette(theme.card, theme.window);
  const auto set = [&](const QColor& colour, std::initializer_list<QPalette::ColorRole> roles) {
    for (const QPalette::ColorRole role : roles) palette.setColor(role, colour);
  };
  set(theme.card, {QPalette::Base, QPalette::ToolTipBase});
  set(theme.well, {QPalette::AlternateBase});
  set(theme.border, {QPalette::Mid});
  set(theme.outline, {QPalette::Dark});
  set(theme.text,
      {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText});
  set(theme.muted, {QPalette::PlaceholderText});
  set(theme.accent, {QPalette::Highlight, QPalette::Link, QPalette::LinkVisited});
  set(theme.onAccent, {QPalette::HighlightedText});
  set(theme.miss, {QPalette::BrightText});
  for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
    palette.setColor(QPalette::Disabled, role, theme.outline);
  }
  return palette;
}

}  // namespace

void applyTheme(const Theme& theme) {
  if (!dynamic_cast<FlatStyle*>(QApplication::style())) QApplication::setStyle(new FlatStyle);
  QApplication::setPalette(paletteOf(theme));
  QToolTip::setPalette(QApplication::palette());
}

void applyZoom(double zoom, const QSize& window) {
  const int wanted = qRound(normalFontPixels * zoom);
  const auto fitting = [&](const QSize& ems) {
    const int most = std::min(window.width() / ems.width(), window.height() / ems.height());
    return std::min(wanted, std::max(normalFontPixels, most));
  };
  const ZoomSizes sizes{fitting(roomForControls), fitting(roomForText), wanted};
  const bool changes = std::exchange(presentSizes(), sizes) != sizes;
  QFont font = QApplication::font();
  font.setPixelSize(sizes.controls);
  if (font != QApplication::font()) QApplication::setFont(font);
  if (!changes) return;
  for (QWidget* widget : QApplication::allWidgets()) {
    if (const QVariant taken = widget->property(zoomTaken); taken.isValid())
      setZoomedFont(*widget, static_cast<Zoom>(taken.toInt()));
    if (widget->property(foldsAway).toBool()) widget->setHidden(isZoomedFar());
  }
}

void giveZoom(QWidget& widget, Zoom zoom) {
  widget.setProperty(zoomTaken, static_cast<int>(zoom));
  setZoomedFont(widget, zoom);
}

int zoomPixels(Zoom zoom) {
  return zoom == Zoom::full ? presentSizes().full : presentSizes().text;
}

bool isZoomedFar() {
  return 4 * presentSizes().full > 5 * presentSizes().controls;
}

void foldWhenZoomedFar(QWidget& widget) {
  widget.setProperty(foldsAway, true);
  if (isZoomedFar()) widget.hide();
}

}  // namespace clockhand
