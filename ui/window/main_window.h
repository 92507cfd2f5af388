#pragma once

#include <QMainWindow>

#include "ui/model/loader.h"
#include "ui/model/workspace.h"

class QStackedWidget;

namespace clockhand {

class FileActions;
class NoticeBar;
class Page;
class TopBar;

// The frame round the pages: menus, the top bar, and what is remembered between runs.
class MainWindow : public QMainWindow {
 public:
  MainWindow();
  ~MainWindow() override;

  void open(OpenRequest request) { loader_.open(std::move(request)); }
  Workspace& workspace() { return workspace_; }

 protected:
  void closeEvent(QCloseEvent* event) override;

 private:
  void addMenus(QAction* openAction, QMenu* examplesMenu);
  void addPage(const QString& title, Page* page);
  void showPage(int index);
  Page& page() const;
  void showAbout();

  Workspace workspace_;
  Loader loader_;
  FileActions* files_ = nullptr;
  TopBar* topBar_ = nullptr;
  NoticeBar* notice_ = nullptr;
  QStackedWidget* pages_ = nullptr;
  QMenu* goMenu_ = nullptr;
  QMenu* viewMenu_ = nullptr;
};

}  // namespace clockhand
