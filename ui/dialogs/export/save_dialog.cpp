#include "ui/dialogs/export/save_dialog.h"

#include <algorithm>
#include <climits>

#include <QAbstractItemView>
#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QRegularExpression>
#include <QRegularExpressionValidator>
#include <QSettings>
#include <QSpinBox>

#include "core/report/tables/table.h"
#include "core/system/platform.h"
#include "ui/render/animation/animation_file.h"
#include "ui/render/theme.h"
#include "ui/system/host.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

struct FileKind {
  std::string_view title;
  std::string_view ending;
};
// A browser can only download the zip archive.
constexpr FileKind folderFormats[] = {{"New folder", ""}, {"Zip archive", ".zip"}};
constexpr FileKind documentFormats[] = {{"PDF", ".pdf"}, {"LaTeX", ".tex"}};

QDoubleSpinBox* newLengthBox(const QString& name) {
  auto* box = named(new QDoubleSpinBox, name);
  box->setDecimals(1);
  box->setRange(PictureOptions::leastCm, PictureOptions::mostCm);
  box->setSuffix(" cm");
  return box;
}

QString formatKeyOf(SaveDialog::Formats formats) {
  if (formats == SaveDialog::Formats::animations) return "export/animationFormat";
  if (formats == SaveDialog::Formats::folders) return "export/folderFormat";
  if (formats == SaveDialog::Formats::documents) return "export/documentFormat";
  return formats == SaveDialog::Formats::tablesFirst ? "export/tableFormat"
                                                     : "export/pictureFormat";
}

QSpinBox* newStepBox(const QString& name, Position step, Position length) {
  const auto last = static_cast<int>(std::min<Position>(length, INT_MAX));
  QSpinBox* box = newSpinBox(name, 1, last, static_cast<int>(std::min<Position>(step, last)));
  box->setGroupSeparatorShown(true);
  return box;
}

}  // namespace

StepRangeBoxes::StepRangeBoxes(Position from, Position until, Position length)
    : first(newStepBox("First step", from + 1, length)),
      last(newStepBox("Last step", until, length)) {}

SaveDialog::SaveDialog(QWidget* parent, const QString& name, Formats formats, const Drawing* shape)
    : QFileDialog(parent, "Export"), formatKey_(formatKeyOf(formats)) {
  setOption(DontUseNativeDialog);  // The desktop's own has no room for the size.
  setAcceptMode(AcceptSave);
  name_ = findChild<QLineEdit*>("fileNameEdit");

  QStringList filters;
  const auto offer = [&](const auto& infos) {
    for (const auto& info : infos) {
      filters.append(QString("%1 (*%2)").arg(qs(info.title), qs(info.ending)));
      endings_.append(qs(info.ending));
    }
  };
  if (formats == Formats::tablesFirst) offer(tableFormats());
  if (formats == Formats::animations) {
    offer(animationFormats());
  } else if (formats == Formats::documents) {
    offer(documentFormats);
  } else if (formats == Formats::folders) {
    offer(std::span(folderFormats).subspan(onDesktop ? 0 : 1));
  } else {
    offer(pictureFormats());
  }
  if (formats == Formats::picturesFirst) offer(tableFormats());
  setNameFilters(filters);

  const QSettings settings;
  const qsizetype last = endings_.indexOf(settings.value(formatKey_, ".png").toString());
  selectNameFilter(filters.value(last, filters.front()));
  const QString folder = settings.value("export/folder").toString();
  setDirectory(!folder.isEmpty() && QDir(folder).exists() ? folder : QDir::currentPath());
  const QString plain = QString(name).replace(QRegularExpression(R"([/\\:*?"<>|\x00-\x1f])"), "-");
  // A folder that is there would be entered, not written.
  QString unused = plain;
  for (int number = 2; QFileInfo(directory(), unused).isDir(); ++number)
    unused = plain + '-' + QString::number(number);
  selectFile(unused + chosenEnding());
  if (formats == Formats::picturesFirst) {
    connect(this, &QFileDialog::filterSelected, this, &SaveDialog::nameTableOrChart);
    nameTableOrChart();
  }

  if (formats != Formats::animations && formats != Formats::documents) addSizeRow(shape);
  resize(sizeHint().expandedTo({52 * em(*this), 34 * em(*this)}));
  host::prepareToSave(*this);
}

void SaveDialog::addRow(const QString& label, const std::vector<BoxPart>& parts) {
  auto& grid = dynamic_cast<QGridLayout&>(*layout());
  const int index = grid.rowCount();
  grid.addWidget(plainLabel(label), index, 0);
  grid.addLayout(newRow(parts), index, 1, 1, -1);
}

void SaveDialog::addCaptionRow(bool hasFacts) {
  const bool oneFile = !endings_.contains(".zip");
  caption_ = newCheckBox("Title and caption", QSettings().value("export/caption", true).toBool());
  if (hasFacts) facts_ = newCheckBox("Facts", false);
  narrow_ = newCheckBox("Narrow column", false);
  narrow_->setToolTip("Lay the LaTeX table out for one column of a two-column page");
  if (oneFile) {
    label_ = named(new QLineEdit, "LaTeX label");
    label_->setPlaceholderText("LaTeX label, such as tab:results");
    label_->setToolTip("With a label, the table is a numbered one with a caption");
    label_->setValidator(
        new QRegularExpressionValidator(QRegularExpression(Captioning::labelPattern), label_));
    onEndingChanged([this] {
      label_->setEnabled(chosenEnding() == ".tex");
      narrow_->setEnabled(label_->isEnabled());
    });
  }
  addRow("Include:", {caption_, facts_, narrow_, {label_, 1}, spareRoom});
}

