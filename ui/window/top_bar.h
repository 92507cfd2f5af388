#pragma once

#include <cstdint>
#include <string>

#include <QWidget>

class QLabel;
class QLineEdit;
class QMenu;
class QPushButton;
class QSpinBox;
class QTabBar;

namespace clockhand {

class Loader;
class Document;

// What all pages share: the references and the frames, and the tabs.
class TopBar : public QWidget {
  Q_OBJECT

 public:
  TopBar(Document& document, Loader& loader, QAction* open, QMenu* examples);

  QTabBar& tabs() { return *tabs_; }
  void editReferences();

 Q_SIGNALS:
  // Enter was pressed in a field.
  void editingDone();

 private:
  void showTrace();
  void showSize();
  void keepBytes();

  Document& document_;
  QLineEdit* references_;
  QSpinBox* frames_;
  QPushButton* code_;
  QLabel* framesLabel_;
  QLabel* bytes_;
  QTabBar* tabs_;
  // A size that was typed in bytes, and the frames that the document had after it.
  std::string typedBytes_;
  std::uint32_t typedFrames_ = 0;
};

}  // namespace clockhand
