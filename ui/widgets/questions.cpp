#include "ui/widgets/questions.h"

#include <QFileDialog>

#include "ui/base/events.h"

namespace clockhand {
namespace {

QMessageBox* newBox(QWidget& parent, const QString& title, const QString& text,
                    QMessageBox::StandardButtons buttons, QMessageBox::Icon icon) {
  auto* box = new QMessageBox(icon, title, {}, buttons, &parent);
  box->setTextFormat(Qt::PlainText);
  box->setText(text);
  return box;
}

}  // namespace

void showMessage(QWidget& parent, const QString& title, const QString& text,
                 QMessageBox::Icon icon) {
  openDialog(newBox(parent, title, text, QMessageBox::Ok, icon));
}

void ask(QWidget& parent, const QString& title, const QString& question,
         QMessageBox::StandardButtons buttons, QMessageBox::StandardButton usual,
         const std::function<void(QMessageBox::StandardButton)>& then) {
  QMessageBox* box =
      newBox(parent, title, question, buttons | QMessageBox::Cancel, QMessageBox::Warning);
  box->setDefaultButton(usual);
  QObject::connect(box, &QDialog::finished, box,
                   [box, then] { then(box->standardButton(box->clickedButton())); });
  openDialog(box);
}

void confirm(QWidget& parent, const QString& title, const QString& question,
             QMessageBox::StandardButton button, const std::function<void()>& confirmed) {
  ask(parent, title, question, button, QMessageBox::Cancel,
      [=](QMessageBox::StandardButton answer) {
        if (answer == button) confirmed();
      });
}

void askForSavePath(QWidget& parent, const host::FileQuestion& question, const QString& ending,
                    const std::function<void(const QString&)>& then) {
  auto* dialog = new QFileDialog(&parent, question.title, question.path, question.filters);
  dialog->setAcceptMode(QFileDialog::AcceptSave);
  // It would ask about replacing the name as typed, which may still lack its ending.
  dialog->setOption(QFileDialog::DontConfirmOverwrite);
  host::prepareToSave(*dialog);
  openDialog(dialog, [=, &parent] {
    QString path = dialog->selectedFiles().front();
    if (!path.endsWith(ending, Qt::CaseInsensitive)) path += ending;
    if (!QFile::exists(path)) return then(path);
    ask(parent, "Replace the file?",
        QString("There is a file “%1” already. Replace it?").arg(QFileInfo(path).fileName()),
        QMessageBox::Yes, QMessageBox::Cancel, [=, &parent](QMessageBox::StandardButton answer) {
          if (answer == QMessageBox::Yes) return then(path);
          askForSavePath(parent, {question.title, path, question.filters}, ending, then);
        });
  });
}

}  // namespace clockhand
