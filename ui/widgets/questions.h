// Messages and questions. None of them waits for its answer, since a browser cannot.
#pragma once

#include <functional>

#include <QMessageBox>

#include "ui/system/host.h"

namespace clockhand {

void showMessage(QWidget& parent, const QString& title, const QString& text,
                 QMessageBox::Icon icon = QMessageBox::Warning);
// Asks with these buttons and Cancel. Enter gives `usual`.
void ask(QWidget& parent, const QString& title, const QString& question,
         QMessageBox::StandardButtons buttons, QMessageBox::StandardButton usual,
         const std::function<void(QMessageBox::StandardButton)>& then);
// The same with one button. Enter cancels.
void confirm(QWidget& parent, const QString& title, const QString& question,
             QMessageBox::StandardButton button, const std::function<void()>& confirmed);
// Asks for a file to write. A name that lacks `ending` gets it.
void askForSavePath(QWidget& parent, const host::FileQuestion& question, const QString& ending,
                    const std::function<void(const QString&)>& then);

}  // namespace clockhand
