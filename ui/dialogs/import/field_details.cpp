#include "ui/dialogs/import/field_details.h"

#include <algorithm>

#include <QApplication>

#include "core/base/lists.h"
#include "ui/widgets/widgets.h"
#include "ui/widgets/wrapping_row.h"

namespace clockhand {

FieldDetails::FieldDetails() {
  laidOut(this, newColumn({}));
  hide();
}

void FieldDetails::showFields(const Fields& fields, const InputGrid& input) {
  fields_ = fields;
  const QWidget* focused = QApplication::focusWidget();
  const QString focusedName = focused && isAncestorOf(focused) ? focused->accessibleName() : "";
  auto* row = new WrappingRow;
  discard(std::exchange(content_, laidOut(new QWidget, row)));
  if (referenceField(fields) < fields.size()) row->addWidget(newBaseField(referenceField(fields)));
  if (const auto op = fieldWith(fields, FieldRole::op)) {
    std::vector<OperationWord> words;
    if (*op < input.columnCount()) words = input.operations[*op].words;
    for (const OperationWord& own : fields[*op].words) {
      if (!contains(words, own.word, &OperationWord::word)) words.push_back(own);
    }
    for (const OperationWord& word : words) row->addWidget(newMeaningField(*op, word));
  }
  layout()->addWidget(content_);
  content_->show();
  setVisible(row->count() > 0);
  for (QComboBox* box : content_->findChildren<QComboBox*>()) {
    if (box->accessibleName() == focusedName) box->setFocus();
  }
}

QWidget* FieldDetails::newBaseField(std::size_t column) {
  const bool isPage = fields_[column].role == FieldRole::page;
  // In the order of Base.
  QComboBox* box = newComboBox("Base", {"as they look", "decimal", "hexadecimal", "binary"});
  if (isPage) box->addItem("names");
  box->setCurrentIndex(static_cast<int>(fields_[column].base));
  connect(box, &QComboBox::activated, this, [this, column](int base) {
    Fields fields = fields_;
    fields[column].base = static_cast<Base>(base);
    Q_EMIT edited(fields);
  });
  return labelled(isPage ? "Pages are" : "Addresses are", box);
}

QWidget* FieldDetails::newMeaningField(std::size_t column, const OperationWord& word) {
  constexpr int mostShown = 16;
  QComboBox* box = newComboBox("Meaning of " + qs(word.word), qs(meaningNames()));
  box->setPlaceholderText("choose…");
  const auto meaning = fields_[column].meaningOf(word.word);
  box->setCurrentIndex(meaning ? static_cast<int>(*meaning) : -1);
  connect(box, &QComboBox::activated, this, [this, column, text = word.word](int chosen) {
    Fields fields = fields_;
    Field& field = fields[column];
    std::erase_if(field.words, [&](const OperationWord& own) { return own.word == text; });
    if (field.meaningOf(text) != static_cast<Meaning>(chosen)) {
      field.words.push_back({text, static_cast<Meaning>(chosen)});
    }
    Q_EMIT edited(fields);
  });
  return labelled("“" + qs(word.word).left(mostShown) + "” means", box);
}

}  // namespace clockhand
