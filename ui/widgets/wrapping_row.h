#pragma once

#include "ui/widgets/layouts.h"

namespace clockhand {

// A row of controls that goes on in a new line where it lacks room, so that none is cut short.
// Within a line, stretches and controls that expand share the spare width.
class WrappingRow : public QLayout {
 public:
  // Of the parts, it takes widgets and spareRoom.
  explicit WrappingRow(const std::vector<BoxPart>& parts = {}, int spacing = cardGap);
  ~WrappingRow() override { qDeleteAll(items_); }

  void add(const std::vector<BoxPart>& parts);

  void addItem(QLayoutItem* item) override { items_.push_back(item); }
  int count() const override { return static_cast<int>(items_.size()); }
  QLayoutItem* itemAt(int index) const override { return items_.value(index); }
  QLayoutItem* takeAt(int index) override;
  Qt::Orientations expandingDirections() const override { return Qt::Horizontal; }
  bool hasHeightForWidth() const override { return true; }
  int heightForWidth(int width) const override;
  QSize sizeHint() const override;
  QSize minimumSize() const override;
  void setGeometry(const QRect& rect) override;

 private:
  // Returns the height taken. Moves the items only if `place` is set.
  int arrange(const QRect& rect, bool place) const;

  QList<QLayoutItem*> items_;
};

}  // namespace clockhand
