#include "ui/model/examples.h"

#include <QDir>

#include "ui/render/qt_text.h"

namespace clockhand {
namespace {

std::vector<Example> readExamples() {
  std::vector<Example> all;
  for (const QFileInfo& entry : QDir(":/examples").entryInfoList(QDir::Files, QDir::Name)) {
    const Source source = Source::text(resourceText("examples/" + entry.fileName()).toStdString());
    Progress progress;
    all.push_back(
        {entry.fileName().front().toLatin1(), source, openInput(source, {}, progress).scenario});
  }
  return all;
}

}  // namespace

const std::vector<Example>& examples() {
  static const std::vector<Example> all = readExamples();
  return all;
}

}  // namespace clockhand
