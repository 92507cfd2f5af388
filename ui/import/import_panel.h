#pragma once

#include <QDialog>

#include "ui/common/background_job.h"

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;

namespace clockhand {

class LinesTable;
class Loader;
struct InputPreview;
struct Reading;

// Shows how the loader's latest input was read, and reads it again when the user changes the
// format, the page size or the column. It is not modal.
class ImportPanel : public QDialog {
 public:
  ImportPanel(Loader& loader, QWidget* window);

  // Brings it to the front.
  void present();

  // A button that presents the panel, and shows while there is an input that it could read again.
  QPushButton* newButton();

 private:
  void layOut();
  void showReading(const Reading& reading);
  void showFailure(const QString& message);
  void showNoInput();
  void showRequest(bool isScenario);
  void loadPreview();
  void showPreview(const InputPreview& preview);
  void showColumns(const std::vector<std::string>& columns);
  void readAgain();

  Loader& loader_;
  BackgroundJob previewJob_;
  QLabel* source_;
  QComboBox* format_;
  QLineEdit* pageSize_;
  QComboBox* column_;
  QLabel* counts_;
  QLabel* notes_;
  QLabel* problem_;
  LinesTable* lines_;
  bool adjustable_ = false;  // The input can be read again, with other options.
};

}  // namespace clockhand
