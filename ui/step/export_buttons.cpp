#include "ui/step/export_buttons.h"

#include <algorithm>

#include <QBoxLayout>
#include <QMenu>
#include <QPushButton>

#include "core/base/text.h"
#include "core/report/results.h"
#include "ui/common/widgets.h"
#include "ui/export/export_actions.h"
#include "ui/model/workspace.h"
#include "ui/playback/stepper.h"
#include "ui/playback/tape_view.h"
#include "ui/stage/stage_drawing.h"

namespace clockhand {

ExportButtons::ExportButtons(const Workspace& workspace, const Stepper& stepper)
    : workspace_(workspace),
      stepper_(stepper),
      export_(named(new QPushButton("Export"), "Export")) {
  auto* copies = new QMenu(this);
  copies->addSection("Frame table");
  addCopyActions(*copies, this, [this] { return frameTable(timeline(), tableOptions()); });
  copyAsTable_ = copies->actions().at(1);  // The first after the heading.
  copies->addSection("Other");
  copies->addAction("The stage as a picture", this, [this] { copyDrawing(this, stage()); });
  copies->addAction("The results as a table", this, [this] { copyTable(this, results()); });
  auto* copy = named(new QPushButton("Copy"), "Copy");
  copy->setMenu(copies);

  auto* exports = new QMenu(this);
  exports->addAction("Frame table…", this,
                     [this] { exportFrameTable(this, timeline(), tableOptions()); });
  exports->addAction("Stage picture…", this, [this] { exportDrawing(this, stage(), "stage"); });
  exports->addAction("Results of the whole trace…", this,
                     [this] { exportTable(this, results(), "results"); });
  export_->setMenu(exports);

  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(4);
  layout->addWidget(copy);
  layout->addWidget(export_);
  setEnabled(false);
  connect(&stepper, &Stepper::timelinesChanged, this, [this] { setEnabled(true); });
}

void ExportButtons::offerExports() {
  if (!isEnabled()) return;
  export_->menu()->popup(window()->geometry().center());
  export_->menu()->setActiveAction(export_->menu()->actions().front());
}

void ExportButtons::copyFrameTable() {
  if (isEnabled()) copyAsTable_->trigger();
}

const TimelinePtr& ExportButtons::timeline() const {
  return stepper_.timelines()[stepper_.active()];
}

// A classroom string whole, and of a longer trace the steps that lead up to the position: fewer of
// them in a large cache, whose rows should not be repeated in a second block.
FrameTableOptions ExportButtons::tableOptions() const {
  const bool large = std::min(timeline()->frames(), stepper_.trace().pageCount()) > 16;
  const Position longestWhole = large ? 40 : 200;
  const Position excerpt = large ? 5 : 20;
  FrameTableOptions options{.traceName = workspace_.name().toStdString()};
  if (stepper_.length() > longestWhole) {
    options.end = std::max(stepper_.position(), excerpt);
    options.begin = options.end - excerpt;
  }
  return options;
}

Table ExportButtons::results() const {
  const std::string name = workspace_.name().toStdString();
  std::vector<Result> rows;
  for (const TimelinePtr& run : stepper_.timelines()) {
    rows.push_back({name, run->spec(), run->frames(), run->totals()});
  }
  Table table = resultsTable(rows);
  table.caption = traceCaption(name, stepper_.trace());
  return table;
}

Drawing ExportButtons::stage() const {
  const Trace& trace = stepper_.trace();
  const Position position = stepper_.position();
  std::vector<StoryPtr> stories;
  stories.reserve(stepper_.timelines().size());
  for (std::size_t pane = 0; pane < stepper_.timelines().size(); ++pane)
    stories.push_back(stepper_.story(pane));
  QString caption = position == 0
                        ? "At the start"
                        : QString("At %1 %2 of %3 (%4)")
                              .arg(qs(stepNoun(trace)), qs(grouped(position)),
                                   qs(grouped(trace.length())), stepText(trace, position - 1));
  if (!workspace_.name().isEmpty()) caption.prepend(workspace_.name() + ". ");
  return stageDrawing(stories, stepper_.beat(), caption);
}

}  // namespace clockhand
