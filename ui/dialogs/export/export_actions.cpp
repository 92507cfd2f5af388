#include "ui/dialogs/export/export_actions.h"

#include <algorithm>

#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QMenu>
#include <QMimeData>
#include <QTimer>

#include "core/analysis/measurement.h"
#include "core/base/error.h"
#include "core/system/files.h"
#include "ui/base/events.h"
#include "ui/dialogs/export/animation_dialog.h"
#include "ui/dialogs/export/save_dialog.h"
#include "ui/dialogs/export/worksheet_dialog.h"
#include "ui/model/job_runner.h"
#include "ui/render/animation/animation_file.h"
#include "ui/render/charts/figure.h"
#include "ui/render/charts/lab_report.h"
#include "ui/render/table_drawing.h"
#include "ui/render/theme.h"
#include "ui/render/worksheet_files.h"
#include "ui/system/host.h"
#include "ui/widgets/job_bar.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/questions.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

// Floats over the foot of the window.
Card* newFloatingCard(QWidget* parent, QWidget* content) {
  QWidget* window = parent->window();
  const int unit = em(*window);
  Card* card =
      laidOut(new Card(window), newRow({content}), {unit, 3 * unit / 4, unit, 3 * unit / 4});
  card->resize(std::min(card->sizeHint().width(), window->width() - 2 * unit),
               card->sizeHint().height());
  card->move((window->width() - card->width()) / 2, window->height() - card->height() - 5 * unit);
  return card;
}

void tellDone(QWidget* parent, const QString& sentence) {
  constexpr const char* name = "Export message";
  delete parent->window()->findChild<QWidget*>(name);
  QLabel* label = named(plainLabel("✓ " + sentence), name);
  label->setForegroundRole(QPalette::Link);
  Card* card = newFloatingCard(parent, label);
  card->setObjectName(name);
  card->setAttribute(Qt::WA_TransparentForMouseEvents);
  card->show();
  QTimer::singleShot(3500, card, &QObject::deleteLater);
}

void tellFailure(QWidget* parent, const QString& message) {
  showMessage(*parent, "Not exported", message);
}

// `work` runs on another thread, and then `finish` gets its result and returns the path that is
// written.
void saveInBackground(QWidget* parent, const auto& work, const auto& finish) {
  auto* job = new BackgroundJob(parent->window());
  auto* bar = new JobBar(*job);
  bar->setMinimumWidth(28 * em(*parent));
  bar->show();
  Card* card = newFloatingCard(parent, bar);
  job->setParent(card);
  QTimer::singleShot(400, card, &QWidget::show);
  QObject::connect(job, &BackgroundJob::runningChanged, card, [job, card] {
    if (!job->running()) card->deleteLater();
  });
  QObject::connect(job, &BackgroundJob::failed, card,
                   [card](const QString& message) { tellFailure(card->window(), message); });
  job->start("Exporting", work, [card, finish](const auto& result) {
    card->hide();
    attemptExport(card->window(), [&] { tellDone(card, host::deliver(qs(finish(result)))); });
  });
}

void saveInBackground(QWidget* parent, const std::function<std::string(Progress&)>& write) {
  saveInBackground(parent, write, std::identity());
}

// `table` is needed if the dialog offers the table formats.
void askAndSave(QWidget* parent, SaveDialog* dialog,
                const std::function<Drawing(const Captioning&)>& draw, const TableMaker& table) {
  openDialog(dialog, [=] {
    attemptExport(parent, [=, path = dialog->path(), size = dialog->pictureOptions(),
                           words = dialog->captioning()] {
      const std::optional<PictureFormat> picture = pictureFormatOf(path);
      const std::string bytes = picture ? pictureBytes(draw(words), *picture, size)
                                        : tableText(words.appliedTo(table()), *tableFormatOf(path));
      streamTableToFile(path, [&](const TextSink& sink) { sink(bytes); });
      tellDone(parent, host::deliver(qs(path)));
    });
  });
}

// Thrown out of an export's work while a result that it needs is not complete.
struct Incomplete : std::exception {
  explicit Incomplete(JobRunner& job) : runner(&job) {}
  JobRunner* runner;
};

void waitAndGoOn(QWidget* parent, JobRunner& runner, const std::function<void()>& work) {
  auto* dialog = new QDialog(parent);
  dialog->setWindowTitle("Please wait");
  dialog->setLayout(
      newColumn({plainLabel("Clockhand first completes the result, and then goes on by itself."),
                 new JobBar(runner)}));
  // Queued, so that the runner's other receivers have started whatever follows from its result.
  QObject::connect(
      &runner, &JobRunner::stateChanged, dialog,
      [dialog, &runner] {
        if (dialog->isVisible() && !runner.running())
          dialog->done(runner.wasCancelled() ? QDialog::Rejected : QDialog::Accepted);
      },
      Qt::QueuedConnection);
  openDialog(dialog, [=] { attemptExport(parent, work); });
}

