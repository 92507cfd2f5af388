#include "ui/widgets/glossary.h"

#include <algorithm>
#include <vector>

#include <QHeaderView>
#include <QHelpEvent>
#include <QRegularExpression>
#include <QToolTip>

#include "ui/base/events.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

struct Term {
  QString name;
  QString meaning;
  QRegularExpression pattern;
};

// Abbreviations match only in capitals; words match in any case, and in the plural.
QRegularExpression patternOf(const QStringList& spellings) {
  QStringList each;
  for (const QString& spelling : spellings) {
    const QString escaped = QRegularExpression::escape(spelling);
    each.append(spelling == spelling.toUpper() ? escaped : "(?i:" + escaped + "(e?s)?)");
  }
  return QRegularExpression(R"(\b()" + each.join('|') + R"()\b)");
}

std::vector<Term> readTerms() {
  std::vector<Term> terms;
  for (const QString& line : resourceText("docs/glossary.md").split('\n')) {
    if (!line.startsWith("| ") || line.startsWith("| word |")) continue;
    const QStringList spellings = line.section('|', 1, 1).trimmed().split(", ");
    terms.push_back(
        {spellings.join(", "), line.section('|', 2, 2).trimmed(), patternOf(spellings)});
  }
  return terms;
}

bool explainTerms(QObject& pointedAt, QEvent& event) {
  const auto& help = static_cast<QHelpEvent&>(event);
  QString tip;
  if (const auto* label = qobject_cast<QLabel*>(&pointedAt); label && label->toolTip().isEmpty()) {
    const bool cut = !label->wordWrap() && label->sizeHint().width() > label->width();
    tip = glossaryTip(label->text(), cut ? label->text() : QString());
  } else if (const auto* header = qobject_cast<QHeaderView*>(pointedAt.parent())) {
    const int section = header->logicalIndexAt(help.pos());
    if (section < 0) return false;
    const QString title = header->model()->headerData(section, header->orientation()).toString();
    tip = glossaryTip(title, title);
  }
  if (!tip.isEmpty()) QToolTip::showText(help.globalPos(), tip, static_cast<QWidget*>(&pointedAt));
  return !tip.isEmpty();
}

}  // namespace

QString glossaryTip(const QString& text, const QString& lead, qsizetype mostTerms) {
  static const std::vector<Term> terms = readTerms();
  QStringList paragraphs;
  for (const Term& term : terms) {
    if (!text.contains(term.pattern)) continue;
    paragraphs.append("<p><b>" + term.name.toHtmlEscaped() +
                      "</b>: " + term.meaning.toHtmlEscaped() + "</p>");
  }
  // Keeps the last matches, since the glossary begins with the most basic terms.
  return plainToolTip(lead) + paragraphs.last(std::min(paragraphs.size(), mostTerms)).join("");
}

void explainTermsOnHover(QObject& owner) {
  filterEvents(*qApp, QEvent::ToolTip, owner, explainTerms);
}

}  // namespace clockhand
