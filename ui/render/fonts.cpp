#include "ui/render/fonts.h"

#include <QApplication>
#include <QDir>
#include <QFontDatabase>

namespace clockhand {

void useBuiltInFonts() {
  for (const QFileInfo& file : QDir(":/fonts").entryInfoList()) {
    QFontDatabase::addApplicationFont(file.filePath());
  }
  QFont font(sansFamily);
  font.setHintingPreference(QFont::PreferVerticalHinting);  // More would change the widths.
  QApplication::setFont(font);
}

}  // namespace clockhand