void addCopyItems(QMenu& menu, QWidget* parent, const TableMaker& table,
                  const std::function<std::string(TableFormat)>& text) {
  const auto add = [&](const QString& title, const std::function<void()>& copy) {
    menu.addAction(title, parent, [=] { attemptExport(parent, copy); });
  };
  add("As a table", [=] { copyTable(parent, table); });
  add("As a picture", [=] { copyDrawing(parent, [=] { return drawingOf(table()); }); });
  menu.addSeparator();
  for (const TableFormatInfo& info : tableFormats()) {
    if (!info.isText()) continue;
    add(qs(info.title), [=] {
      QApplication::clipboard()->setText(qs(text(info.format)));
      tellDone(parent, "Copied the table: " + qs(info.title));
    });
  }
}

}  // namespace

void awaitResult(JobRunner& runner) {
  if (runner.wasCancelled()) runner.retry();
  if (runner.running()) throw Incomplete(runner);
  if (runner.upToDate()) return;
  if (runner.problem().isEmpty()) throw Cancelled();
  throw Error(runner.problem().toStdString());
}

void attemptExport(QWidget* parent, const std::function<void()>& work) {
  try {
    work();
  } catch (const Incomplete& result) {
    waitAndGoOn(parent, *result.runner, work);
  } catch (const Cancelled&) {
    return;
  } catch (const Error& problem) {
    tellFailure(parent, problem.what());
  } catch (const std::bad_alloc&) {
    tellFailure(parent, "Out of memory. Try a smaller size or a lower resolution.");
  }
}

void exportTable(QWidget* parent, const TableMaker& table, const QString& name, bool hasFacts) {
  auto* dialog = new SaveDialog(parent, name + "-table", SaveDialog::Formats::tablesFirst, nullptr);
  dialog->addCaptionRow(hasFacts);
  askAndSave(
      parent, dialog, [=](const Captioning& words) { return drawingOf(words.appliedTo(table())); },
      table);
}

void exportDrawing(QWidget* parent, const DrawingMaker& draw, const QString& name) {
  attemptExport(parent, [=] {
    const Drawing shape = draw();
    askAndSave(parent, new SaveDialog(parent, name, SaveDialog::Formats::picturesOnly, &shape),
               [=](const Captioning&) { return draw(); }, {});
  });
}

void exportChart(QWidget* parent, const ChartMaker& chart, const TableMaker& data,
                 const QString& name, bool hasFacts, const ChartMaker& shape) {
  attemptExport(parent, [=] {
    const Drawing first = drawingOf(shape ? shape() : chart());
    auto* dialog =
        new SaveDialog(parent, name + "-chart", SaveDialog::Formats::picturesFirst, &first);
    dialog->addCaptionRow(hasFacts);
    askAndSave(
        parent, dialog,
        [=](const Captioning& words) {
          std::vector<std::string> facts = data().facts;
          return drawingOf(chart(), words, std::move(facts));
        },
        data);
  });
}

void exportReport(QWidget* parent, const std::function<std::vector<Study>()>& studies,
                  const Presentation& presentation) {
  auto* dialog = new SaveDialog(parent, "lab-report", SaveDialog::Formats::folders, nullptr);
  dialog->setWindowTitle("Export the table and the figures for a report");
  dialog->addCaptionRow(true);
  dialog->addRow({}, {mutedLabel("For LaTeX, use results.tex. For Word, open results.html, and "
                                 "copy and paste all of it.")});
  openDialog(dialog, [=] {
    attemptExport(parent, [=, path = dialog->path(), size = dialog->pictureOptions(),
                           words = dialog->captioning()] {
      saveInBackground(
          parent, [all = studies()](Progress& progress) { return measureAll(all, progress); },
          // Qt Charts draws only on this thread.
          [=](const std::vector<StudyResult>& results) {
            writeFolder(path, labReport(results, presentation, words, size));
            return path;
          });
    });
  });
}

