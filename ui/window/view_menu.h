#pragma once

class QMenu;
class QWidget;

namespace clockhand {

class Document;
class Stepper;

// Applies the remembered theme and zoom. Call it before making widgets.
void applyViewSettings(const QWidget& window);
// After the window has changed its size.
void fitZoom(const QWidget& window);

// Adds theme, zoom, motion and full screen to a menu of the window, and remembers the choices.
void addViewSettings(QMenu& menu, Stepper& stepper);

// Adds the switch for the number of the first frame, which is saved with the document.
void addFrameNumbering(QMenu& menu, Document& document);

}  // namespace clockhand
