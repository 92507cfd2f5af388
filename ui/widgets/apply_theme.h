#pragma once

#include <QSize>

#include "ui/render/theme.h"

namespace clockhand {

// Sets the application's style and palette. Widgets see a PaletteChange event.
void applyTheme(const Theme& theme);

// Sets the application's font, which all sizes follow. Controls grow only as far as they leave
// the cache its room in a window of this size. Widgets see a FontChange event.
void applyZoom(double zoom, const QSize& window);

// How much of the zoom a part takes, if it is one that an audience must read.
enum class Zoom {
  text,  // As much as leaves a line enough words, in a window of this size.
  full,  // All of it, whatever the room.
};
void giveZoom(QWidget& widget, Zoom zoom);
// The font size that such a widget has.
int zoomPixels(Zoom zoom);

// Whether the zoom is far more than the window has room for, so that lesser parts must make way.
bool isZoomedFar();
// The widget is hidden for as long as that is so.
void foldWhenZoomedFar(QWidget& widget);

}  // namespace clockhand
