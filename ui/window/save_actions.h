#pragma once

#include <QObject>

#include "core/system/files.h"
#include "ui/model/document.h"

class QWidget;

namespace clockhand {

class Recovery;

// Save, Save as, and the question before quitting. It also keeps whatever the window writes from
// replacing a file that the document comes from.
class SaveActions : public QObject {
  Q_OBJECT

 public:
  SaveActions(Document& document, Recovery& recovery, QWidget& window);

  void save() { write(document_.scenario(), *document_.identity(), false); }
  void saveAs() { write(document_.scenario(), *document_.identity(), true); }
  // Asks only about work of which no copy can be kept. False if the window must stay open.
  bool mayQuit();

 Q_SIGNALS:
  void saved(const QString& message);
  void failed(const QString& message);

 private:
  // False if it was cancelled or has failed.
  bool write(const Scenario& scenario, const Document::Identity& identity, bool asksForName);
  // Where Save and Save as write; empty if the user cancels.
  QString ownPath(const Scenario& scenario, const Document::Identity& identity);
  QString askForPath(const Scenario& scenario, const QString& last);
  void protectDocument();

  Document& document_;
  Recovery& recovery_;
  QWidget& window_;
  ProtectedInputs inputs_;
};

}  // namespace clockhand
