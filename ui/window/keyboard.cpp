#include "ui/window/keyboard.h"

#include <QApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QMenuBar>
#include <QTreeWidget>

#include "ui/base/events.h"
#include "ui/render/theme.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

bool filterShortcut(const QWidget& window, QObject& focused, QKeyEvent& press) {
  // The window's fields show the document, so Undo and Redo in them go to the document's history.
  const bool undoes = press.matches(QKeySequence::Undo) || press.matches(QKeySequence::Redo) ||
                      press.keyCombination() == (Qt::ControlModifier | Qt::Key_Y);
  if (undoes && focused.isWidgetType()) return static_cast<QWidget&>(focused).window() == &window;
  if (press.modifiers() != Qt::NoModifier) return false;
  const bool activates = focused.inherits("QAbstractButton") || focused.inherits("QComboBox");
  const bool arrow = press.key() == Qt::Key_Left || press.key() == Qt::Key_Right;
  if ((activates && press.key() == Qt::Key_Space) || (focused.inherits("QTabBar") && arrow)) {
    press.accept();
  }
  return false;
}

void addShortcuts(const QMenu& menu, QTreeWidgetItem& heading) {
  for (const QAction* action : menu.actions()) {
    if (action->menu()) addShortcuts(*action->menu(), heading);
    if (action->shortcut().isEmpty() || !action->isVisible()) continue;
    heading.addChild(new QTreeWidgetItem(
        {action->text().remove('&'), action->shortcut().toString(QKeySequence::NativeText)}));
  }
}

}  // namespace

void letFocusedControlsKeepTheirKeys(QWidget& window) {
  filterEvents(*qApp, QEvent::ShortcutOverride, window, [&window](QObject& focused, QEvent& event) {
    return filterShortcut(window, focused, static_cast<QKeyEvent&>(event));
  });
}

void showShortcuts(QMenuBar& menus) {
  auto* list = named(new QTreeWidget, "Shortcuts");
  list->setHeaderLabels({"Action", "Keys"});
  for (const QAction* title : menus.actions()) {
    auto* heading = new QTreeWidgetItem(list, {title->text().remove('&')});
    addShortcuts(*title->menu(), *heading);
    heading->setHidden(heading->childCount() == 0);
  }
  list->expandAll();
  list->resizeColumnToContents(0);

  auto* dialog = new QDialog(menus.window());
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
  QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::close);
  dialog->setLayout(newColumn({list, buttons}));
  dialog->setWindowTitle("Keyboard shortcuts");
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->resize(36 * em(menus), menus.window()->height() * 9 / 10);
  dialog->show();
}

}  // namespace clockhand
