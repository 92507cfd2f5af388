#pragma once

#include <QWidget>

#include "ui/widgets/layouts.h"

class QPushButton;

namespace clockhand {

// A main part with a panel on its right, and a divider between them. Where the two lack room, the
// panel folds away behind a button, which then shows it over the right of the main part.
class FoldingPanel : public QWidget {
  Q_OBJECT

 public:
  // Widths are in ems: the least that the main part needs, and what the panel would like.
  // With 0 for the first, it never folds.
  FoldingPanel(QWidget* main, int mainWidth, QWidget* panel, int panelWidth, const QString& title);

  // Shows only while the panel is folded. The caller puts it where the panel does not cover it.
  QPushButton* button() const { return button_; }
  bool folded() const { return folded_; }
  // Brings the panel into view if it is folded.
  void reveal();
  // Beside the main part, the panel takes no more than this share of the width.
  void setPanelShare(double share);
  // For a main part of this many stages, and a panel of text. Both widths then follow the full
  // zoom.
  void setStageCount(int count);

  QSize minimumSizeHint() const override;

 Q_SIGNALS:
  void foldedChanged(bool folded);

 protected:
  bool event(QEvent* event) override;

 private:
  void arrange();

  Splitter* splitter_;
  QWidget* main_;
  QWidget* panel_;
  QPushButton* button_;
  int mainWidth_;
  int panelWidth_;
  double share_ = 0.4;
  int stageCount_ = 0;
  bool folded_ = false;
};

}  // namespace clockhand
