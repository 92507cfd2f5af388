#pragma once

#include "core/practice/worksheet.h"
#include "ui/dialogs/export/save_dialog.h"

class QComboBox;
class QLabel;

namespace clockhand {

// Asks for the file of a class's worksheets, and for what they hold. It starts from `usual`.
class WorksheetDialog : public SaveDialog {
 public:
  WorksheetDialog(QWidget* parent, const WorksheetRequest& usual);

  // Throws a UsageError for a mistyped policy, but not once the dialog is accepted.
  WorksheetRequest request() const;
  const Paper& paper() const;

  void accept() override;

 private:
  QLineEdit* policies_;
  QSpinBox* frames_;
  QSpinBox* length_;
  QSpinBox* count_;
  QSpinBox* seed_;
  QComboBox* paper_;
  QLineEdit* title_;
  QLabel* problem_;
};

}  // namespace clockhand
