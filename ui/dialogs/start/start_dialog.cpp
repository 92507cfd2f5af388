#include "ui/dialogs/start/start_dialog.h"

#include <algorithm>

#include <QAction>
#include <QApplication>
#include <QCheckBox>
#include <QMimeData>
#include <QSpinBox>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "ui/dialogs/start/start_grid.h"
#include "ui/model/document.h"
#include "ui/render/theme.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/questions.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

constexpr const char* aboutMemory =
    "Type or paste the cache or the page table as your question prints it, one row for each frame. "
    "Only the page "
    "is needed. “loaded” is the time of its load and “used” the time of its last use. R is the "
    "reference bit. M is the modified bit, which the pictures call D, for dirty. Fill in "
    "“frame” to get physical addresses, or if Clock’s hand must follow the frames. A page whose "
    "frame is - is not in memory.\n"
    "Then type the references that follow into the main window. If the question only asks which "
    "page is replaced next, type one page that is not in the table.";
constexpr const char* aboutTlb =
    "Type or paste what the TLB holds at the start: each page (or tag), and its frame. The top row "
    "is the oldest, unless you give times.";

bool hasFrameZero(const TracePtr& preload) {
  return preload && preload->start() && contains(preload->start()->table, "0", &StartRow::frame);
}

}  // namespace

StartDialog::StartDialog(Document& document, QWidget* window)
    : QDialog(window),
      document_(document),
      intro_(wrappingLabel(aboutMemory)),
      grid_(named(new StartGrid, "Starting table")),
      frames_(newFramesBox("Frames of the table")),
      fromZero_(named(new QCheckBox("The first frame is frame 0"), "Number frames from 0")),
      emptyFrames_(named(wrappingLabel(), "Empty frames")),
      notes_(named(muted(wrappingLabel()), "Table notes")),
      problem_(errorLabel("Table problem")) {
  setWindowTitle("Starting table");
  QPushButton* pasteTable = newButton({"Paste a table"}, this, [this] {
    host::readClipboard(*this, [this](const QMimeData& copied) { paste(copied.text()); });
  });
  QPushButton* startEmpty = newButton({"Start empty"}, this, [this] {
    grid_->setTable({});
    useGrid();
  });
  QLayout* settings = newRow({labelled("Frames", frames_), spareRoom, fromZero_}, 8);
  QLayout* buttons =
      newRow({pasteTable, startEmpty, spareRoom, newButton({"Close"}, this, &QDialog::close)}, 8);
  setLayout(newColumn({intro_, {grid_, 1}, emptyFrames_, notes_, problem_, settings, buttons}));
  resize(36 * em(*this), 31 * em(*this));

  addAction(newAction("Undo", QKeySequence::Undo, this, [&] { document.history().undo(); }));
  addAction(newAction("Redo", QKeySequence::Redo, this, [&] { document.history().redo(); }));
  connect(grid_, &StartGrid::edited, this, &StartDialog::useGrid);
  connect(grid_, &StartGrid::pasteWanted, this, &StartDialog::paste);
  connect(frames_, &QSpinBox::valueChanged, this,
          [&document](int frames) { document.setSharedFrames(frames); });
  connect(fromZero_, &QCheckBox::clicked, this,
          [&](bool on) { document.setFirstFrame(on ? 0 : 1); });
  connect(&document, &Document::changed, this, &StartDialog::showDocument);
  connect(&document, &Document::startTableWanted, this,
          [this](const QString& text) { present(text, false); });
  connect(&document, &Document::tlbTableWanted, this, [this] { present({}, true); });
  say({});
  showDocument();
}

void StartDialog::present(const QString& pasted, bool ofTlb) {
  // A mistake in the other table is mended first.
  if (ofTlb != ofTlb_ && !unused_) {
    ofTlb_ = ofTlb;
    setWindowTitle(ofTlb ? "The TLB at the start" : "Starting table");
    intro_->setText(ofTlb ? aboutTlb : aboutMemory);
    showTable();
    showDocument();
  }
  bringToFront(*this);
  grid_->setFocus();
  grid_->setCurrentCell(0, 0);
  if (!pasted.isEmpty()) paste(pasted);
}

// Rows with a mistake have not reached the document, so closing would lose them silently.
void StartDialog::closeThen(const std::function<void()>& then) {
  const auto goOn = [this, then] {
    if (unused_) showTable();
    QDialog::reject();
    then();
  };
  if (!unused_) return goOn();
  const QString question = problem_->text() + "\n\nDiscard what you typed since the mistake?";
  confirm(*this, "The table has a mistake", question, QMessageBox::Discard, goOn);
}

