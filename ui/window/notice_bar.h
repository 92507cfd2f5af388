#pragma once

#include <QWidget>

class QLabel;

namespace clockhand {

class Loader;
class Workspace;

// The line under the top bar: how the input was read, what to watch, or what went wrong.
class NoticeBar : public QWidget {
 public:
  NoticeBar(Workspace& workspace, Loader& loader);

  void inform(const QString& text);
  void complain(const QString& text);

 private:
  QLabel* text_;
};

}  // namespace clockhand
