#pragma once

#include <vector>

#include <QWidget>

class QBoxLayout;
class QPushButton;

namespace clockhand {

class Loader;
struct Alternative;

// Shows while the loader's latest input could be read in another way: the reason, and a button
// for each other reading.
class DoubtBanner : public QWidget {
 public:
  // A dismissible one also has a button that hides it until the next input.
  DoubtBanner(Loader& loader, bool dismissible);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;

 private:
  void showDoubts();
  void arrange();
  QPushButton* buttonFor(const Alternative& alternative);

  Loader& loader_;
  bool dismissible_;
  QWidget* content_ = nullptr;
  std::vector<QBoxLayout*> lines_;  // A reason and its buttons each.
};

}  // namespace clockhand
