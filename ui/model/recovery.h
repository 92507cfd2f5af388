#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include <QDateTime>
#include <QLockFile>
#include <QTimer>

#include "ui/model/background_job.h"
#include "ui/model/document.h"

namespace clockhand {

// Keeps copies of the open document, and of every other with unsaved changes, in the user's data
// folder, so that quitting or a crash loses nothing.
class Recovery : public QObject {
 public:
  struct Work {
    QString path;  // Of a scenario file.
    QString name;
    QDateTime time;
  };

  Recovery(const Document& document, QObject* parent);

  // What windows that have since closed left behind, the newest first.
  std::vector<Work> earlierWork() const;
  bool holds(const QString& path) const;
  // Deletes earlier work that has become the open document, once that has its own copy.
  void takeOver(const QString& path);
  // Writes what is waiting to be written. Returns false if the folder does not take it.
  bool writeNow();

 private:
  struct Copy {
    QString path;
    QString name;
    bool unsaved = false;
    std::optional<Scenario> waiting;
    int number = 0;  // Counts the values of `waiting`.
  };

  void notice();
  void writeInBackground();
  bool store(Copy& copy, const std::string& text);

  const Document& document_;
  QString folder_;
  QString prefix_;  // Of this window's files.
  QLockFile lock_;
  QTimer delay_;
  BackgroundJob job_;
  std::map<std::shared_ptr<Document::Identity>, Copy> copies_;
  int files_ = 0;
};

}  // namespace clockhand