void StartDialog::showDocument() {
  const Scenario& scenario = document_.scenario();
  showFrames(*frames_, document_.sharedFrames(), document_.sharedFramesMayBeUnlimited());
  const Hierarchy& hierarchy = document_.panes().front().spec.hierarchy();
  if (ofTlb_ && !scenario.hierarchy.tlb) hide();
  fromZero_->setChecked(scenario.firstFrame == 0);
  frames_->parentWidget()->setVisible(!ofTlb_);
  fromZero_->setVisible(!scenario.hierarchy.translates());
  grid_->setFrames(ofTlb_ && hierarchy.tlb ? hierarchy.tlb->frames : document_.fixedFrames(),
                   scenario.firstFrame);
  const std::uint32_t rows = document_.trace()->startRows();
  emptyFrames_->setText(QString("The table has %1 for %2, so the cache is not full. If your "
                                "question has a full cache, set Frames to %3.")
                            .arg(qs(counted(rows, "row")), qs(sizeText(document_.fixedFrames())))
                            .arg(rows));
  if (ofTlb_ ? shownOfTlb_ != scenario.hierarchy.tlbStart : shown_ != scenario.preload) showTable();
  emptyFrames_->setVisible(!unused_ && !ofTlb_ && rows > 0 &&
                           namedFrames(*document_.trace(), &hierarchy) < document_.fixedFrames() &&
                           document_.sharedFrames() != unlimitedFrames);
}

void StartDialog::showTable() {
  shown_ = document_.scenario().preload;
  shownOfTlb_ = document_.scenario().hierarchy.tlbStart;
  unused_ = false;
  if (ofTlb_) {
    grid_->setTable(shownOfTlb_);
    return say({});
  }
  const bool isTable = shown_ && shown_->start();
  grid_->setTable(isTable ? shown_->start()->table : StartTable());
  say({}, shown_ && !isTable ? "A table will take the place of the pages under “Start with”." : "");
}

void StartDialog::paste(const QString& text) {
  try {
    const StartReading reading = readStartTable(Source::text(text.toStdString()));

    grid_->setTable(reading.table);
    use([&] { return reading.table; }, true, qs(reading.notes).join(' '));
  } catch (const Error& problem) {
    if (!grid_->pasteCells(text)) say(problem.what());
  }
}

void StartDialog::useGrid() {
  use([this] { return grid_->table(); }, false, {});
}

void StartDialog::use(const std::function<StartTable()>& read, bool setsFrames,
                      const QString& notes) {
  if (ofTlb_) return useForTlb(read, notes);
  const bool hadFrameZero = hasFrameZero(shown_);
  const QString problem = problemOf([&] { shown_ = preloadOf(read()); });
  unused_ = !problem.isEmpty();
  say(unused_ ? problem + " The cache does not use this table yet." : "", notes);
  if (!unused_) document_.setStartTable(shown_, setsFrames);
  if (!hadFrameZero && hasFrameZero(shown_)) {
    document_.edit({}, [](Scenario& scenario) { scenario.firstFrame = 0; }, Undo::following);
  }
  showDocument();
}

void StartDialog::useForTlb(const std::function<StartTable()>& read, const QString& notes) {
  HierarchySettings settings = document_.scenario().hierarchy;
  const QString problem = problemOf([&] {
    settings.tlbStart = read();
    hierarchyOf(settings,
                *startedTrace(document_.scenario().trace, document_.scenario().preload, settings));
  });
  unused_ = !problem.isEmpty();
  say(unused_ ? problem + " The TLB does not use this table yet." : "", notes);
  if (unused_) return;
  shownOfTlb_ = settings.tlbStart;
  document_.editHierarchy("change the TLB’s table",
                          [&](HierarchySettings& edited) { edited = settings; });
}

void StartDialog::say(const QString& problem, const QString& notes) {
  showText(*problem_, problem);
  showText(*notes_, notes);
}

// A trace may have a column of pages and one of times, but it never has two times for a page.
bool isStartTable(const QString& text) {
  constexpr qsizetype longestPrinted = 4096;
  if (text.size() > longestPrinted) return false;
  try {
    const StartTable table = readStartTable(Source::text(text.toStdString())).table;
    return std::ranges::any_of(
        table, [](const StartRow& row) { return !row.loaded.empty() && !row.used.empty(); });
  } catch (const Error&) {
    return false;
  }
}

}  // namespace clockhand
