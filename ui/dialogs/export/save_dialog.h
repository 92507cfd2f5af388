#pragma once

#include <functional>
#include <optional>
#include <string>

#include <QFileDialog>
#include <QSpinBox>

#include "core/report/tables/table.h"
#include "core/trace/trace.h"
#include "ui/render/drawing.h"
#include "ui/widgets/layouts.h"

class QCheckBox;
class QDoubleSpinBox;
class QLineEdit;
class QSpinBox;

namespace clockhand {

// Two boxes for a range of steps, which may be typed either way round.
struct StepRangeBoxes {
  StepRangeBoxes(Position from, Position until, Position length);

  Position begin() const { return std::min(first->value(), last->value()) - 1; }
  Position end() const { return std::max(first->value(), last->value()); }

  QSpinBox* first;
  QSpinBox* last;
};

// Asks for a file and its format and, for a picture, its size on paper, all at once. It starts
// from the folder, format and DPI of the last export.
class SaveDialog : public QFileDialog {
 public:
  enum class Formats : std::uint8_t {
    tablesFirst,
    picturesFirst,
    picturesOnly,
    animations,
    folders,
    documents
  };

  // `shape` is the drawing, if that is known yet; without it only the width can be set.
  SaveDialog(QWidget* parent, const QString& name, Formats formats, const Drawing* shape);

  // A row of further choices.
  void addRow(const QString& label, const std::vector<BoxPart>& parts);

  // For the choices of captioning(). Only a chart of a trace has facts.
  void addCaptionRow(bool hasFacts);

  // Once accepted. The path ends as one of the formats does.
  std::string path() const;
  PictureOptions pictureOptions() const;
  Captioning captioning() const;

  void accept() override;

 protected:
  QString chosenEnding() const;
  // Calls `act` at once, and whenever chosenEnding() may have changed.
  void onEndingChanged(const std::function<void()>& act);

 private:
  void addSizeRow(const Drawing* shape);
  // A side follows the other, unless the drawing can be reshaped and both have been set.
  void linkSides(QSizeF size, bool reshapes);
  void enableSizeFields();
  void nameTableOrChart();

  QString formatKey_;
  QStringList endings_;  // In the order of the filters.
  QLineEdit* name_;
  QDoubleSpinBox* width_ = nullptr;
  QDoubleSpinBox* height_ = nullptr;
  QSpinBox* dpi_ = nullptr;
  QCheckBox* caption_ = nullptr;
  QCheckBox* facts_ = nullptr;
  QCheckBox* narrow_ = nullptr;
  QLineEdit* label_ = nullptr;
  bool widthSet_ = false;
  bool heightSet_ = false;
};

}  // namespace clockhand
