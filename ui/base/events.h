// Qt's event filters and dialogs, with functions as their handlers.
#pragma once

#include <functional>

#include <QKeyEvent>
#include <QWidget>

class QDialog;

namespace clockhand {

// While `owner` lives, `filter` sees each event of this type before its receiver does, and returns
// true to keep it from there. Watching the application covers every receiver.
void filterEvents(QObject& watched, QEvent::Type type, QObject& owner,
                  std::function<bool(QObject& receiver, QEvent& event)> filter);

// Calls `fit` whenever the widget gets another size or font.
void onRoomChanged(QWidget& widget, const std::function<void()>& fit);

// A scroll area keeps the layout requests of its content to itself. This passes them on to `outer`.
void passOnLayoutRequests(QWidget& content, QWidget& outer);

// For a widget that has a tooltip for each of its places. An empty one shows none.
void setToolTips(QWidget& widget, const std::function<QString(const QPoint&)>& tipAt);

// Shows a modal dialog and returns at once. The dialog is deleted when it has been answered.
void openDialog(QDialog* dialog, const std::function<void()>& accepted = [] {});

inline bool isEnter(const QKeyEvent& event) {
  return event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter;
}

}  // namespace clockhand
