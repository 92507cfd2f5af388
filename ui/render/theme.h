#pragma once

#include <QColor>

class QWidget;

namespace clockhand {

// Every colour that a view may use. Each meaning has an ink for text and lines, and a fill.
struct Theme {
  QColor window;
  QColor card;
  QColor well;  // Sunk into a card: trays, empty cells.
  QColor border;
  QColor outline;  // Stronger than a border: entries, axes.
  QColor text;
  QColor muted;
  QColor accent;
  QColor accentFill;
  QColor onAccent;
  QColor hit;
  QColor hitFill;
  QColor miss;  // Also victims and errors.
  QColor missFill;
  QColor dirty;
  QColor dirtyFill;
  QColor tag;  // The highest field of an address.
  QColor tagFill;

  static const Theme& light();  // Also for exports, which are always on white.
  static const Theme& dark();
  // The one that the widget's palette was made from.
  static const Theme& of(const QWidget& widget);
};

inline constexpr int normalFontPixels = 14;

// The height of the widget's font in pixels: the unit in which views measure.
int em(const QWidget& widget);

// From `from` at 0 to `to` at 1.
QColor blend(const QColor& from, const QColor& to, double share);
QColor translucent(QColor colour, float opacity);

}  // namespace clockhand
