#include "ui/window/main_window.h"

#include <QApplication>
#include <QCloseEvent>
#include <QMenuBar>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QTabBar>

#include "core/system/platform.h"
#include "ui/dialogs/code/code_dialog.h"
#include "ui/dialogs/generate/generate_dialog.h"
#include "ui/dialogs/help/manual_dialog.h"
#include "ui/dialogs/import/doubt_banner.h"
#include "ui/dialogs/import/import_panel.h"
#include "ui/dialogs/start/start_dialog.h"
#include "ui/model/examples.h"
#include "ui/model/recovery.h"
#include "ui/pages/charts/charts_page.h"
#include "ui/pages/disk/disk_page.h"
#include "ui/pages/practice/practice_page.h"
#include "ui/pages/step/step_page.h"
#include "ui/playback/playback.h"
#include "ui/widgets/glossary.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/questions.h"
#include "ui/widgets/widgets.h"
#include "ui/window/file_actions.h"
#include "ui/window/keyboard.h"
#include "ui/window/link_actions.h"
#include "ui/window/notice_bar.h"
#include "ui/window/save_actions.h"
#include "ui/window/top_bar.h"
#include "ui/window/view_menu.h"

namespace clockhand {
namespace {

constexpr const char* manualPage = "manualPage";  // A property of each page.

}  // namespace

MainWindow::MainWindow() : document_(examples().front().scenario), loader_(document_, this) {
  applyViewSettings(*this);
  // A window that has never been shown is not told of the change, so it inherits afresh.
  setPalette({});
  setFont({});
  auto* recovery = new Recovery(document_, this);
  files_ = new FileActions(document_, loader_, *recovery, *this);
  saves_ = new SaveActions(document_, *recovery, *this);
  links_ = new LinkActions(document_, *recovery, *this);
  auto* openAction = new QAction("&Open…", this);
  auto* examplesMenu = new QMenu("E&xamples", this);
  topBar_ = new TopBar(document_, loader_, openAction, examplesMenu);
  notice_ = new NoticeBar(document_, loader_);
  pages_ = new QStackedWidget;

  auto* doubts = new DoubtBanner(loader_, true);
  setCentralWidget(laidOut(new QWidget, newColumn({topBar_, notice_, doubts, {pages_, 1}}, 0)));

  addMenus(openAction, examplesMenu);
  playback_ = new Playback(document_, *pages_);
  addPage("Step", new StepPage(*playback_), "window.md");
  addPage("Charts", new ChartsPage(document_), "charts.md");
  addPage("Disk", new DiskPage(*playback_), "disk-lab.md");
  addPage("Practice", new PracticePage(*playback_), "check-my-work.md");
  viewMenu_->addSeparator();
  addViewSettings(*viewMenu_, playback_->stepper());
  addFrameNumbering(*viewMenu_, document_);
  startTable_ = new StartDialog(document_, this);
  new CodeDialog(document_, loader_, this);
  letFocusedControlsKeepTheirKeys(*this);
  explainTermsOnHover(*this);

  const auto showTitle = [this] {
    const QString name = document_.fileName().replace("[*]", "[*][*]");  // Qt's own placeholder.
    setWindowTitle((name.isEmpty() ? "Untitled" : name) + "[*] – Clockhand");
    setWindowModified(document_.unsaved());
  };
  connect(&document_, &Document::changed, this, showTitle);
  connect(&document_, &Document::draftChanged, this, showTitle);
  connect(qApp, &QApplication::focusChanged, &document_, &Document::endTyping);
  connect(&document_, &Document::replaced, this, [this] { page().setFocus(); });
  connect(&document_, &Document::pageChanged, this, [this] {
    topBar_->tabs().setCurrentIndex(static_cast<int>(*document_.scenario().page));
  });
  connect(&topBar_->tabs(), &QTabBar::currentChanged, this, &MainWindow::showPage);
  connect(topBar_, &TopBar::editingDone, this, [this] { page().setFocus(); });
  connect(playback_, &Playback::editingDone, this, [this] { page().setFocus(); });
  connect(saves_, &SaveActions::saved, notice_, &NoticeBar::inform);
  connect(saves_, &SaveActions::failed, notice_, &NoticeBar::complain);
  connect(links_, &LinkActions::copied, notice_, &NoticeBar::inform);
  connect(links_, &LinkActions::failed, notice_, &NoticeBar::complain);
  connect(files_, &FileActions::failed, notice_, &NoticeBar::complain);
  showTitle();

  if (!restoreGeometry(QSettings().value("window/geometry").toByteArray())) {
    const QSize wanted(1366, 768);
    const QSize room = screen()->availableSize();
    resize(wanted.boundedTo(room));
    if (room.height() <= wanted.height()) setWindowState(Qt::WindowMaximized);
  }
  showPage(0);  // Last, since the lines above may activate the window and move the focus.
}

// The widgets refer to the document and the loader, so they go first.
MainWindow::~MainWindow() {
  pages_->hide();
  delete takeCentralWidget();
}

void MainWindow::closeEvent(QCloseEvent* event) {
  QSettings().setValue("window/geometry", saveGeometry());
  event->setAccepted(!startTable_->hasMistake() && saves_->mayQuit());
  if (startTable_->hasMistake()) startTable_->closeThen([this] { close(); });
}

void MainWindow::resizeEvent(QResizeEvent*) {
  fitZoom(*this);
}

void MainWindow::addMenus(QAction* openAction, QMenu* examplesMenu) {
  QMenu* file = menuBar()->addMenu("&File");
  file->addAction("Start a&new", this, [this] { loader_.open({}); });
  openAction->setShortcut(QKeySequence::Open);
  connect(openAction, &QAction::triggered, files_, &FileActions::askAndOpen);
  file->addAction(openAction);
  if (onDesktop) files_->offerRecentFiles(*file->addMenu("Open &recent"));
  files_->offerEarlierWork(*file->addMenu("Earlier &work"));
  if (QPushButton* button = files_->newContinueButton()) notice_->layout()->addWidget(button);
  files_->offerExamples(*examplesMenu);
  file->addMenu(examplesMenu);
  file->addAction("&Generate a trace…", QKeySequence("Ctrl+N"), this, [this] {
    if (!generator_) generator_ = new GenerateDialog(loader_, this);
    bringToFront(*generator_);
  });
  auto* importPanel = new ImportPanel(loader_, this);
  file->addAction("&Import options…", QKeySequence("Ctrl+I"), importPanel, &ImportPanel::present);
  notice_->layout()->addWidget(importPanel->newOpeningButton());
  file->addSeparator();
  file->addAction("&Save scenario", QKeySequence::Save, saves_, &SaveActions::save);
  file->addAction("Save scenario &as…", QKeySequence("Ctrl+Shift+S"), saves_, &SaveActions::saveAs);
  file->addAction("&Export…", QKeySequence("Ctrl+E"), this, [this] { page().exportResult(); });
  file->addAction("Export a re&port…", this, [this] {
    document_.setPage(WindowPage::charts);
    static_cast<ChartsPage&>(page()).exportReport();
  });
  file->addAction("Wor&ksheets for a class…", this, [this] {
    static_cast<PracticePage*>(pages_->widget(static_cast<int>(WindowPage::practice)))
        ->exportWorksheets();
  });
  file->addSeparator();
  file->addAction("Copy &link", links_, &LinkActions::copyLink);
  file->addAction("Site &for links…", links_, &LinkActions::askForSite);
  file->addSeparator();
  file->addAction("&Quit", QKeySequence("Ctrl+Q"), this, &QWidget::close)
      ->setMenuRole(QAction::QuitRole);

  QMenu* edit = menuBar()->addMenu("&Edit");
  QAction* undo = document_.history().createUndoAction(this, "&Undo");
  QAction* redo = document_.history().createRedoAction(this, "R&edo");
  undo->setShortcut(QKeySequence::Undo);
  redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
  edit->addActions({undo, redo});
  edit->addSeparator();
  edit->addAction("&Copy the table or chart", QKeySequence::Copy, this,
                  [this] { page().copyResult(); });
  edit->addAction("&Paste as a trace", QKeySequence::Paste, files_, &FileActions::paste);
  edit->addAction("Type &references", QKeySequence("Ctrl+L"), topBar_, &TopBar::editReferences);
  edit->addAction("Starting &table…", QKeySequence("Ctrl+T"), this,
                  [this] { Q_EMIT document_.startTableWanted({}); });
  edit->addAction("Pro&gram in C…", &document_, &Document::codeWanted);

  goMenu_ = menuBar()->addMenu("&Go");
  viewMenu_ = menuBar()->addMenu("&View");

  QMenu* help = menuBar()->addMenu("&Help");
  auto* manual = new ManualDialog(this);
  help->addAction("&Manual", Qt::Key_F1, this, [this, manual] {
    manual->present(pages_->currentWidget()->property(manualPage).toString());
  });
  help->addAction("&Glossary", this, [manual] { manual->present("glossary.md"); });
  help->addAction("&Keyboard shortcuts", Qt::Key_F2, this, [this] { showShortcuts(*menuBar()); });
  help->addAction("&About Clockhand", this, &MainWindow::showAbout)
      ->setMenuRole(QAction::AboutRole);
}

void MainWindow::addPage(const QString& title, Page* page, const QString& manual) {
  page->setProperty(manualPage, manual);
  const int index = pages_->addWidget(page);
  connect(page, &Page::goActionsChanged, this, &MainWindow::showGoActions);
  topBar_->tabs().addTab(title);
  viewMenu_->addAction("&" + title + " page", QKeySequence(QString("Ctrl+%1").arg(index + 1)), this,
                       [this, index] { topBar_->tabs().setCurrentIndex(index); });
}

void MainWindow::showPage(int index) {
  const bool choosingByKey = topBar_->tabs().hasFocus();
  pages_->setCurrentIndex(index);
  document_.setPage(static_cast<WindowPage>(index));
  notice_->setPage(static_cast<WindowPage>(index));
  showGoActions();
  if (!choosingByKey) page().setFocus();
}

void MainWindow::showGoActions() {
  goMenu_->clear();
  goMenu_->addActions(page().goActions());
  goMenu_->setEnabled(!goMenu_->isEmpty());
}

Page& MainWindow::page() const {
  return static_cast<Page&>(*pages_->currentWidget());
}

void MainWindow::showAbout() {
  showMessage(*this, "About Clockhand",
              QString("Clockhand %1 shows how cache and page replacement works.\n\n"
                      "It is built on Qt %2. Its charts use Qt Charts, which is under the "
                      "GNU General Public License, version 3.")
                  .arg(QApplication::applicationVersion(), qVersion()),
              QMessageBox::Information);
}

}  // namespace clockhand
