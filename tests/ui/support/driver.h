#pragma once

#include <functional>
#include <stdexcept>

#include <QString>
#include <QWidget>

// Works a window as a user does: through mouse and key events, on controls found by the names
// that a screen reader would say.
namespace clockhand::test {

// The visible widgets with this accessible name, in the order of their creation.
QList<QWidget*> findAll(QWidget& root, const QString& name);

template <class Widget = QWidget>
Widget& find(QWidget& root, QAnyStringView name, int index = 0) {
  auto* widget = dynamic_cast<Widget*>(findAll(root, name.toString()).value(index));
  if (!widget)
    throw std::runtime_error("Nothing visible is named " + name.toString().toStdString());
  return *widget;
}

// Makes its window the active one at once, which activateWindow() does not.
void makeActive(QWidget& widget);
// Shows it at 1366×768, active and settled.
void present(QWidget& window);
// Runs the event loop until no background job under `root` is running.
void settle(QWidget& root);
// Runs the event loop until `done`; throws if that never comes.
void waitFor(const std::function<bool()>& done);

// Each of these settles afterwards.
void click(QWidget& root, const QString& name, int index = 0);
void press(QWidget& root, Qt::Key key, Qt::KeyboardModifiers modifiers = {});
// Replaces the field's text, key by key.
void type(QWidget& field, const QString& text);
// Opens a combo box, or a button's menu, and picks the item. "A › B" is in a submenu.
void choose(QWidget& control, const QString& item);
// Clicks the tab whose title starts with `title`.
void chooseTab(QWidget& root, const QString& name, const QString& title);
// Picks an item of the menu bar, such as {"View", "Theme", "Dark"}.
void chooseFromMenuBar(QWidget& window, const QStringList& path);
// Runs `open`, and answers the file dialog that it brings up with `path`.
void answerFileDialog(const QString& path, const std::function<void()>& open);
// Runs `act`, and presses this button of the message box that it brings up. Returns the box's text.
std::string answerQuestion(const QString& button, const std::function<void()>& act);

// A label's or field's text, or any other widget's accessible description.
std::string textOf(QWidget& root, const QString& name, int index = 0);

}  // namespace clockhand::test
