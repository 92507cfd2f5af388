#pragma once

#include <functional>
#include <vector>

#include <QWidget>

#include "core/scenario/hierarchy_settings.h"

class QCheckBox;
class QComboBox;
class QGridLayout;
class QLabel;
class QLineEdit;
class QPushButton;

namespace clockhand {

class Document;
class LevelForm;

// The document's further levels, TLB, addresses and times. While it has none of these, there are
// only the buttons that add them. A mistake is marked in its field and is not passed on.
class HierarchyForm : public QWidget {
 public:
  explicit HierarchyForm(Document& document);

 private:
  // A line of the form, which shows only while it `matters`.
  struct Field {
    QWidget* label;
    QLineEdit* edit;
    std::function<QString()> value;
    std::function<bool()> matters;
  };

  // `take` may throw an Error.
  void addField(QWidget* label, const QString& name, const QString& example,
                std::function<QString()> value, const std::function<void(const std::string&)>& take,
                std::function<bool()> matters = {});
  void addAddressFields();
  void addTimeFields();
  void addLevel();
  void showSettings();
  const HierarchySettings& settings() const;

  Document& document_;
  LevelForm* tlb_;
  std::vector<LevelForm*> levels_;
  QPushButton* addLevel_;
  QPushButton* addTlb_;
  QPushButton* more_;
  QGridLayout* grid_;
  QComboBox* unit_;
  QCheckBox* translate_;
  QLabel* problem_;
  QWidget* details_ = nullptr;
  QLabel* hitTime_ = nullptr;  // Both labels' text depends on the hierarchy.
  QLabel* missTime_ = nullptr;
  std::vector<Field> fields_;
  std::vector<QLineEdit*> times_;  // In the order of timeNames.
  bool unfolded_ = false;
  bool typing_ = false;
};

}  // namespace clockhand
