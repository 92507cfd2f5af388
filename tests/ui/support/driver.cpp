#include "tests/ui/support/driver.h"

#include <algorithm>
#include <optional>

#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>
#include <QMenuBar>
#include <QMessageBox>
#include <QPushButton>
#include <QTabBar>
#include <QTest>
#include <QTimer>

#include "ui/model/background_job.h"

namespace clockhand::test {
namespace {

QAction* findItem(const QWidget& menu, const QString& text) {
  for (QAction* action : menu.actions()) {
    if (action->isVisible() && action->text().remove('&').startsWith(text)) return action;
  }
  return nullptr;
}

QAction& itemOf(const QWidget& menu, const QString& text) {
  if (QAction* item = findItem(menu, text)) return *item;
  throw std::runtime_error("No menu item starts with " + text.toStdString());
}

QMenu* clickItem(QMenu& menu, const QString& text) {
  QAction& item = itemOf(menu, text);
  menu.setActiveAction(&item);
  QTest::keyClick(&menu, Qt::Key_Return);
  return item.menu();
}

// Opens the submenu that has the item, if the menu itself has not.
QMenu* clickItemOrSubitem(QMenu& menu, const QString& text) {
  for (const QAction* action : menu.actions()) {
    if (findItem(menu, text) || !action->menu() || !findItem(*action->menu(), text)) continue;
    return clickItem(*clickItem(menu, action->text()), text);
  }
  return clickItem(menu, text);
}

void reactivate(QWidget& widget) {
  QCoreApplication::processEvents();
  if (!QApplication::activeModalWidget()) makeActive(widget);
  settle(*widget.window());
}

}  // namespace

QList<QWidget*> findAll(QWidget& root, const QString& name) {
  QList<QWidget*> found = root.findChildren<QWidget*>();
  found.removeIf(
      [&](QWidget* widget) { return !widget->isVisible() || widget->accessibleName() != name; });
  return found;
}

void makeActive(QWidget& widget) {
  QT_IGNORE_DEPRECATIONS(QApplication::setActiveWindow(widget.window());)
}

void present(QWidget& window) {
  window.resize(1366, 768);
  window.show();
  waitFor([&] { return window.isActiveWindow(); });
  settle(window);
}

void settle(QWidget& root) {
  waitFor([&] {
    QCoreApplication::processEvents();
    return std::ranges::none_of(root.findChildren<BackgroundJob*>(), &BackgroundJob::running);
  });
}

void waitFor(const std::function<bool()>& done) {
  if (!QTest::qWaitFor(done, 120'000)) throw std::runtime_error("The wait never ended");
}

void click(QWidget& root, const QString& name, int index) {
  QTest::mouseClick(&find(root, name, index), Qt::LeftButton);
  settle(root);
}

void press(QWidget& root, Qt::Key key, Qt::KeyboardModifiers modifiers) {
  QTest::keyClick(root.focusWidget() ? root.focusWidget() : &root, key, modifiers);
  settle(root);
}

void type(QWidget& field, const QString& text) {
  QWidget& window = *field.window();
  field.setFocus();
  QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
  if (text.isEmpty()) QTest::keyClick(&field, Qt::Key_Backspace);
  QTest::keyClicks(&field, text);
  settle(window);
}

void choose(QWidget& control, const QString& item) {
  QWidget& window = *control.window();
  if (auto* box = qobject_cast<QComboBox*>(&control)) {
    const int row = box->findText(item);
    if (row < 0) throw std::runtime_error("No choice is called " + item.toStdString());
    QTest::mouseClick(box, Qt::LeftButton);
    box->view()->setCurrentIndex(box->model()->index(row, 0));
    QTest::keyClick(box->view(), Qt::Key_Return);
  } else {
    // The button runs its menu's event loop inside the click.
    QMenu& menu = *dynamic_cast<QPushButton&>(control).menu();
    QTimer::singleShot(0, &menu, [&] {
      QMenu* open = &menu;
      for (const QString& part : item.split(" › ")) open = clickItemOrSubitem(*open, part);
    });
    QTest::mouseClick(&control, Qt::LeftButton);
  }
  reactivate(window);
}

void chooseTab(QWidget& root, const QString& name, const QString& title) {
  auto& tabs = find<QTabBar>(root, name);
  for (int index = 0; index < tabs.count(); ++index) {
    if (!tabs.tabText(index).startsWith(title)) continue;
    QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(index).center());
    return settle(root);
  }
  throw std::runtime_error("No tab starts with " + title.toStdString());
}

void chooseFromMenuBar(QWidget& window, const QStringList& path) {
  auto& bar = *window.findChild<QMenuBar*>();
  QAction& title = itemOf(bar, path.front());
  QTest::mouseClick(&bar, Qt::LeftButton, {}, bar.actionGeometry(&title).center());
  QMenu* menu = title.menu();
  for (const QString& item : path.mid(1)) menu = clickItem(*menu, item);
  reactivate(window);
}

void answerFileDialog(const QString& path, const std::function<void()>& open) {
  bool answered = false;
  QWidget* window = nullptr;
  QTimer timer;
  timer.callOnTimeout([&] {
    auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget());
    if (!dialog || std::exchange(answered, true)) return;
    window = dialog->parentWidget()->window();
    auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
    // Without the focus, the field would follow the dialog's list of files.
    makeActive(*dialog);
    name->setFocus();
    name->setText(path);
    // Posted, so that other timers go on while Qt's dialog asks a question of its own.
    QCoreApplication::postEvent(name, new QKeyEvent(QEvent::KeyPress, Qt::Key_Return, {}));
  });
  timer.start(5);
  open();
  waitFor([&] { return answered; });
  reactivate(*window);
}

std::string answerQuestion(const QString& button, const std::function<void()>& act) {
  std::optional<std::string> question;
  QTimer timer;
  timer.callOnTimeout([&] {
    auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
    if (!box || question) return;
    question = box->text().toStdString();
    for (QAbstractButton* each : box->buttons()) {
      if (each->text().remove('&') == button) return QTest::mouseClick(each, Qt::LeftButton);
    }
  });
  timer.start(5);
  act();
  waitFor([&] { return question.has_value(); });
  return *question;
}

std::string textOf(QWidget& root, const QString& name, int index) {
  const QWidget& widget = find(root, name, index);
  const QVariant text = widget.property("text");
  return (text.isValid() ? text.toString() : widget.accessibleDescription()).toStdString();
}

}  // namespace clockhand::test
