#pragma once

#include <optional>

#include <QDialog>

#include "core/trace/input_grid.h"
#include "ui/model/background_job.h"
#include "ui/model/loader.h"

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;

namespace clockhand {

class FieldDetails;
class ImportGrid;

// Shows how the loader's latest input was read, and reads it again when the user changes an
// option. It is not modal, and opens by itself for rows that cannot be read without the user.
class ImportPanel : public QDialog {
 public:
  ImportPanel(Loader& loader, QWidget* window);

  // Brings it to the front.
  void present();

  // A button that presents the panel, and shows while there is an input that it could read again.
  QPushButton* newOpeningButton();

 private:
  void layOut();
  void showReading(const Reading& reading);
  void showFailure(const QString& message);
  void showNoInput();
  void showRequest(bool isScenario);
  void loadGrid();
  void showGrid();

  // Reads the input again with what `change` makes of the options. It may throw an Error.
  void changeOptions(const std::function<void(ReadOptions&)>& change, Undo undo = Undo::own);
  void setFields(const Fields& fields);
  void setTypedOptions();

  Loader& loader_;
  BackgroundJob gridJob_;
  QLabel* source_;
  QComboBox* format_;
  QLineEdit* pageSize_;
  QComboBox* encoding_;
  QLineEdit* lines_;
  QLabel* counts_;
  QLabel* notes_;
  QLabel* problem_;
  FieldDetails* details_;
  ImportGrid* grid_;
  QLineEdit* flags_;
  QPushButton* copy_;

  bool adjustable_ = false;         // The input can be read again, with other options.
  std::optional<Reading> reading_;  // Unless it failed.
  InputGrid input_;
  Fields fields_;  // As shown. They lack a page while the user is choosing.
};

}  // namespace clockhand
