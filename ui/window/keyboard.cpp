#include "ui/window/keyboard.h"

#include <QApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QKeyEvent>
#include <QMenuBar>
#include <QTreeWidget>
#include <QVBoxLayout>

#include "ui/render/theme.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

class KeyFilter : public QObject {
 public:
  using QObject::QObject;

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override {
    if (event->type() != QEvent::ShortcutOverride) return false;
    const auto& press = static_cast<QKeyEvent&>(*event);
    // The window's fields show the document, so its history is theirs.
    const bool undoes = press.matches(QKeySequence::Undo) || press.matches(QKeySequence::Redo) ||
                        press.keyCombination() == (Qt::ControlModifier | Qt::Key_Y);
    if (undoes && watched->isWidgetType())
      return static_cast<QWidget*>(watched)->window() == parent();
    if (press.modifiers() != Qt::NoModifier) return false;
    const bool activates = watched->inherits("QAbstractButton") || watched->inherits("QComboBox");
    const bool arrow = press.key() == Qt::Key_Left || press.key() == Qt::Key_Right;
    if ((activates && press.key() == Qt::Key_Space) || (watched->inherits("QTabBar") && arrow)) {
      event->accept();
    }
    return false;
  }
};

void addShortcuts(const QMenu& menu, QTreeWidgetItem& heading) {
  for (const QAction* action : menu.actions()) {
    if (action->menu()) addShortcuts(*action->menu(), heading);
    if (action->shortcut().isEmpty()) continue;
    heading.addChild(new QTreeWidgetItem(
        {action->text().remove('&'), action->shortcut().toString(QKeySequence::NativeText)}));
  }
}

}  // namespace

void letFocusedControlsKeepTheirKeys(QWidget& window) {
  QApplication::instance()->installEventFilter(new KeyFilter(&window));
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
  auto* layout = new QVBoxLayout(dialog);
  layout->addWidget(list);
  layout->addWidget(buttons);
  dialog->setWindowTitle("Keyboard shortcuts");
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->resize(36 * em(menus), menus.window()->height() * 9 / 10);
  dialog->show();
}

}  // namespace clockhand
