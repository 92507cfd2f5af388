#include "ui/model/examples.h"

#include <QDir>
#include <QFile>

namespace clockhand {
namespace {

std::vector<Example> readExamples() {
  std::vector<Example> all;
  for (const QFileInfo& entry : QDir(":/examples").entryInfoList(QDir::Files, QDir::Name)) {
    QFile file(entry.filePath());
    file.open(QIODevice::ReadOnly);
    const Source source = Source::text(file.readAll().toStdString());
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
