#include "ui/pages/step/export_buttons.h"

#include <algorithm>

#include <QMenu>

#include "core/base/text.h"
#include "core/report/narration/step_words.h"
#include "core/report/results.h"
#include "ui/dialogs/export/export_actions.h"
#include "ui/playback/playback.h"
#include "ui/render/stage/stage_drawing.h"
#include "ui/render/tape.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

ExportButtons::ExportButtons(Playback& playback)
    : document_(playback.document()),
      stepper_(playback.stepper()),
      export_(newMenuButton({"Export"})) {
  // While the stepper is behind the document, its runs would go out under the wrong name.
  const auto upToDate = [&playback](auto make) {
    return [&playback, make] {
      awaitResult(playback.runner());
      return make();
    };
  };
  const auto active = upToDate([this] { return std::vector{stepper_.timeline()}; });
  const auto all = upToDate([this] { return stepper_.timelines(); });
  const auto options = upToDate([this] { return tableOptions(); });
  const auto picture = upToDate([this] { return stage(); });
  const auto totals = upToDate([this] { return results(); });
  const QString allTitle = "All compared frame tables";
  QPushButton* copy = newMenuButton({"Copy"});
  QMenu* copies = copy->menu();
  QAction* heading = copies->addSection("Frame table");
  addCopyActions(*copies, this, active, options);
  copyAsTable_ = copies->actions().at(1);  // The first after the heading.
  copies->addSection("Other");
  QMenu* copiesOfAll = copies->addMenu(allTitle);
  addCopyActions(*copiesOfAll, this, all, options);
  copies->addAction("The cache as a picture", this, [=, this] { copyDrawing(this, picture); });
  copies->addAction("The results as a table", this, [=, this] { copyTable(this, totals); });

  QMenu* exports = export_->menu();
  const auto offer = [this, exports](const QString& title, const std::function<void()>& work) {
    return exports->addAction(title + "…", this, [this, work] { attemptExport(this, work); });
  };
  offer("Frame table", [=, this] { exportFrameTable(this, active(), options()); });
  QAction* exportAll =
      offer(allTitle, [=, this] { exportFrameTable(this, all(), options(), "frame-tables"); });
  offer("Picture of the cache", [=, this] { exportDrawing(this, picture, "cache"); });
  offer("Animation",
        [=, this] { exportAnimation(this, all(), stepper_.position(), document_.name()); });
  offer("Results of the whole trace", [=, this] { exportTable(this, totals, "results"); });
  laidOut(this, newRow({copy, export_}, 4));
  setEnabled(false);
  connect(&stepper_, &Stepper::timelinesChanged, this, [=, this] {
    setEnabled(true);
    heading->setText(plainMenuText("Frame table of " + qs(stepper_.timeline()->spec().title())));
    for (QAction* action : {copiesOfAll->menuAction(), exportAll})
      action->setVisible(stepper_.timelines().size() > 1);
  });
}

void ExportButtons::offerExports() {
  if (!isEnabled()) return;
  export_->menu()->popup(window()->geometry().center());
  export_->menu()->setActiveAction(export_->menu()->actions().front());
}

void ExportButtons::copyFrameTable() {
  if (isEnabled()) copyAsTable_->trigger();
}

// A classroom string whole, and of a longer trace the steps that lead up to the position: fewer of
// them in a large cache, whose rows should not be repeated in a second block.
FrameTableOptions ExportButtons::tableOptions() const {
  const bool large = std::ranges::any_of(stepper_.timelines(), [](const TimelinePtr& timeline) {
    return std::min(timeline->frameCount(), timeline->trace().pageCount()) > 16;
  });
  const Position longestWhole = large ? 40 : 200;
  const Position excerpt = large ? 5 : 20;
  FrameTableOptions options{.traceName = document_.name().toStdString()};
  if (stepper_.length() > longestWhole) {
    options.end = std::max(stepper_.position(), excerpt);
    options.begin = options.end - excerpt;
  }
  return options;
}

Table ExportButtons::results() const {
  const std::string name = document_.name().toStdString();
  std::vector<Result> rows;
  for (const TimelinePtr& run : stepper_.timelines()) {
    rows.push_back({name, run->spec(), run->frames(), run->totals()});
  }
  Table table = resultsTable(rows).whole();
  table.caption = traceCaption(name, stepper_.trace(), stepper_.timeline()->spec().hierarchy());
  return table;
}

Drawing ExportButtons::stage() const {
  const Trace& trace = stepper_.trace();
  const Position position = stepper_.position();
  QString caption = position == 0
                        ? "At the start"
                        : qs("At " + stepNumber(trace, position - 1) + " of " +
                             grouped(trace.length()) + " (" + stepText(trace, position - 1) + ")");
  if (!document_.name().isEmpty()) caption.prepend(document_.name() + ". ");
  return stageDrawing(stepper_.animations(), stepper_.substep(), caption);
}

}  // namespace clockhand
