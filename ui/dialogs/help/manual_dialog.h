#pragma once

#include <QDialog>

class QListWidget;

namespace clockhand {

// The pages of docs/, which are built into the program, beside the README's list of them.
class ManualDialog : public QDialog {
 public:
  explicit ManualDialog(QWidget* parent);

  // `link` is as the pages write it: "traces.md", or "traces.md#limits".
  void present(const QString& link);

 private:
  class Reader;

  void follow(const QString& link);

  QListWidget* pages_;
  Reader* reader_;
};

}  // namespace clockhand
