#include "ui/render/theme.h"

#include <QPalette>
#include <QWidget>

namespace clockhand {

const Theme& Theme::light() {
  static const Theme theme{.window = 0xf3f5f9,
                           .card = 0xffffff,
                           .well = 0xf1f4f8,
                           .border = 0xd8dde6,
                           .outline = 0x939db0,
                           .text = 0x1b2333,
                           .muted = 0x5d687d,
                           .accent = 0x0b62d0,
                           .accentFill = 0xe1edfd,
                           .onAccent = 0xffffff,
                           .hit = 0x08764d,
                           .hitFill = 0xdcf4e8,
                           .miss = 0xbd3d0b,
                           .missFill = 0xfdeadf,
                           .dirty = 0x7a3fbf,
                           .dirtyFill = 0xeee4fb,
                           .tag = 0x8a5a00,
                           .tagFill = 0xfdf1d0};
  return theme;
}

const Theme& Theme::dark() {
  static const Theme theme{.window = 0x14181f,
                           .card = 0x1e242e,
                           .well = 0x282f3c,
                           .border = 0x384152,
                           .outline = 0x707c92,
                           .text = 0xe8ecf3,
                           .muted = 0xa2adc0,
                           .accent = 0x6aaeff,
                           .accentFill = 0x1f3859,
                           .onAccent = 0x0c1626,
                           .hit = 0x5bd4a0,
                           .hitFill = 0x1a4034,
                           .miss = 0xff9a6b,
                           .missFill = 0x4d2d20,
                           .dirty = 0xc9a2ff,
                           .dirtyFill = 0x3d2e5a,
                           .tag = 0xf0c250,
                           .tagFill = 0x45391a};
  return theme;
}

const Theme& Theme::of(const QWidget& widget) {
  return widget.palette().color(QPalette::Window).lightness() < 128 ? dark() : light();
}

int em(const QWidget& widget) {
  return widget.fontInfo().pixelSize();
}

QColor blend(const QColor& from, const QColor& to, double share) {
  const auto mix = [&](float a, float b) { return a + (b - a) * static_cast<float>(share); };
  return QColor::fromRgbF(mix(from.redF(), to.redF()), mix(from.greenF(), to.greenF()),
                          mix(from.blueF(), to.blueF()), mix(from.alphaF(), to.alphaF()));
}

QColor translucent(QColor colour, float opacity) {
  colour.setAlphaF(opacity);
  return colour;
}

}  // namespace clockhand
