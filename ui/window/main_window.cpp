#include "ui/window/main_window.h"

#include <QApplication>
#include <QMenuBar>
#include <QMessageBox>
#include <QPushButton>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QTabBar>
#include <QVBoxLayout>

#include "ui/charts/charts_page.h"
#include "ui/disk/disk_page.h"
#include "ui/generate/generate_action.h"
#include "ui/import/import_panel.h"
#include "ui/model/examples.h"
#include "ui/practice/practice_page.h"
#include "ui/step/step_page.h"
#include "ui/window/file_actions.h"
#include "ui/window/keyboard.h"
#include "ui/window/notice_bar.h"
#include "ui/window/top_bar.h"
#include "ui/window/view_menu.h"

namespace clockhand {

MainWindow::MainWindow() : workspace_(examples().front().scenario), loader_(workspace_, this) {
  applyViewSettings();
  // A window that has never been shown is not told of the change, so it inherits afresh.
  setPalette({});
  setFont({});
  files_ = new FileActions(workspace_, loader_, *this);
  auto* openAction = new QAction("&Open…", this);
  auto* examplesMenu = new QMenu("E&xamples", this);
  topBar_ = new TopBar(workspace_, loader_, openAction, examplesMenu);
  notice_ = new NoticeBar(workspace_, loader_);
  pages_ = new QStackedWidget;

  setCentralWidget(new QWidget);
  auto* layout = new QVBoxLayout(centralWidget());
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(0);
  layout->addWidget(topBar_);
  layout->addWidget(notice_);
  layout->addWidget(pages_, 1);

  addMenus(openAction, examplesMenu);
  addPage("Step", new StepPage(workspace_));
  addPage("Charts", new ChartsPage(workspace_));
  addPage("Disk", new DiskPage(workspace_));
  addPage("Practice", new PracticePage(workspace_));
  viewMenu_->addSeparator();
  addViewSettings(*viewMenu_, workspace_);
  letFocusedControlsKeepTheirKeys(*this);

  const auto showTitle = [this] {
    const QString name = workspace_.name().replace("[*]", "[*][*]");  // Qt's own placeholder.
    setWindowTitle(name.isEmpty() ? "Clockhand" : name + " – Clockhand");
  };
  connect(&workspace_, &Workspace::traceChanged, this, showTitle);
  connect(&workspace_, &Workspace::scenarioChanged, this, [this] { page().setFocus(); });
  connect(&workspace_, &Workspace::stepPageWanted, this,
          [this] { topBar_->tabs().setCurrentIndex(0); });
  connect(&topBar_->tabs(), &QTabBar::currentChanged, this, &MainWindow::showPage);
  connect(topBar_, &TopBar::editingDone, this, [this] { page().setFocus(); });
  connect(files_, &FileActions::saved, notice_, &NoticeBar::inform);
  connect(files_, &FileActions::failed, notice_, &NoticeBar::complain);
  showTitle();
  showPage(0);

  if (!restoreGeometry(QSettings().value("window/geometry").toByteArray())) {
    const QSize wanted(1366, 768);
    const QSize room = screen()->availableSize();
    resize(wanted.boundedTo(room));
    if (room.height() <= wanted.height()) setWindowState(Qt::WindowMaximized);
  }
}

// The widgets refer to the workspace and the loader, so they go first.
MainWindow::~MainWindow() {
  delete takeCentralWidget();
}

void MainWindow::closeEvent(QCloseEvent*) {
  QSettings().setValue("window/geometry", saveGeometry());
}

void MainWindow::addMenus(QAction* openAction, QMenu* examplesMenu) {
  QMenu* file = menuBar()->addMenu("&File");
  openAction->setShortcut(QKeySequence::Open);
  connect(openAction, &QAction::triggered, files_, &FileActions::askAndOpen);
  file->addAction(openAction);
  files_->offerRecentFiles(*file->addMenu("Open &recent"));
  files_->offerExamples(*examplesMenu);
  file->addMenu(examplesMenu);
  addGenerateAction(*file, *this, loader_);
  auto* importPanel = new ImportPanel(loader_, this);
  file->addAction("&Import options…", QKeySequence("Ctrl+I"), importPanel, &ImportPanel::present);
  notice_->layout()->addWidget(importPanel->newButton());
  file->addSeparator();
  file->addAction("&Save scenario…", QKeySequence::Save, files_, &FileActions::askAndSave);
  file->addAction("&Export…", QKeySequence("Ctrl+E"), this, [this] { page().exportResult(); });
  file->addSeparator();
  file->addAction("&Quit", QKeySequence("Ctrl+Q"), this, &QWidget::close);

  QMenu* edit = menuBar()->addMenu("&Edit");
  edit->addAction("&Copy the table or chart", QKeySequence::Copy, this,
                  [this] { page().copyResult(); });
  edit->addAction("&Paste as a trace", QKeySequence::Paste, files_, &FileActions::paste);
  edit->addAction("Type &references", QKeySequence("Ctrl+L"), topBar_, &TopBar::editReferences);

  goMenu_ = menuBar()->addMenu("&Go");
  viewMenu_ = menuBar()->addMenu("&View");

  QMenu* help = menuBar()->addMenu("&Help");
  help->addAction("&Keyboard shortcuts", Qt::Key_F1, this, [this] { showShortcuts(*menuBar()); });
  help->addAction("&About Clockhand", this, &MainWindow::showAbout);
}

void MainWindow::addPage(const QString& title, Page* page) {
  const int index = pages_->addWidget(page);
  topBar_->tabs().addTab(title);
  viewMenu_->addAction("&" + title + " page", QKeySequence(QString("Ctrl+%1").arg(index + 1)), this,
                       [this, index] { topBar_->tabs().setCurrentIndex(index); });
}

void MainWindow::showPage(int index) {
  const bool choosingByKey = topBar_->tabs().hasFocus();
  pages_->setCurrentIndex(index);
  notice_->setNoteHidden(!page().showsScenarioNote());
  topBar_->setFramesVisible(page().usesSharedFrames());
  goMenu_->clear();
  goMenu_->addActions(page().goActions());
  goMenu_->setEnabled(!goMenu_->isEmpty());
  if (!choosingByKey) page().setFocus();
}

Page& MainWindow::page() const {
  return static_cast<Page&>(*pages_->currentWidget());
}

void MainWindow::showAbout() {
  QMessageBox::about(this, "About Clockhand",
                     QString("Clockhand %1 shows how cache and page replacement works.\n\n"
                             "It is built on Qt %2. Its charts use Qt Charts, which is under the "
                             "GNU General Public License, version 3.")
                         .arg(QApplication::applicationVersion(), qVersion()));
}

}  // namespace clockhand
