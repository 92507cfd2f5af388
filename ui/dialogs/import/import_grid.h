#pragma once

#include <vector>

#include <QTableWidget>

#include "core/trace/input_grid.h"

class QComboBox;

namespace clockhand {

// An input's first lines split into fields, each line beside the references that it became.
// Above each field stands its role. A click in the First or Last column sets the lines to read.
class ImportGrid : public QTableWidget {
  Q_OBJECT

 public:
  ImportGrid();

  // `fields` is empty if the input was not read by roles, and `reading` null if it was not read.
  void showInput(const InputGrid& input, const Fields& fields, LineRange lines,
                 const Reading* reading);

 Q_SIGNALS:
  void roleChosen(std::size_t column, clockhand::FieldRole role);
  void linesChosen(clockhand::LineRange lines);

 protected:
  void keyPressEvent(QKeyEvent* event) override;
  void updateGeometries() override;

 private:
  void showRoles(std::size_t count, const Fields& fields);
  void showLine(int row, const InputGrid::Line& line, const QString& steps);
  void placeRoles();
  void markLine(int row, int column);

  std::vector<QComboBox*> roles_;  // In the header. Those past the last field are hidden.
  std::size_t fieldCount_ = 0;
  LineRange lines_;
};

}  // namespace clockhand
