#include "ui/window/launch.h"

#include <cstdio>
#include <cstdlib>

#include <fmt/format.h>

#include <QApplication>
#include <QIcon>

#include "core/base/error.h"
#include "core/system/platform.h"
#include "ui/model/document.h"
#include "ui/render/fonts.h"
#include "ui/system/host.h"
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
  requireFewPanes(std::max<std::size_t>(1, request.further.empty() ? request.policies.size() : 1) *
                  std::max<std::size_t>(1, request.sizes.size()));
  if (displayIsOptional && qEnvironmentVariableIsEmpty("DISPLAY") &&
      qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
      qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
    throw Error(noDisplay);
  }

  static char name[] = "clockhand";
  static char* argv[] = {name, nullptr};
  static int argc = 1;
  const QtMessageHandler usual = qInstallMessageHandler(exitIfFatal);
  auto application = std::make_unique<QApplication>(argc, argv);
  qInstallMessageHandler(usual);
  QApplication::setOrganizationName(name);
  QApplication::setApplicationVersion(version);
  QApplication::setDesktopFileName(name);
  QApplication::setWindowIcon(QIcon(":/clockhand.svg"));
  useBuiltInFonts();

  auto window = std::make_unique<MainWindow>();
  if (request.source || request.preload || !request.policies.empty() || !request.sizes.empty() ||
      request.firstFrame || request.hierarchy != HierarchySettings{}) {
    window->open(request);
  }
  return host::run(std::move(application), std::move(window));
}

}  // namespace clockhand
