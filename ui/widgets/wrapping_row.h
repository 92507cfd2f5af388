#pragma once

#include <vector>

#include <QLayout>

namespace clockhand {

// A row of controls that goes on in a new line where it lacks room, so that none is cut short.
// Within a line, stretches and controls that expand share the spare width.
class WrappingRow : public QLayout {
 public:
  explicit WrappingRow(QWidget* parent = nullptr);
  ~WrappingRow() override;

  // Widgets that stay in one line, such as a label and its field. Returns what holds them.
  QWidget* addGroup(const QList<QWidget*>& widgets);
  void addStretch();

  void addItem(QLayoutItem* item) override { items_.push_back(item); }
  int count() const override { return static_cast<int>(items_.size()); }
  QLayoutItem* itemAt(int index) const override;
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

  std::vector<QLayoutItem*> items_;
};

}  // namespace clockhand
