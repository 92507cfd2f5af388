#pragma once

#include <QWidget>

class QLabel;

namespace clockhand {

// A verdict on a tinted strip. A good one is not in a hit's colour, since a miss can be the right
// answer.
class Banner : public QWidget {
 public:
  // `name` is that of its text.
  explicit Banner(const QString& name);

  // Screen readers say it at once.
  void tell(bool good, const QString& text);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  QLabel* text_;
  bool good_ = true;
};

}  // namespace clockhand
