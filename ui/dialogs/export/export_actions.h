#pragma once

#include <functional>
#include <vector>

#include <QString>

#include "core/report/charts/study_labels.h"
#include "core/report/frame_table/frame_table.h"
#include "ui/render/charts/chart.h"
#include "ui/render/drawing.h"

class QMenu;
class QWidget;

// Export and copy for the window. Each tells the user itself that it is done, or why it failed.
namespace clockhand {

class JobRunner;
struct WorksheetRequest;

// These give what is exported, as late as possible. They may call awaitResult(), and they are kept
// while a dialog is open.
using TableMaker = std::function<Table()>;
using DrawingMaker = std::function<Drawing()>;
using ChartMaker = std::function<Chart()>;

// Runs `work`, and tells the user of an Error that it throws. If the work has to wait for a result,
// this shows the progress and later runs the work again from its start.
void attemptExport(QWidget* parent, const std::function<void()>& work);
// Call it inside attemptExport(), so that nothing half done or out of date is exported. It throws,
// for attemptExport() to catch, unless the runner's result is complete.
void awaitResult(JobRunner& runner);

// These ask for a file, its format and a picture's size in one dialog. `name` is the suggested
// file name, without an ending.
void exportTable(QWidget* parent, const TableMaker& table, const QString& name,
                 bool hasFacts = false);
void exportDrawing(QWidget* parent, const DrawingMaker& draw, const QString& name);
// The table formats are offered too, and write `data`. With `shape`, which has the size that the
// chart will have, the dialog need not wait for the chart.
void exportChart(QWidget* parent, const ChartMaker& chart, const TableMaker& data,
                 const QString& name, bool hasFacts = false, const ChartMaker& shape = {});
// A folder with the table and the figures of these studies, as reportStudies() gives them.
void exportReport(QWidget* parent, const std::function<std::vector<Study>()>& studies,
                  const Presentation& presentation);
// The tables of one or more caches. Also asks for the steps, starting from those of `options`, and
// writes in the background.
void exportFrameTable(QWidget* parent, const std::vector<TimelinePtr>& timelines,
                      const FrameTableOptions& options, const QString& name = "frame-table");
// The same for the animation of these panes, whose steps it offers from `position` if they are
// many.
void exportAnimation(QWidget* parent, const std::vector<TimelinePtr>& timelines, Position position,
                     const QString& traceName);

// The sheets of a class, and beside them their key. The dialog starts from `usual`.
void exportWorksheets(QWidget* parent, const WorksheetRequest& usual);

// Pastes as a table into a word processor or a spreadsheet.
void copyTable(QWidget* parent, const TableMaker& table);
void copyDrawing(QWidget* parent, const DrawingMaker& draw);

// Adds "As a table", an item for each format and "As a picture".
void addCopyActions(QMenu& menu, QWidget* parent, const TableMaker& table);
// The same for a frame table. Each format gives the text that exportFrameTable() would write.
void addCopyActions(QMenu& menu, QWidget* parent,
                    const std::function<std::vector<TimelinePtr>()>& timelines,
                    const std::function<FrameTableOptions()>& options);

}  // namespace clockhand
