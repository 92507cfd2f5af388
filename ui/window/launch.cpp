#include "ui/window/launch.h"

#include <cstdio>
#include <cstdlib>

#include <fmt/format.h>

#include <QApplication>
#include <QFileOpenEvent>
#include <QIcon>

#include "core/base/error.h"
#include "core/system/platform.h"
#include "ui/model/document.h"
#include "ui/render/fonts.h"
#include "ui/widgets/events.h"
#include "ui/window/main_window.h"

namespace clockhand {
namespace {

constexpr const char* noDisplay =
    "There is no display to open the window on. The commands need none: try "
    "'clockhand run', 'clockhand steps' or 'clockhand chart'; 'clockhand --help' lists them all.";

// Qt aborts when it cannot reach the display; this makes that an ordinary failure.
void exitIfFatal(QtMsgType type, const QMessageLogContext&, const QString& message) {
  if (type == QtWarningMsg) std::fprintf(stderr, "%s\n", qUtf8Printable(message));
  if (type != QtFatalMsg) return;
  std::fprintf(stderr, "clockhand: %s\n", noDisplay);
  std::_Exit(1);
}

}  // namespace

int launchWindow(const OpenRequest& request, const char* version) {
  requireFewPanes(std::max<std::size_t>(1, request.policies.size()) *
                  std::max<std::size_t>(1, request.sizes.size()));
  if (displayIsOptional && qEnvironmentVariableIsEmpty("DISPLAY") &&
      qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
      qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
    throw Error(noDisplay);
  }

  char name[] = "clockhand";
  char* argv[] = {name, nullptr};
  int argc = 1;
  const QtMessageHandler usual = qInstallMessageHandler(exitIfFatal);
  const QApplication application(argc, argv);
  qInstallMessageHandler(usual);
  QApplication::setOrganizationName(name);
  QApplication::setApplicationVersion(version);
  QApplication::setDesktopFileName(name);
  QApplication::setWindowIcon(QIcon(":/clockhand.svg"));
  useBuiltInFonts();

  MainWindow window;
  // macOS names a file that was opened from the desktop in an event, not in an argument.
  filterEvents(*qApp, QEvent::FileOpen, window, [&window](QObject&, QEvent& event) {
    window.open({.source = Source::file(static_cast<QFileOpenEvent&>(event).file().toStdString())});
    return true;
  });
  if (request.source || request.preload || !request.policies.empty() || !request.sizes.empty() ||
      request.firstFrame) {
    window.open(request);
  }
  window.show();
  return QApplication::exec();
}

}  // namespace clockhand
