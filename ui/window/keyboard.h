#pragma once

class QMenuBar;
class QWidget;

namespace clockhand {

// Space, the arrows, Home and End step the page. This leaves them to a control that the user has
// reached with Tab and that has its own use for them.
void letFocusedControlsKeepTheirKeys(QWidget& window);

// Opens a list of every shortcut in the menus.
void showShortcuts(QMenuBar& menus);

}  // namespace clockhand
