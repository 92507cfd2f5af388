#include "ui/dialogs/import/field_details.h"

#include <algorithm>

#include <QApplication>
#include <QComboBox>
#include <QVBoxLayout>

#include "ui/widgets/widgets.h"
#include "ui/widgets/wrapping_row.h"

namespace clockhand {

FieldDetails::FieldDetails() {
  newLayout<QVBoxLayout>(this, {}, 0);
  hide();
}

void FieldDetails::showFields(const Fields& fields, const InputGrid& input) {
  fields_ = fields;
  const QWidget* focused = QApplication::focusWidget();
  const QString focusedName = focused && isAncestorOf(focused) ? focused->accessibleName() : "";
  if (content_) {
    content_->hide();
    content_->deleteLater();  // One of its boxes may be sending its signal.
  }
  content_ = new QWidget;
  auto* row = new WrappingRow(content_);
  row->setContentsMargins({});
  row->setSpacing(cardGap);
  if (referenceField(fields) < fields.size()) addBase(*row, referenceField(fields));
  if (const auto op = fieldWith(fields, FieldRole::op)) {
    std::vector<OperationWord> words;
    if (*op < input.columnCount()) words = input.operations[*op].words;
    for (const OperationWord& own : fields[*op].words) {
      if (std::ranges::count(words, own.word, &OperationWord::word) == 0) words.push_back(own);
    }
    for (const OperationWord& word : words) addMeaning(*row, *op, word);
  }
  layout()->addWidget(content_);
  content_->show();
  setVisible(row->count() > 0);
  for (QComboBox* box : content_->findChildren<QComboBox*>()) {
    if (box->accessibleName() == focusedName) box->setFocus();
  }
}

void FieldDetails::addBase(WrappingRow& row, std::size_t column) {
  const bool isPage = fields_[column].role == FieldRole::page;
  auto* box = named(new QComboBox, "Base");
  box->addItems({"as they look", "decimal", "hexadecimal", "binary"});  // In the order of Base.
  if (isPage) box->addItem("names");
  box->setCurrentIndex(static_cast<int>(fields_[column].base));
  connect(box, &QComboBox::activated, this, [this, column](int base) {
    Fields fields = fields_;
    fields[column].base = static_cast<Base>(base);
    Q_EMIT edited(fields);
  });
  row.addGroup({mutedLabel(isPage ? "Pages are" : "Addresses are"), box});
}

void FieldDetails::addMeaning(WrappingRow& row, std::size_t column, const OperationWord& word) {
  constexpr int mostShown = 16;
  auto* box = named(new QComboBox, "Meaning of " + qs(word.word));
  for (const std::string& meaning : meaningNames()) box->addItem(qs(meaning));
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
  row.addGroup({mutedLabel("“" + qs(word.word).left(mostShown) + "” means"), box});
}

}  // namespace clockhand
