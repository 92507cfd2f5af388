#pragma once

#include "core/trace/reference.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

class CountersView;
class Playback;
class StageView;
class Stepper;
class Document;

// One of the document's panes: its policy, its counters and its stage. It is made for
// the number of panes that the document has at the time.
class PaneCard : public Card {
  Q_OBJECT

 public:
  PaneCard(Playback& playback, std::size_t index);

  StageView& stage() const { return *stage_; }

 Q_SIGNALS:
  void pageClicked(clockhand::PageId page);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  void closePane();
  void showSettings();
  void showStep();
  void showCounters();
  bool hasRun() const;

  Document& document_;
  Stepper& stepper_;
  std::size_t index_;
  bool alone_;
  QLabel* frames_;  // Shown when the panes differ in size.
  CountersView* counters_;
  StageView* stage_;
};

// Adds a pane with a policy that none has yet, if there is room for one.
void addPane(Document& document);

}  // namespace clockhand
