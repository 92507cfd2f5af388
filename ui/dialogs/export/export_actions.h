#pragma once

#include <functional>
#include <optional>
#include <vector>

#include <QString>

#include "core/report/frame_table.h"
#include "ui/render/drawing.h"

class QMenu;
class QWidget;

// Export and copy for the window. Each tells the user itself that it is done, or why it failed.
namespace clockhand {

// These ask for a file, its format and a picture's size in one dialog. `name` is the suggested
// file name, without an ending.
void exportTable(QWidget* parent, const Table& table, const QString& name = "table");
// With `data` the table formats are offered too, and write that.
void exportDrawing(QWidget* parent, const Drawing& drawing, const QString& name = "figure",
                   const std::optional<Table>& data = std::nullopt);
// The tables of one or more caches. Also asks for the steps, starting from those of `options`, and
// writes in the background.
void exportFrameTable(QWidget* parent, std::vector<TimelinePtr> timelines,
                      FrameTableOptions options, const QString& name = "frame-table");
// The same for the animation of these panes, whose steps it offers from `position` if they are
// many.
void exportAnimation(QWidget* parent, std::vector<TimelinePtr> timelines, Position position,
                     const QString& traceName);

// Pastes as a table into a word processor or a spreadsheet.
void copyTable(QWidget* parent, const Table& table);
void copyDrawing(QWidget* parent, const Drawing& drawing);

// Adds "As a table", an item for each format and "As a picture". `table` is called on a click,
// and may throw an Error.
void addCopyActions(QMenu& menu, QWidget* parent, const std::function<Table()>& table);
// The same for a frame table. Each format gives the text that exportFrameTable() would write.
void addCopyActions(QMenu& menu, QWidget* parent,
                    const std::function<std::vector<TimelinePtr>()>& timelines,
                    const std::function<FrameTableOptions()>& options);

}  // namespace clockhand
