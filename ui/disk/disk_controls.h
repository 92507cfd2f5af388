#pragma once

#include <QList>
#include <QWidget>

#include "core/trace/reference.h"

class QLabel;
class QLineEdit;

namespace clockhand {

class DiskSession;

// The workload, the cache and the disk.
class SettingsBar : public QWidget {
 public:
  explicit SettingsBar(DiskSession& session);

 private:
  QWidget* newSourceBox();
  QWidget* newModelButton();

  DiskSession& session_;
};

// Read, Write, Sync and Flush, each put in after the step on show.
class HandControls : public QWidget {
 public:
  explicit HandControls(DiskSession& session);

  // For the page's Go menu, which is what makes their shortcuts work.
  const QList<QAction*>& menuActions() const { return menuActions_; }

 private:
  void perform(Op op);
  // In the prompt's place, so that the buttons stand still. An empty one brings the prompt back.
  void complain(const QString& message);

  DiskSession& session_;
  QLabel* prompt_;
  QLineEdit* block_;
  QList<QAction*> menuActions_;
};

}  // namespace clockhand
