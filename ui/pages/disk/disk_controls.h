#pragma once

#include <QWidget>

#include "core/trace/reference.h"

class QLabel;
class QLineEdit;

namespace clockhand {

class DiskStepper;
class Document;

// Each of these shows a part of the document and edits it.
QWidget* newWorkloadBox(Document& document);
QWidget* newCountBox(Document& document);
QWidget* newDiskModelButton(Document& document);

// In place of the stage: why the open trace cannot run on the disk, and what can.
QWidget* newWorkloadOffer(Document& document, DiskStepper& disk);

// Read, Write, Sync and Flush, each put in after the step on show.
class HandControls : public QWidget {
 public:
  HandControls(Document& document, DiskStepper& disk);

  // For the page's Go menu, which is what makes their shortcuts work.
  const QList<QAction*>& menuActions() const { return menuActions_; }

 private:
  void perform(Op op);
  // Shows the message in place of the prompt, so the buttons do not move. "" restores the prompt.
  void complain(const QString& message);

  Document& document_;
  DiskStepper& disk_;
  QLabel* prompt_;
  QLineEdit* block_;
  QList<QAction*> menuActions_;
};

}  // namespace clockhand
