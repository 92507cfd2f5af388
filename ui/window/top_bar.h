#pragma once

#include <QWidget>

class QLineEdit;
class QMenu;
class QSpinBox;
class QTabBar;

namespace clockhand {

class Loader;
class Workspace;

// What all pages share: the references and the frames, and the tabs.
class TopBar : public QWidget {
  Q_OBJECT

 public:
  TopBar(Workspace& workspace, Loader& loader, QAction* open, QMenu* examples);

  QTabBar& tabs() { return *tabs_; }
  void editReferences();
  void setFramesVisible(bool visible);

 Q_SIGNALS:
  // Enter was pressed in a field.
  void editingDone();

 private:
  void showTrace();
  void showFrames();
  void setFrames(std::uint32_t frames);

  Workspace& workspace_;
  QLineEdit* references_;
  QWidget* framesLabel_;
  QSpinBox* frames_;
  QTabBar* tabs_;
};

}  // namespace clockhand
