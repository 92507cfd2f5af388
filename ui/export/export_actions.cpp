#include "ui/export/export_actions.h"

#include <algorithm>
#include <climits>

#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QHBoxLayout>
#include <QMenu>
#include <QMessageBox>
#include <QMimeData>
#include <QSpinBox>
#include <QTimer>

#include "core/base/error.h"
#include "core/system/files.h"
#include "ui/common/background_job.h"
#include "ui/common/job_bar.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/export/save_dialog.h"
#include "ui/export/table_drawing.h"

namespace clockhand {
namespace {

// Floats over the foot of the window.
Card* newFloatingCard(QWidget* parent, QWidget* content) {
  QWidget* window = parent->window();
  auto* card = new Card(window);
  const int unit = em(*window);
  auto* layout = new QHBoxLayout(card);
  layout->setContentsMargins(unit, 3 * unit / 4, unit, 3 * unit / 4);
  layout->addWidget(content);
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
  auto* box = new QMessageBox(QMessageBox::Warning, "Not exported", {}, QMessageBox::Ok, parent);
  box->setTextFormat(Qt::PlainText);
  box->setText(message);
  box->setAttribute(Qt::WA_DeleteOnClose);
  box->open();
}

void attempt(QWidget* parent, const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& problem) {
    tellFailure(parent, problem.what());
  } catch (const std::bad_alloc&) {
    tellFailure(parent, "Out of memory. Try a smaller size or a lower resolution.");
  }
}

// `write` runs on another thread, and returns the path that it wrote.
void saveInBackground(QWidget* parent, const std::function<std::string(Progress&)>& write) {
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
  job->start("Exporting", write, [card](const std::string& path) {
    card->hide();
    tellDone(card, "Saved " + qs(path));
  });
}

// `table` is needed if the dialog offers the table formats.
void saveNow(QWidget* parent, const SaveDialog& dialog, const std::function<Drawing()>& draw,
             const Table* table) {
  attempt(parent, [&] {
    const std::string path = dialog.path();
    const std::optional<PictureFormat> picture = pictureFormatOf(path);
    writeFile(path, picture ? pictureBytes(draw(), *picture, dialog.pictureOptions())
                            : tableText(*table, *tableFormatOf(path)));
    tellDone(parent, "Saved " + qs(path));
  });
}

QSpinBox* newStepBox(const QString& name, Position step, Position length) {
  auto* box = named(new QSpinBox, name);
  box->setRange(1, static_cast<int>(std::min<Position>(length, INT_MAX)));
  box->setValue(static_cast<int>(std::min<Position>(step, box->maximum())));
  box->setGroupSeparatorShown(true);
  return box;
}

QCheckBox* newSwitch(QHBoxLayout& row, const QString& text, bool on) {
  auto* box = named(new QCheckBox(text), text);
  box->setChecked(on);
  row.addWidget(box);
  return box;
}

}  // namespace

void exportTable(QWidget* parent, const Table& table, const QString& name) {
  SaveDialog dialog(parent, name, SaveDialog::Formats::tablesFirst, nullptr);
  if (dialog.exec() != QDialog::Accepted) return;
  saveNow(parent, dialog, [&] { return drawingOf(table); }, &table);
}

void exportDrawing(QWidget* parent, const Drawing& drawing, const QString& name,
                   const std::optional<Table>& data) {
  using enum SaveDialog::Formats;
  SaveDialog dialog(parent, name, data ? picturesFirst : picturesOnly, &drawing);
  if (dialog.exec() != QDialog::Accepted) return;
  saveNow(parent, dialog, [&] { return drawing; }, data ? &*data : nullptr);
}

void exportFrameTable(QWidget* parent, TimelinePtr timeline, FrameTableOptions options,
                      const QString& name) {
  SaveDialog dialog(parent, name, SaveDialog::Formats::tablesFirst, nullptr);
  QSpinBox* from = newStepBox("First step", options.begin + 1, timeline->length());
  QSpinBox* to = newStepBox("Last step", options.end, timeline->length());
  auto* row = new QHBoxLayout;
  row->addWidget(from);
  row->addWidget(plainLabel("to"));
  row->addWidget(to);
  const QCheckBox* explain = newSwitch(*row, "With narration", options.explain);
  const QCheckBox* blank = newSwitch(*row, "Blank", options.blank);
  const QCheckBox* byList = newSwitch(*row, "In list order", options.byList);
  row->addStretch();
  dialog.addRow("Steps:", row);
  if (dialog.exec() != QDialog::Accepted) return;

  options.begin = std::min(from->value(), to->value()) - 1;
  options.end = std::max(from->value(), to->value());
  options.explain = explain->isChecked();
  options.blank = blank->isChecked();
  options.byList = byList->isChecked();
  saveInBackground(
      parent, [timeline = std::move(timeline), options = std::move(options), path = dialog.path(),
               size = dialog.pictureOptions()](Progress& progress) {
        streamToFile(path, [&](const TextSink& sink) {
          if (const std::optional<PictureFormat> picture = pictureFormatOf(path)) {
            sink(pictureBytes(drawingOf(frameTable(timeline, options)), *picture, size));
          } else {
            writeFrameTable(timeline, options, *tableFormatOf(path), sink, progress);
          }
          progress.stopIfCancelled();
        });
        return path;
      });
}

void copyTable(QWidget* parent, const Table& table) {
  auto data = std::make_unique<QMimeData>();
  data->setHtml(qs("<html><body>\n" + tableText(table, TableFormat::html) + "</body></html>\n"));
  data->setText(qs(tabSeparated(table)));
  QApplication::clipboard()->setMimeData(data.release());
  tellDone(parent, "Copied the table");
}

void copyTable(QWidget* parent, const Table& table, TableFormat format) {
  QApplication::clipboard()->setText(qs(tableText(table, format)));
  const auto info = std::ranges::find(tableFormats(), format, &TableFormatInfo::format);
  tellDone(parent, "Copied the table: " + qs(info->title));
}

void copyDrawing(QWidget* parent, const Drawing& drawing) {
  attempt(parent, [&] {
    QApplication::clipboard()->setImage(imageOf(drawing));
    tellDone(parent, "Copied the picture");
  });
}

void addCopyActions(QMenu& menu, QWidget* parent, const std::function<Table()>& table) {
  const auto add = [&](const QString& text, const std::function<void(const Table&)>& copy) {
    menu.addAction(text, parent, [=] { attempt(parent, [&] { copy(table()); }); });
  };
  add("As a table", [parent](const Table& made) { copyTable(parent, made); });
  add("As a picture", [parent](const Table& made) { copyDrawing(parent, drawingOf(made)); });
  menu.addSeparator();
  for (const TableFormatInfo& info : tableFormats()) {
    add(qs(info.title),
        [parent, info](const Table& made) { copyTable(parent, made, info.format); });
  }
}

}  // namespace clockhand
