#pragma once

#include <QString>

class QObject;

namespace clockhand {

// A tooltip that explains the terms of docs/glossary.md which occur in `text`, under the plain
// text `lead`. It is empty if there is nothing to say.
QString glossaryTip(const QString& text, const QString& lead = {}, qsizetype mostTerms = 4);

// While `owner` lives, every label and table heading without a tooltip explains its terms.
void explainTermsOnHover(QObject& owner);

}  // namespace clockhand