void exportFrameTable(QWidget* parent, const std::vector<TimelinePtr>& timelines,
                      const FrameTableOptions& options, const QString& name) {
  auto* dialog = new SaveDialog(parent, name, SaveDialog::Formats::tablesFirst, nullptr);
  const StepRangeBoxes steps(options.begin, options.end, timelines.front()->length());
  QCheckBox* explain = newCheckBox("With narration", options.explain);
  QCheckBox* blank = newCheckBox("Blank", options.blank);
  QCheckBox* byList = newCheckBox("In list order", options.byList);
  dialog->addRow("Steps:",
                 {steps.first, plainLabel("to"), steps.last, explain, blank, byList, spareRoom});
  dialog->addCaptionRow(false);
  openDialog(dialog, [=] {
    FrameTableOptions chosen = options;
    chosen.begin = steps.begin();
    chosen.end = steps.end();
    chosen.explain = explain->isChecked();
    chosen.blank = blank->isChecked();
    chosen.byList = byList->isChecked();
    chosen.captioning = dialog->captioning();
    saveInBackground(
        parent, [=, path = dialog->path(), size = dialog->pictureOptions()](Progress& progress) {
          streamTableToFile(path, [&](const TextSink& sink) {
            if (const std::optional<PictureFormat> picture = pictureFormatOf(path)) {
              sink(pictureBytes(drawingOf(frameTable(timelines, chosen)), *picture, size));
            } else {
              writeFrameTable(timelines, chosen, *tableFormatOf(path), sink, progress);
            }
            progress.stopIfCancelled();
          });
          return path;
        });
  });
}

void exportAnimation(QWidget* parent, const std::vector<TimelinePtr>& timelines, Position position,
                     const QString& traceName) {
  auto* dialog = new AnimationDialog(parent, timelines.front()->length(), position);
  openDialog(dialog, [=] {
    AnimationOptions options = dialog->animationOptions();
    options.traceName = traceName.toStdString();
    saveInBackground(parent, [=, path = dialog->path()](Progress& progress) {
      const std::string bytes =
          animationBytes(timelines, *animationFormatOf(path), options, progress);
      progress.stopIfCancelled();
      writeFile(path, bytes);
      return path;
    });
  });
}

void exportWorksheets(QWidget* parent, const WorksheetRequest& usual) {
  auto* dialog = new WorksheetDialog(parent, usual);
  openDialog(dialog, [=] {
    std::string path = dialog->path();
    const std::string ending = endingOf(path);
    const std::string keyPath = path.substr(0, path.size() - ending.size()) + "-key" + ending;
    const auto make = [request = dialog->request(), paper = dialog->paper(),
                       pdf = ending == ".pdf"](Progress& progress) {
      const std::vector<Worksheet> sheets = makeWorksheets(request, progress);
      const Table key = answerKeyOf(sheets, request.title);
      return pdf ? std::pair(worksheetsAsPdf(sheets, request.title, paper, progress),
                             answerKeyAsPdf(key, paper))
                 : std::pair(worksheetsAsLatex(sheets, request.title, paper),
                             answerKeyAsLatex(key, paper));
    };
    const auto save = [=] {
      saveInBackground(parent, make, [=](const std::pair<std::string, std::string>& bytes) {
        writeFile(path, bytes.first);
        writeFile(keyPath, bytes.second);
        host::deliver(qs(keyPath));
        return path;
      });
    };
    // The dialog has asked about replacing the sheets, and their key goes with them.
    if (!QFileInfo::exists(qs(keyPath)) || QFileInfo::exists(qs(path))) return save();
    confirm(*parent, "Replace the key?", qs(keyPath) + " is there already. Replace it?",
            QMessageBox::Yes, save);
  });
}

void copyTable(QWidget* parent, const TableMaker& table) {
  attemptExport(parent, [=] {
    const Table made = table();
    auto data = std::make_unique<QMimeData>();
    data->setHtml(qs("<html><body>\n" + tableText(made, TableFormat::html) + "</body></html>\n"));
    data->setText(qs(tabSeparated(made)));
    QApplication::clipboard()->setMimeData(data.release());
    tellDone(parent, "Copied the table");
  });
}

void copyDrawing(QWidget* parent, const DrawingMaker& draw) {
  attemptExport(parent, [=] {
    QApplication::clipboard()->setImage(imageOf(draw()));
    tellDone(parent, "Copied the picture");
  });
}

void addCopyActions(QMenu& menu, QWidget* parent, const TableMaker& table) {
  addCopyItems(menu, parent, table,
               [table](TableFormat format) { return tableText(table(), format); });
}

void addCopyActions(QMenu& menu, QWidget* parent,
                    const std::function<std::vector<TimelinePtr>()>& timelines,
                    const std::function<FrameTableOptions()>& options) {
  addCopyItems(
      menu, parent, [=] { return frameTable(timelines(), options()); },
      [=](TableFormat format) {
        std::string text;
        Progress progress;
        writeFrameTable(
            timelines(), options(), format, [&](std::string_view piece) { text += piece; },
            progress);
        return text;
      });
}

}  // namespace clockhand
