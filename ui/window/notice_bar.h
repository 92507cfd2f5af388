#pragma once

#include <optional>

#include <QWidget>

#include "core/scenario/scenario.h"

class QLabel;
class QPushButton;

namespace clockhand {

class Loader;
class Document;

// The line under the top bar: how the input was read, what to watch, or what went wrong.
class NoticeBar : public QWidget {
 public:
  NoticeBar(Document& document, Loader& loader);

  void inform(const QString& text);
  void complain(const QString& text);
  // A scenario's note shows on Step, and on the page with which the scenario opened. It never
  // shows on Practice, where it would give answers away.
  void setPage(WindowPage page);

 private:
  void describeDocument();
  void refresh();
  QString traceSentences() const;

  const Document& document_;
  const Loader& loader_;
  QLabel* text_;
  QPushButton* clearStart_;
  WindowPage page_ = WindowPage::step;
  std::optional<WindowPage> firstPage_;
};

}  // namespace clockhand
