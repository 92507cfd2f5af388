#pragma once

#include <QWidget>

#include "core/report/frame_table/frame_table.h"
#include "ui/render/drawing.h"

class QPushButton;

namespace clockhand {

class Playback;
class Stepper;
class Document;

// Copy and Export, for the frame tables, the stages and the panes' results.
class ExportButtons : public QWidget {
 public:
  explicit ExportButtons(Playback& playback);

  void offerExports();
  void copyFrameTable();

 private:
  FrameTableOptions tableOptions() const;
  Table results() const;
  Drawing stage() const;

  const Document& document_;
  const Stepper& stepper_;
  QPushButton* export_;
  QAction* copyAsTable_ = nullptr;
};

}  // namespace clockhand
