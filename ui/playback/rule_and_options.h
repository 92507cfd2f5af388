#pragma once

#include <QWidget>

class QAction;
class QCheckBox;
class QLabel;
class QPushButton;
class QScrollArea;
class QSpinBox;
class QTabBar;

namespace clockhand {

class OptionsForm;
class Playback;
class RuleScroller;

// Two tabs: the active pane's rule, and its options.
class RuleAndOptions : public QWidget {
 public:
  // `start` stands among the options; it may be null.
  explicit RuleAndOptions(Playback& playback, QWidget* start = nullptr);

  const QTabBar& tabs() const { return *tabs_; }
  // The height at which all of the present tab shows.
  int wantedHeight(int width) const;
  // The height at which the lit line of the rule shows, all through the present step.
  int leastRuleHeight(int width) const;
  // For the Go menu.
  QAction* switchAction() const { return switchAction_; }

 private:
  void showSettings();

  Playback& playback_;
  QTabBar* tabs_;
  RuleScroller* rule_;
  QScrollArea* settings_ = nullptr;
  OptionsForm* options_;
  QSpinBox* frames_;
  QWidget* framesRow_;
  QCheckBox* unlimited_;
  QLabel* none_;
  QPushButton* usualPolicy_;
  bool hasStart_;
  QAction* switchAction_ = nullptr;
};

}  // namespace clockhand
