#pragma once

#include <QList>
#include <QWidget>

#include "core/trace/reference.h"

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
  Q_OBJECT

 public:
  explicit HandControls(DiskSession& session);

  // For the page's Go menu, which is what makes their shortcuts work.
  const QList<QAction*>& menuActions() const { return menuActions_; }

 Q_SIGNALS:
  // Empty when the mistake has been mended.
  void problem(const QString& message);

 private:
  void perform(Op op);
  void complain(const QString& message);

  DiskSession& session_;
  QLineEdit* block_;
  QList<QAction*> menuActions_;
};

}  // namespace clockhand