Captioning SaveDialog::captioning() const {
  if (!caption_) return {};
  return {caption_->isChecked() ? std::nullopt : std::optional<std::string>(""),
          facts_ && facts_->isChecked(),
          label_ && label_->isEnabled() ? label_->text().toStdString() : "",
          narrow_->isEnabled() && narrow_->isChecked()};
}

void SaveDialog::nameTableOrChart() {
  const bool table = tableFormatOf("a" + chosenEnding().toStdString()).has_value();
  name_->setText(
      name_->text().replace(table ? "-chart." : "-table.", table ? "-table." : "-chart."));
}

void SaveDialog::addSizeRow(const Drawing* shape) {
  width_ = newLengthBox("Width");
  dpi_ = newSpinBox("Resolution", PictureOptions::leastDpi, PictureOptions::mostDpi,
                    QSettings().value("export/dpi", PictureOptions().dpi).toInt());
  dpi_->setSuffix(" dpi");
  if (shape) {
    height_ = newLengthBox("Height");
    width_->setValue(shape->size.width() / pixelsPerCm);
    height_->setValue(shape->size.height() / pixelsPerCm);
    linkSides(shape->size, shape->resized != nullptr);
  } else {
    width_->setMinimum(0);
    width_->setValue(0);
    width_->setSpecialValueText("as needed");
    connect(width_, &QDoubleSpinBox::valueChanged, this,
            [this](double width) { widthSet_ = width >= PictureOptions::leastCm; });
  }
  addRow("Picture:", {plainLabel("width"), width_, shape ? plainLabel("height") : nullptr, height_,
                      plainLabel("at"), dpi_, spareRoom});
  onEndingChanged([this] { enableSizeFields(); });
}

void SaveDialog::onEndingChanged(const std::function<void()>& act) {
  connect(this, &QFileDialog::filterSelected, this, act);
  connect(name_, &QLineEdit::textChanged, this, act);
  act();
}

void SaveDialog::linkSides(QSizeF size, bool reshapes) {
  connect(width_, &QDoubleSpinBox::valueChanged, this, [=, this](double width) {
    widthSet_ = true;
    heightSet_ = heightSet_ && reshapes;
    const QSignalBlocker quiet(height_);
    if (!heightSet_) height_->setValue(width * size.height() / size.width());
  });
  connect(height_, &QDoubleSpinBox::valueChanged, this, [=, this](double height) {
    heightSet_ = true;
    widthSet_ = reshapes;
    const QSignalBlocker quiet(width_);
    if (!reshapes) width_->setValue(height * size.width() / size.height());
  });
}

// An ending that was typed wins over the filter.
QString SaveDialog::chosenEnding() const {
  QString typed = qs(endingOf(name_->text().toStdString()));
  if (!typed.isEmpty() && endings_.contains(typed)) return typed;
  return endings_.value(nameFilters().indexOf(selectedNameFilter()), endings_.front());
}

void SaveDialog::enableSizeFields() {
  // A report's folder has both PNG and vector pictures, so every field applies.
  const std::optional<PictureFormat> picture =
      endings_.contains(".zip") ? PictureFormat::png
                                : pictureFormatOf("a" + chosenEnding().toStdString());
  width_->setEnabled(picture.has_value());
  if (height_) height_->setEnabled(picture.has_value());
  dpi_->setEnabled(picture == PictureFormat::png);
}

void SaveDialog::accept() {
  // The ending is added first, so that the question about replacing is about the right file.
  const QString ending = chosenEnding();
  const QString typed = name_->text();
  // A file that is selected in the list would win over the name that was typed.
  findChild<QAbstractItemView*>("listView")->clearSelection();
  if (!typed.isEmpty() && !QFileInfo(selectedFiles().value(0)).isDir()) {
    name_->setText(qs(endingOf(typed.toStdString())) == ending ? typed : typed + ending);
  }
  QFileDialog::accept();
  if (result() != Accepted) return;
  QSettings settings;
  settings.setValue(formatKey_, ending);
  settings.setValue("export/folder", QFileInfo(selectedFiles().front()).path());
  if (caption_) settings.setValue("export/caption", caption_->isChecked());
  if (dpi_) settings.setValue("export/dpi", dpi_->value());
}

std::string SaveDialog::path() const {
  const std::string chosen = selectedFiles().front().toStdString();
  // Qt reads quotes in the name as a list of files, and drops what follows them.
  return endings_.contains(qs(endingOf(chosen))) ? chosen : chosen + chosenEnding().toStdString();
}

PictureOptions SaveDialog::pictureOptions() const {
  return {.widthCm = widthSet_ ? std::optional(width_->value()) : std::nullopt,
          .heightCm = heightSet_ ? std::optional(height_->value()) : std::nullopt,
          .dpi = dpi_->value()};
}

}  // namespace clockhand
