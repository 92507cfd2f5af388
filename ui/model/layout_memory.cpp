#include "ui/model/layout_memory.h"

#include <QSettings>

#include "core/base/error.h"
#include "ui/render/qt_text.h"

namespace clockhand {
namespace {

constexpr const char* settingsKey = "import/layouts";
constexpr qsizetype mostLayouts = 30;

}  // namespace

KnownLayouts rememberedLayouts() {
  KnownLayouts layouts;
  for (const QVariant& stored : QSettings().value(settingsKey).toList()) {
    const QVariantMap entry = stored.toMap();
    const auto text = [&](const char* key) { return entry.value(key).toString().toStdString(); };
    try {
      ReadOptions options{.format = text("format"),
                          .column = text("column"),
                          .fields = text("fields"),
                          .lines = parseLineRange(text("lines")),
                          .encoding = text("encoding")};
      if (!text("page-size").empty()) options.pageSize = parsePageSize(text("page-size"));
      layouts.emplace(text("shape"), options);
    } catch (const Error&) {
      continue;  // The settings have been edited by hand.
    }
  }
  return layouts;
}

void rememberLayout(const std::string& shape, const ReadOptions& options) {
  if (shape.empty()) return;
  QVariantList layouts = QSettings().value(settingsKey).toList();
  layouts.removeIf([&](const QVariant& old) { return old.toMap().value("shape") == qs(shape); });
  if (options != ReadOptions{.maxReferences = options.maxReferences}) {
    layouts.prepend(
        QVariantMap{{"shape", qs(shape)},
                    {"format", qs(options.format)},
                    {"column", qs(options.column)},
                    {"fields", qs(options.fields)},
                    {"lines", qs(options.lines.text())},
                    {"encoding", qs(options.encoding)},
                    {"page-size", options.pageSize ? QString::number(*options.pageSize) : ""}});
  }
  QSettings().setValue(settingsKey, layouts.mid(0, mostLayouts));
}

}  // namespace clockhand
