#pragma once

#include <QObject>

#include "core/system/files.h"
#include "ui/model/recovery.h"

class QWidget;

namespace clockhand {

// Save, Save as, and the question before quitting. It also keeps whatever the window writes from
// replacing a file that the document comes from.
class SaveActions : public QObject {
  Q_OBJECT

 public:
  SaveActions(Document& document, Recovery& recovery, QWidget& window);

  void save() { saveWork(openWork(), false); }
  void saveAs() { saveWork(openWork(), true); }
  // False if there is work of which no copy can be kept. Then it asks about that work, and closes
  // the window again once all of it is saved or discarded.
  bool mayQuit();

 Q_SIGNALS:
  void saved(const QString& message);
  void failed(const QString& message);

 private:
  Recovery::Copy openWork() const;
  void askAndQuit(std::vector<Recovery::Copy> unkept);
  // `then` follows only if the work was saved.
  void saveWork(
      const Recovery::Copy& work, bool asksForName, const std::function<void()>& then = [] {});
  bool write(const Recovery::Copy& work, const QString& path);
  void protectDocument();

  Document& document_;
  Recovery& recovery_;
  QWidget& window_;
  ProtectedInputs inputs_;
  bool quitting_ = false;
};

}  // namespace clockhand
