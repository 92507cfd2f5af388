#pragma once

class QMenu;
class QWidget;

namespace clockhand {

class Loader;

// Adds the item that brings up the Generate dialog, whose trace then replaces the document's.
void addGenerateAction(QMenu& menu, QWidget& window, Loader& loader);

}  // namespace clockhand
