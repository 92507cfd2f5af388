#include <iostream>

#include <gtest/gtest.h>

#include <QApplication>
#include <QDir>
#include <QSettings>
#include <QTemporaryDir>

#include "ui/render/fonts.h"
#include "ui/widgets/apply_theme.h"

namespace {

// Each test starts from the settings of a new user.
class FreshSettings : public testing::EmptyTestEventListener {
  void OnTestStart(const testing::TestInfo&) override {
    QSettings().clear();
    QDir(qEnvironmentVariable("XDG_DATA_HOME")).removeRecursively();
    clockhand::applyZoom(1, {});
    clockhand::applyTheme(clockhand::Theme::light());
  }
};

// The offscreen platform complains of every window and menu.
void printUnlessNoise(QtMsgType, const QMessageLogContext&, const QString& message) {
  if (!message.startsWith("This plugin does not support"))
    std::cerr << message.toStdString() << '\n';
}

}  // namespace

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  const QTemporaryDir home;
  qputenv("QT_QPA_PLATFORM", "offscreen");
  qputenv("XDG_CONFIG_HOME", home.path().toUtf8());
  qputenv("XDG_DATA_HOME", home.filePath("data").toUtf8());
  qputenv("XDG_RUNTIME_DIR", home.path().toUtf8());
  qInstallMessageHandler(printUnlessNoise);
  const QApplication application(argc, argv);
  QApplication::setOrganizationName("clockhand");
  clockhand::useBuiltInFonts();
  testing::UnitTest::GetInstance()->listeners().Append(new FreshSettings);
  return RUN_ALL_TESTS();
}
