#include "ui/base/events.h"

#include <QDialog>
#include <QToolTip>

namespace clockhand {
namespace {

struct EventFilter : QObject {
  bool eventFilter(QObject* receiver, QEvent* event) override {
    return event->type() == type && filter(*receiver, *event);
  }

  QEvent::Type type = QEvent::None;
  std::function<bool(QObject&, QEvent&)> filter;
};

}  // namespace

void filterEvents(QObject& watched, QEvent::Type type, QObject& owner,
                  std::function<bool(QObject&, QEvent&)> filter) {
  auto* installed = new EventFilter;
  installed->type = type;
  installed->filter = std::move(filter);
  installed->setParent(&owner);
  watched.installEventFilter(installed);
}

void onRoomChanged(QWidget& widget, const std::function<void()>& fit) {
  for (const QEvent::Type type : {QEvent::Resize, QEvent::FontChange}) {
    filterEvents(widget, type, widget, [fit](QObject&, QEvent&) {
      fit();
      return false;
    });
  }
}

void passOnLayoutRequests(QWidget& content, QWidget& outer) {
  filterEvents(content, QEvent::LayoutRequest, outer, [&outer](QObject&, QEvent&) {
    outer.updateGeometry();
    return false;
  });
}

void openDialog(QDialog* dialog, const std::function<void()>& accepted) {
  QObject::connect(dialog, &QDialog::accepted, dialog, accepted);
  QObject::connect(dialog, &QDialog::finished, dialog, &QObject::deleteLater);
  dialog->open();
}

void setToolTips(QWidget& widget, const std::function<QString(const QPoint&)>& tipAt) {
  filterEvents(widget, QEvent::ToolTip, widget, [&widget, tipAt](QObject&, QEvent& event) {
    const auto& help = static_cast<QHelpEvent&>(event);
    QToolTip::showText(help.globalPos(), tipAt(help.pos()), &widget);
    return true;
  });
}

}  // namespace clockhand
