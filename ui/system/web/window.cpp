// Fits the window to a browser's page: its keys, touch, title and clipboard.

#include <QAbstractScrollArea>
#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QMimeData>
#include <QScroller>
#include <QWindow>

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

// Qt itself copies only the HTML of a table, so a text editor would get nothing.
void copyTablesAsTextToo() {
  QObject::connect(
      QApplication::clipboard(), &QClipboard::dataChanged, qApp,
      [] {
        const QMimeData* data = QApplication::clipboard()->mimeData();
        if (data && data->hasHtml())
          page().call<void>("copy", valueOf(data->html()), valueOf(data->text()));
      },
      Qt::QueuedConnection);
}

}  // namespace

int run(std::unique_ptr<QApplication> application, std::unique_ptr<QWidget> window) {
  avoidBrowserKeys(*window);
  keepFirstFocus();
  allowTouch();
  copyTablesAsTextToo();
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
