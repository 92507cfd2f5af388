#include "ui/pages/step/counters_view.h"

#include <cmath>
#include <utility>

#include <QPainter>
#include <QRegularExpression>

#include "core/base/text.h"
#include "core/report/results.h"
#include "ui/render/painting.h"
#include "ui/render/theme.h"
#include "ui/widgets/glossary.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

constexpr double minorSize = 0.86;
constexpr double leading = 1.28;

QString ratio(const QString& formula, std::uint64_t part, std::uint64_t whole) {
  if (whole == 0) return formula + " –";
  return QString("%1 %2/%3 = %4 %")
      .arg(formula, qs(grouped(part)), qs(grouped(whole)), qs(percentText(part, whole)));
}

// The word-cache lab has its own notation. Names such as A and a1 come from exams instead.
bool isOfWords(const Trace& trace) {
  const std::string first = trace.names().text(0);
  return trace.names().key(0).kind == PageKey::Kind::name && first.size() > 1 &&
         first.find_first_of("0123456789") == std::string::npos;
}

}  // namespace

CountersView::CountersView(Qt::Alignment align) : align_(align) {
  setAccessibleName("Counters");
  QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  policy.setHeightForWidth(true);
  setSizePolicy(policy);
}

void CountersView::setCounters(const Timeline& timeline, const Counters& counters) {
  present_ = figuresOf(timeline, counters);
  const Figures widest = figuresOf(timeline, timeline.totals());
  if (std::exchange(widest_, widest) != widest) updateGeometry();
  setAccessibleDescription((present_.main + present_.minor).join(" · "));
  setToolTip(glossaryTip((present_.main + present_.minor).join(' '),
                         "Courses count page faults in different ways: as misses, as evictions, or "
                         "as misses without the cold ones.",
                         8));
  update();
}

int CountersView::heightForWidth(int width) const {
  const double unit = em(*this);
  const auto main = lines(present_.main, widest_.main, width, unit).size();
  const auto minor = lines(present_.minor, widest_.minor, width, minorSize * unit).size();
  return static_cast<int>(std::ceil(
      (static_cast<double>(main) + static_cast<double>(minor) * minorSize) * leading * unit));
}

void CountersView::paintEvent(QPaintEvent*) {
  const Theme& theme = Theme::of(*this);
  QPainter painter(this);
  double top = 0;
  const auto paint = [&](const QStringList& present, const QStringList& widest, double pixels,
                         const QColor& colour) {
    for (QString line : lines(present, widest, width(), pixels)) {
      // A ratio that lacks room gives up its fraction, not its result.
      static const QRegularExpression fraction(R"([\d,]+/[\d,]+ = )");
      if (lineWidth(font(), line, 0.75 * pixels) > width()) line.remove(fraction);
      drawLine(painter, QRectF(0, top, width(), leading * pixels), line,
               {pixels, colour, false, align_, 0.65 * pixels});
      top += leading * pixels;
    }
  };
  paint(present_.main, widest_.main, em(*this), theme.text);
  paint(present_.minor, widest_.minor, minorSize * em(*this), theme.muted);
}

CountersView::Figures CountersView::figuresOf(const Timeline& timeline, const Counters& counters) {
  Figures figures{
      {qs(counted(counters.hits, "hit")), qs(counted(counters.misses(), "miss", "misses"))},
      {qs(counted(counters.coldMisses, "cold miss", "cold misses")),
       qs(counted(counters.evictions, "eviction")),
       qs(counted(counters.writeBacks, "write-back"))}};
  if (timeline.spec().info().twoLevels) {
    figures.minor = figures.main + figures.minor + QStringList{"NH counts hits, NR references"};
    figures.main = {ratio("HR1 = NH1/NR1 =", counters.level1Hits, counters.references),
                    ratio("HR2 = NH2/NR2 =", counters.level2Hits(), counters.level2References()),
                    ratio("HR = (NH1+NH2)/NR1 =", counters.hits, counters.references)};
  } else {
    figures.main.append(ratio(isOfWords(timeline.trace()) ? "hit ratio HR = NH/NR =" : "hit ratio",
                              counters.hits, counters.references));
  }
  if (timeline.spec().info().variableSize) {
    const QString mean = counters.references == 0 ? "–" : qs(meanResidentCell(counters).text);
    figures.minor.prepend("mean resident size " + mean);
  }
  return figures;
}

QStringList CountersView::lines(const QStringList& present, const QStringList& widest, int width,
                                double pixels) const {
  QStringList result;
  QString measured;
  for (qsizetype index = 0; index < present.size(); ++index) {
    measured += " · " + widest[index];
    if (index > 0 && lineWidth(font(), measured, pixels) <= width) {
      result.back() += " · " + present[index];
    } else {
      measured = widest[index];
      result.append(present[index]);
    }
  }
  return result;
}

}  // namespace clockhand
