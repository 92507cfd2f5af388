#include "ui/window/view_menu.h"

#include <algorithm>

#include <QApplication>
#include <QMenu>
#include <QSettings>

#include "ui/common/theme.h"
#include "ui/model/workspace.h"

namespace clockhand {
namespace {

constexpr int zoomStep = 10;

// Until the user chooses, as the desktop was when the program started.
bool isDark() {
  static const bool desktopIsDark = QApplication::palette().window().color().lightness() < 128;
  return QSettings().value("view/dark", desktopIsDark).toBool();
}

int zoomPercent() {
  return std::clamp(QSettings().value("view/zoom", 100).toInt(), 80, 200);
}

void change(const char* key, const QVariant& value) {
  QSettings().setValue(key, value);
  applyViewSettings();
}

QAction* addSwitch(QMenu& menu, const QString& text, const QKeySequence& keys, bool on) {
  QAction* action = menu.addAction(text, keys);
  action->setCheckable(true);
  action->setChecked(on);
  return action;
}

}  // namespace

void applyViewSettings() {
  applyTheme(isDark() ? Theme::dark() : Theme::light(), zoomPercent() / 100.0);
}

void addViewSettings(QMenu& menu, Workspace& workspace) {
  menu.addAction("Zoom &in", [] { change("view/zoom", zoomPercent() + zoomStep); })
      ->setShortcuts({QKeySequence("Ctrl++"), QKeySequence("Ctrl+=")});
  menu.addAction("Zoom &out", QKeySequence::ZoomOut,
                 [] { change("view/zoom", zoomPercent() - zoomStep); });
  menu.addAction("&Normal size", QKeySequence("Ctrl+0"), [] { change("view/zoom", 100); });
  menu.addAction("&Full screen", Qt::Key_F11, &menu, [&menu] {
    QWidget& window = *menu.parentWidget()->window();
    window.setWindowState(window.windowState() ^ Qt::WindowFullScreen);
  });
  menu.addSeparator();

  QObject::connect(addSwitch(menu, "Dar&k theme", QKeySequence("Ctrl+Shift+D"), isDark()),
                   &QAction::toggled, [](bool on) { change("view/dark", on); });

  workspace.setReduceMotion(QSettings().value("view/reduceMotion").toBool());
  QObject::connect(addSwitch(menu, "&Reduce motion", {}, workspace.reduceMotion()),
                   &QAction::toggled, &workspace, [&workspace](bool on) {
                     QSettings().setValue("view/reduceMotion", on);
                     workspace.setReduceMotion(on);
                   });
}

}  // namespace clockhand
