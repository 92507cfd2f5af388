#include "ui/model/examples.h"

#include <array>

#include <QDir>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/scenario/link.h"
#include "core/trace/input/input.h"
#include "ui/render/qt_text.h"

namespace clockhand {
namespace {

constexpr std::array<std::string_view, 9> groups{"",
                                                 "Exam questions with a full cache",
                                                 "The labs",
                                                 "More from the textbook",
                                                 "More from exams",
                                                 "Caches that grow and shrink",
                                                 "Modern caches",
                                                 "Sets, addresses and levels",
                                                 "Loops over arrays"};

std::vector<Example> readExamples() {
  std::vector<Example> all;
  for (const QFileInfo& entry : QDir(":/examples").entryInfoList(QDir::Files, QDir::Name)) {
    const Source source = Source::text(resourceText("examples/" + entry.fileName()).toStdString());
    Progress progress;
    all.push_back({groups.at(entry.fileName().front().toLatin1() - 'a'),
                   entry.baseName().section('-', 1).toStdString(), source,
                   openInput(source, {}, progress).scenario});
  }
  return all;
}

}  // namespace

const std::vector<Example>& examples() {
  static const std::vector<Example> all = readExamples();
  return all;
}

const Example* linkedExample(const Source& source) {
  const auto name = source.kind == Source::Kind::text ? exampleInLink(source.value) : std::nullopt;
  if (!name) return nullptr;
  if (const Example* example = findBy(examples(), *name, &Example::name)) return example;
  throw Error("The link names the example " + inQuotes(*name) +
              ", but there is none of that name." +
              spellingHint(*name, transformed(examples(), &Example::name)));
}

}  // namespace clockhand
