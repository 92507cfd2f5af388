// Fits the window to a browser's page: its keys, touch, title and clipboard.

#include <QAbstractScrollArea>
#include <QAction>
#include <QApplication>
#include <QBuffer>
#include <QClipboard>
#include <QMimeData>
#include <QScroller>
#include <QWindow>
#include <qpa/qwindowsysteminterface.h>

#include "ui/base/events.h"
#include "ui/system/host.h"
#include "ui/system/web/page.h"

namespace clockhand::host {
namespace {

// The keys that browsers keep for themselves, and what stands in for each.
constexpr std::pair<const char*, const char*> otherKeys[] = {
    {"Ctrl+T", "Ctrl+B"}, {"Ctrl+L", "Ctrl+K"}, {"Ctrl+N", "Ctrl+U"}};

void avoidBrowserKeys(const QWidget& window) {
  for (QAction* action : window.findChildren<QAction*>()) {
    if (action->menuRole() == QAction::QuitRole) action->setVisible(false);
    for (const auto& [kept, other] : otherKeys) {
      if (action->shortcut() == QKeySequence(kept)) action->setShortcut(QKeySequence(other));
    }
  }
}

// Qt activates a window before it is shown, and then passes over its hidden widget with the focus.
void keepFirstFocus() {
  filterEvents(*qApp, QEvent::FocusIn, *qApp, [](QObject& receiver, QEvent&) {
    const auto* window = qobject_cast<QWindow*>(&receiver);
    auto* focus = window ? qobject_cast<QWidget*>(window->focusObject()) : nullptr;
    if (focus && !focus->isWindow() && !focus->window()->isVisible()) {
      QObject::connect(
          qApp, &QApplication::focusWindowChanged, focus, [focus] { focus->setFocus(); },
          Qt::SingleShotConnection);
    }
    return false;
  });
}

void allowTouch() {
  filterEvents(*qApp, QEvent::Polish, *qApp, [](QObject& widget, QEvent&) {
    if (auto* area = qobject_cast<QAbstractScrollArea*>(&widget))
      QScroller::grabGesture(area->viewport());
    return false;
  });
  // Qt gives all keys to a hidden text field, for which a tablet would always show its keyboard.
  QObject::connect(qApp, &QApplication::focusChanged, [](QWidget*, QWidget* focused) {
    page().call<void>("showKeyboard", focused && focused->testAttribute(Qt::WA_InputMethodEnabled));
  });
}

// Qt itself copies only the HTML of a table, and tells nobody if the browser refuses.
void copyThroughPage() {
  const QMimeData* data = QApplication::clipboard()->mimeData();
  Value contents = Value::object();
  if (data->hasText()) contents.set("text/plain", valueOf(data->text()));
  if (data->hasHtml()) contents.set("text/html", valueOf(data->html()));
  if (data->hasImage()) {
    QBuffer png;
    data->imageData().value<QImage>().save(&png, "PNG");
    const Value view(emscripten::typed_memory_view(png.data().size(), png.data().constData()));
    contents.set("image/png", view.call<Value>("slice"));
  }
  page().call<void>("copy", contents);
}

// Qt's own paste does not reach a table, nor any widget but a text field in Firefox.
Value pasteFromPage(const Value& text) {
  QApplication::clipboard()->setText(textOf(text));
  for (const QEvent::Type type : {QEvent::KeyPress, QEvent::KeyRelease}) {
    QWindowSystemInterface::handleKeyEvent<QWindowSystemInterface::SynchronousDelivery>(
        nullptr, type, Qt::Key_V, Qt::ControlModifier);
  }
  return Value::undefined();
}

}  // namespace

int run(std::unique_ptr<QApplication> application, std::unique_ptr<QWidget> window) {
  avoidBrowserKeys(*window);
  keepFirstFocus();
  allowTouch();
  page().call<void>("onPaste", functionOf(pasteFromPage));
  QObject::connect(QApplication::clipboard(), &QClipboard::dataChanged, copyThroughPage);
  window->showFullScreen();
  const auto showTitle = [](const QString& title) {
    Value::global("document").set("title", valueOf(title));
  };
  QObject::connect(window->windowHandle(), &QWindow::windowTitleChanged, showTitle);
  showTitle(window->windowHandle()->title());
  // They live as long as the page does.
  std::ignore = application.release();
  std::ignore = window.release();
  return 0;
}

bool prefersDark() {
  return page().call<bool>("prefersDark");
}

void toggleFullScreen(QWidget&) {
  page().call<void>("toggleFullScreen");
}

}  // namespace clockhand::host
