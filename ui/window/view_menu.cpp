#include "ui/window/view_menu.h"

#include <algorithm>
#include <array>

#include <QMenu>
#include <QMenuBar>
#include <QSettings>
#include <QToolButton>

#include "core/system/platform.h"
#include "ui/model/document.h"
#include "ui/playback/stepper.h"
#include "ui/system/host.h"
#include "ui/widgets/apply_theme.h"

namespace clockhand {
namespace {

constexpr std::array zoomLevels{80, 90, 100, 125, 150, 175, 200};

bool isDark() {
  return QSettings().value("view/dark", host::prefersDark()).toBool();
}

int zoomPercent() {
  return std::clamp(QSettings().value("view/zoom", 100).toInt(), zoomLevels.front(),
                    zoomLevels.back());
}

void change(const QMenu& menu, const char* key, const QVariant& value) {
  QSettings().setValue(key, value);
  applyViewSettings(*menu.parentWidget()->window());
}

int zoomedIn() {
  const auto level = std::ranges::upper_bound(zoomLevels, zoomPercent());
  return level == zoomLevels.end() ? zoomLevels.back() : *level;
}

int zoomedOut() {
  const auto level = std::ranges::lower_bound(zoomLevels, zoomPercent());
  return level == zoomLevels.begin() ? *level : *(level - 1);
}

QAction* addSwitch(QMenu& menu, const QString& text, const QKeySequence& keys, bool on) {
  QAction* action = menu.addAction(text, keys);
  action->setCheckable(true);
  action->setChecked(on);
  return action;
}

// In the corner of the menu bar, for as long as the zoom is not 100 %.
void addZoomButton(QMenu& menu, QAction& normalSize) {
  auto* bar = qobject_cast<QMenuBar*>(menu.parentWidget());
  auto* button = new QToolButton(bar);
  button->setAccessibleName("Zoom");
  button->setToolTip("Return to the normal size (Ctrl+0)");
  button->setAutoRaise(true);
  button->setFocusPolicy(Qt::NoFocus);
  const auto showZoom = [bar, button] {
    button->setText(QString("Zoom %1 %").arg(zoomPercent()));
    button->setFixedHeight(bar->fontMetrics().height() + 2);
    button->setVisible(zoomPercent() != 100);
    bar->setCornerWidget(zoomPercent() != 100 ? button : nullptr);
  };
  QObject::connect(button, &QToolButton::clicked, &normalSize, &QAction::trigger);
  for (QAction* action : menu.actions())
    QObject::connect(action, &QAction::triggered, button, showZoom);
  showZoom();
}

}  // namespace

void applyViewSettings(const QWidget& window) {
  applyTheme(isDark() ? Theme::dark() : Theme::light());
  fitZoom(window);
}

void fitZoom(const QWidget& window) {
  applyZoom(zoomPercent() / 100.0, window.size());
}

void addViewSettings(QMenu& menu, Stepper& stepper) {
  menu.addAction("Zoom &in", [&menu] { change(menu, "view/zoom", zoomedIn()); })
      ->setShortcuts(
          {QKeySequence("Ctrl++"), QKeySequence("Ctrl+="), QKeySequence("Ctrl+Shift++")});
  menu.addAction("Zoom &out", QKeySequence::ZoomOut,
                 [&menu] { change(menu, "view/zoom", zoomedOut()); });
  QAction* normal = menu.addAction("&Normal size", QKeySequence("Ctrl+0"),
                                   [&menu] { change(menu, "view/zoom", 100); });
  addZoomButton(menu, *normal);
  // macOS keeps F11 for itself.
  const QKeySequence fullScreen = onMacOs ? QKeySequence(QKeySequence::FullScreen) : Qt::Key_F11;
  menu.addAction("&Full screen", fullScreen, &menu,
                 [&menu] { host::toggleFullScreen(*menu.parentWidget()->window()); });
  menu.addSeparator();

  QObject::connect(addSwitch(menu, "Dar&k theme", QKeySequence("Ctrl+Shift+D"), isDark()),
                   &QAction::toggled, [&menu](bool on) { change(menu, "view/dark", on); });

  stepper.setReduceMotion(QSettings().value("view/reduceMotion").toBool());
  QObject::connect(addSwitch(menu, "&Reduce motion", {}, stepper.reduceMotion()), &QAction::toggled,
                   &stepper, [&stepper](bool on) {
                     QSettings().setValue("view/reduceMotion", on);
                     stepper.setReduceMotion(on);
                   });
}

void addFrameNumbering(QMenu& menu, Document& document) {
  QAction* fromZero = addSwitch(menu, "Number frames from &0", {}, false);
  QObject::connect(fromZero, &QAction::triggered, &document,
                   [&document](bool on) { document.setFirstFrame(on ? 0 : 1); });
  QObject::connect(&document, &Document::changed, fromZero, [&document, fromZero] {
    fromZero->setChecked(document.scenario().firstFrame == 0);
  });
}

}  // namespace clockhand
