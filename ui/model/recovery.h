#pragma once

#include <functional>
#include <map>
#include <memory>
#include <vector>

#include <QDateTime>
#include <QLockFile>
#include <QTimer>

#include "ui/model/background_job.h"
#include "ui/model/document.h"

namespace clockhand {

// Keeps a copy of each document with unsaved work in the user's data folder, so that quitting or a
// crash loses nothing. A copy stays until its work is saved or continued, or the user deletes it.
class Recovery : public QObject {
 public:
  struct Work {
    QString path;  // Of a scenario file.
    QString name;
    QDateTime time;
  };
  // The work of one document of this window.
  struct Copy : Work {
    Scenario scenario;     // As Save would write it.
    Scenario continued;    // With what else it needs to look the same when it is opened.
    QStringList details;   // For the file beside it.
    bool lasting = false;  // It stays when another document is opened.
    bool waiting = false;  // For the background job.
    bool written = false;
    QString problem;  // Why it is not written.
    std::shared_ptr<Document::Identity> identity;
  };

  Recovery(Document& document, QObject* parent);

  // The path of the open document's copy; empty if it needs none.
  QString openCopy() const;
  // All but the open document and the work of other windows on this computer, the newest first.
  std::vector<Work> earlierWork() const;
  void remove(const QString& path);
  bool holds(const QString& path) const;
  // For earlier work that has become the open document. It is deleted once that has its own copy.
  void takeOver(const QString& path);
  // Brings every copy up to date, and returns those that cannot be written.
  std::vector<Copy> writeNow();

 private:
  void notice();
  void writeInBackground();
  void store(Copy& copy, const std::function<std::string()>& text);

  Document& document_;
  QString folder_;
  QString prefix_;  // Of this window's files.
  QLockFile lock_;
  QTimer delay_;
  BackgroundJob job_;
  std::map<std::shared_ptr<Document::Identity>, Copy> copies_;
  int files_ = 0;
};

}  // namespace clockhand
