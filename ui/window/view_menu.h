#pragma once

class QMenu;

namespace clockhand {

class Workspace;

// Applies the remembered theme and zoom. Call it before making widgets.
void applyViewSettings();

// Adds theme, zoom, motion and full screen to a menu of the window, and remembers the choices.
void addViewSettings(QMenu& menu, Workspace& workspace);

}  // namespace clockhand
