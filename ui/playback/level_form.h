#pragma once

#include <functional>
#include <optional>

#include <QWidget>

#include "core/scenario/hierarchy_settings.h"

class QLabel;
class QLineEdit;

namespace clockhand {

class Document;
class OptionsForm;
class PolicyButton;

// The policy, the size and the options of one further level of the document, or without an `index`
// of its TLB. It shows only while the document has that.
class LevelForm : public QWidget {
 public:
  LevelForm(Document& document, std::optional<std::size_t> index);

 private:
  const LevelSettings* level() const;  // Null if there is none.
  void edit(const std::function<void(LevelSettings&)>& change);
  void remove();
  void showSettings();

  Document& document_;
  std::optional<std::size_t> index_;
  QString title_;
  PolicyButton* policy_;
  QLineEdit* size_;
  OptionsForm* options_;
  QLabel* problem_;
};

}  // namespace clockhand
