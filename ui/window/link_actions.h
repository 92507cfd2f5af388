#pragma once

#include <QObject>

class QWidget;

namespace clockhand {

class Document;
class Recovery;

// Makes links to the document, and tells the host how to open the document again.
class LinkActions : public QObject {
  Q_OBJECT

 public:
  LinkActions(Document& document, const Recovery& recovery, QWidget& window);

  void copyLink();
  void askForSite();

 Q_SIGNALS:
  void copied(const QString& message);
  void failed(const QString& message);

 private:
  Document& document_;
  QWidget& window_;
};

}  // namespace clockhand
