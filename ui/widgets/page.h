#pragma once

#include "ui/base/events.h"

namespace clockhand {

// One tab of the main window. A page does no long work while it is hidden.
class Page : public QWidget {
  Q_OBJECT

 public:
  Page() { setFocusPolicy(Qt::ClickFocus); }

  // File > Export and Edit > Copy, for what the page mainly shows.
  virtual void exportResult() = 0;
  virtual void copyResult() = 0;

  // The Go menu while this page is in front; their shortcuts work only then.
  virtual QList<QAction*> goActions() const { return {}; }

 Q_SIGNALS:
  void goActionsChanged();

 protected:
  // Enter or Escape in a field reaches here, and returns the focus to the page.
  void keyPressEvent(QKeyEvent* event) override {
    if (isEnter(*event) || event->key() == Qt::Key_Escape) setFocus();
    QWidget::keyPressEvent(event);
  }
};

}  // namespace clockhand
