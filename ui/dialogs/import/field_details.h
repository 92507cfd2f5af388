#pragma once

#include <QWidget>

#include "core/trace/input_grid.h"

namespace clockhand {

// Edits the details of the fields: the base of the pages, and the meaning of each operation's word.
class FieldDetails : public QWidget {
  Q_OBJECT

 public:
  FieldDetails();

  // It hides if there are no fields.
  void showFields(const Fields& fields, const InputGrid& input);

 Q_SIGNALS:
  void edited(const clockhand::Fields& fields);

 private:
  QWidget* newBaseField(std::size_t column);
  QWidget* newMeaningField(std::size_t column, const OperationWord& word);

  Fields fields_;
  QWidget* content_ = nullptr;
};

}  // namespace clockhand
