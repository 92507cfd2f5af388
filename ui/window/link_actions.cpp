#include "ui/window/link_actions.h"

#include <QApplication>
#include <QClipboard>
#include <QInputDialog>
#include <QSettings>
#include <QUrl>

#include "core/base/text.h"
#include "core/scenario/link.h"
#include "ui/base/events.h"
#include "ui/model/recovery.h"
#include "ui/system/host.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

constexpr const char* siteKey = "links/site";
constexpr qsizetype longestSafeLink = 2000;

QString siteOfLinks() {
  const QString chosen = QSettings().value(siteKey).toString();
  return chosen.isEmpty() ? host::site() : chosen;
}

}  // namespace

LinkActions::LinkActions(Document& document, const Recovery& recovery, QWidget& window)
    : QObject(&window), document_(document), window_(window) {
  for (const auto signal : {&Document::changed, &Document::draftChanged}) {
    connect(&document, signal, this, [&] {
      const QString copy = recovery.openCopy();
      host::setReloadTarget(copy.isEmpty() ? document.origin().link : copy);
    });
  }
}

void LinkActions::copyLink() {
  Scenario scenario = document_.scenario();
  scenario.title = document_.name().toStdString();
  QString link = siteOfLinks();
  if (const QString problem = problemOf([&] { link += qs(linkTo(scenario)); });
      !problem.isEmpty()) {
    Q_EMIT failed("No link was copied. " + problem);
    return;
  }
  QApplication::clipboard()->setText(link);
  QStringList sentences{"Copied a link that opens this work at this step."};
  if (siteOfLinks().isEmpty()) {
    sentences << "To open it, paste it into Clockhand. For links that open in a browser, choose "
                 "File > Site for links.";
  }
  if (link.size() > longestSafeLink) {
    sentences << QString("It has %1 characters, so check that your message does not cut it short.")
                     .arg(qs(grouped(link.size())));
  }
  if (!scenario.chart.traces.empty()) sentences << "It does not hold the chart’s further traces.";
  if (!document_.identity()->draft.isEmpty())
    sentences << "It has the last references that could be read.";
  Q_EMIT copied(sentences.join(' '));
}

void LinkActions::askForSite() {
  auto* dialog = new QInputDialog(&window_);
  dialog->setWindowTitle("Site for links");
  dialog->setLabelText(
      "Links start with the address at which Clockhand runs in a browser,\n"
      "such as https://example.edu/clockhand/. Your teacher can tell you.");
  dialog->setTextValue(siteOfLinks());
  openDialog(dialog, [dialog] {
    const QString typed = dialog->textValue().trimmed();
    const QUrl site(typed.isEmpty() || typed.contains("://") ? typed : "https://" + typed);
    QSettings().setValue(siteKey, QString(site.toEncoded(QUrl::RemoveFragment)));
  });
}

}  // namespace clockhand
