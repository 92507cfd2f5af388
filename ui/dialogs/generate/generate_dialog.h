#pragma once

#include <map>
#include <string_view>

#include <QDialog>

#include "core/trace/generate/recipe.h"
#include "core/trace/trace.h"
#include "ui/model/background_job.h"

class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QLabel;

namespace clockhand {

class Loader;

// Asks for a recipe, shows how its trace begins, generates it in the background and hands it to the
// loader. It keeps its settings between showings.
class GenerateDialog : public QDialog {
 public:
  GenerateDialog(Loader& loader, QWidget* parent);

  void reject() override;

 private:
  QWidget* newButtons();
  void addField(std::string_view setting, const QString& name, double least, double most,
                double value, int decimals = 0);
  Recipe recipe() const;
  void showKind();
  void showPreview();
  void generate();
  void save();
  void complain(const QString& message);

  Loader& loader_;
  BackgroundJob job_;
  BackgroundJob previewJob_;
  QFormLayout* form_;
  QComboBox* kind_;
  QLabel* summary_;
  std::map<std::string_view, QDoubleSpinBox*> fields_;  // By the names of PatternInfo::uses().
  QLabel* preview_;
  QLabel* command_;
  QLabel* problem_;
  Recipe defaults_;  // Those of the kind on show.
};

}  // namespace clockhand
