#pragma once

#include <functional>

#include <QDialog>

#include "core/trace/start_table.h"

class QCheckBox;
class QLabel;
class QSpinBox;

namespace clockhand {

class Document;
class StartGrid;

// The document's starting table, to type or paste into. The caches follow each change; a mistake
// stays in its cell, and the last good table stays in force. It opens on
// Document::startTableWanted, and with the TLB's table on tlbTableWanted.
class StartDialog : public QDialog {
 public:
  StartDialog(Document& document, QWidget* window);

  bool hasMistake() const { return unused_; }
  // These ask first if the table has a mistake.
  void closeThen(const std::function<void()>& then);
  void reject() override {
    closeThen([] {});
  }

 private:
  void present(const QString& pasted, bool ofTlb);
  void useForTlb(const std::function<StartTable()>& read, const QString& notes);
  void showDocument();
  void showTable();
  void paste(const QString& text);
  void useGrid();
  void use(const std::function<StartTable()>& read, bool setsFrames, const QString& notes);
  void say(const QString& problem, const QString& notes = {});

  Document& document_;
  QLabel* intro_;
  StartGrid* grid_;
  QSpinBox* frames_;
  QCheckBox* fromZero_;
  QLabel* emptyFrames_;
  QLabel* notes_;
  QLabel* problem_;
  TracePtr shown_;  // The start that the grid was filled from, or that it made.
  bool ofTlb_ = false;
  StartTable shownOfTlb_;
  bool unused_ = false;  // The grid has a mistake, so it is ahead of the document.
};

// Whether text that was pasted into the window is an exam's table, and so not a trace.
bool isStartTable(const QString& text);

}  // namespace clockhand
