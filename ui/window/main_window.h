#pragma once

#include <QMainWindow>

#include "ui/model/document.h"
#include "ui/model/loader.h"

class QStackedWidget;

namespace clockhand {

class FileActions;
class LinkActions;
class NoticeBar;
class Page;
class Playback;
class SaveActions;
class StartDialog;
class TopBar;

// The frame round the pages: menus, the top bar, and what is remembered between runs.
class MainWindow : public QMainWindow {
 public:
  MainWindow();
  ~MainWindow() override;

  void open(OpenRequest request) { loader_.open(std::move(request)); }
  Document& document() { return document_; }
  Playback& playback() { return *playback_; }

 protected:
  void closeEvent(QCloseEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;

 private:
  void addMenus(QAction* openAction, QMenu* examplesMenu);
  void addPage(const QString& title, Page* page, const QString& manual);
  void showPage(int index);
  void showGoActions();
  Page& page() const;
  void showAbout();

  Document document_;
  Loader loader_;
  Playback* playback_ = nullptr;
  FileActions* files_ = nullptr;
  SaveActions* saves_ = nullptr;
  LinkActions* links_ = nullptr;
  TopBar* topBar_ = nullptr;
  NoticeBar* notice_ = nullptr;
  QWidget* generator_ = nullptr;  // Made when it is first wanted.
  StartDialog* startTable_ = nullptr;
  QStackedWidget* pages_ = nullptr;
  QMenu* goMenu_ = nullptr;
  QMenu* viewMenu_ = nullptr;
};

}  // namespace clockhand
