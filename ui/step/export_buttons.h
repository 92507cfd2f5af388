#pragma once

#include <QWidget>

#include "core/report/frame_table.h"
#include "ui/export/drawing.h"

class QPushButton;

namespace clockhand {

class Stepper;
class Workspace;

// Copy and Export, for the active pane's frame table, the stages and the panes' results.
class ExportButtons : public QWidget {
 public:
  ExportButtons(const Workspace& workspace, const Stepper& stepper);

  void offerExports();
  void copyFrameTable();

 private:
  const TimelinePtr& timeline() const;
  FrameTableOptions tableOptions() const;
  Table results() const;
  Drawing stage() const;

  const Workspace& workspace_;
  const Stepper& stepper_;
  QPushButton* export_;
  QAction* copyAsTable_ = nullptr;
};

}  // namespace clockhand
