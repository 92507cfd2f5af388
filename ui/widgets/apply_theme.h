#pragma once

#include <QSize>

#include "ui/render/theme.h"

namespace clockhand {

// Sets the application's style and palette. Widgets see a PaletteChange event.
void applyTheme(const Theme& theme);

// Sets the application's font, which all sizes follow. Controls grow only as far as they leave
// the cache its room in a window of this size. Widgets see a FontChange event.
void applyZoom(double zoom, const QSize& window);

// For what the zoom is meant for, such as the stage: it takes all of it, whatever the room, up
// to a font of `mostPixels`.
void giveFullZoom(QWidget& widget, int mostPixels = 1000);
// The font size that such a widget has.
int fullZoomPixels();

}  // namespace clockhand
