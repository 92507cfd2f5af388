#include "ui/widgets/apply_theme.h"

#include <algorithm>

#include <QApplication>
#include <QPalette>
#include <QToolTip>
#include <QWidget>

#include "ui/widgets/flat_style.h"

namespace clockhand {
namespace {

constexpr const char* fullZoom = "fullZoom";  // A property of widgets, and of the application.

// The least room in which every page fits, in ems, with the side panel beside the stage.
constexpr QSize leastRoom(76, 48);

void setFullZoomFont(QWidget& widget) {
  QFont font;
  font.setPixelSize(std::min(fullZoomPixels(), widget.property(fullZoom).toInt()));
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
  const int fitting =
      std::min(window.width() / leastRoom.width(), window.height() / leastRoom.height());
  QFont font = QApplication::font();
  font.setPixelSize(std::min(wanted, std::max(normalFontPixels, fitting)));
  const bool changes = fullZoomPixels() != wanted;
  qApp->setProperty(fullZoom, wanted);
  if (font != QApplication::font()) QApplication::setFont(font);
  if (!changes) return;
  for (QWidget* widget : QApplication::allWidgets()) {
    if (widget->property(fullZoom).toBool()) setFullZoomFont(*widget);
  }
}

void giveFullZoom(QWidget& widget, int mostPixels) {
  widget.setProperty(fullZoom, mostPixels);
  setFullZoomFont(widget);
}

int fullZoomPixels() {
  const QVariant pixels = qApp->property(fullZoom);
  return pixels.isValid() ? pixels.toInt() : normalFontPixels;
}

}  // namespace clockhand
