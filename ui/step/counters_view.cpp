#include "ui/step/counters_view.h"

#include <cmath>
#include <utility>

#include <QPainter>

#include "core/base/text.h"
#include "ui/common/painting.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

namespace clockhand {
namespace {

constexpr double minorSize = 0.86;
constexpr double leading = 1.28;

QString ratio(const QString& formula, std::uint64_t part, std::uint64_t whole) {
  if (whole == 0) return formula + " –";
  return QString("%1 %2/%3 = %4 %")
      .arg(formula, qs(grouped(part)), qs(grouped(whole)), qs(percentText(part, whole)));
}

// The word-cache lab has its own notation.
bool isOfWords(const Trace& trace) {
  const PageKey first = trace.names().key(0);
  return first.kind == PageKey::Kind::name;
}

}  // namespace

CountersView::CountersView(Qt::Alignment align) : align_(align) {
  setAccessibleName("Counters");
  setToolTip(
      "Courses count page faults as misses, as evictions, or as misses less cold misses.\n"
      "A cold miss is a page's first reference. NR counts references and NH hits; HR is their "
      "ratio.");
  QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  policy.setHeightForWidth(true);
  setSizePolicy(policy);
}

void CountersView::setCounters(const Timeline& timeline, const Counters& counters) {
  present_ = figuresOf(timeline, counters);
  const Figures widest = figuresOf(timeline, timeline.totals());
  if (std::exchange(widest_, widest) != widest) updateGeometry();
  setAccessibleDescription((present_.main + present_.minor).join(" · "));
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
    for (const QString& line : lines(present, widest, width(), pixels)) {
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
    figures.minor = figures.main + figures.minor;
    figures.main = {ratio("HR1 = NH1/NR1 =", counters.level1Hits, counters.references),
                    ratio("HR2 = NH2/NR2 =", counters.level2Hits(), counters.level2References()),
                    ratio("HR = (NH1+NH2)/NR1 =", counters.hits, counters.references)};
  } else {
    figures.main.append(ratio(isOfWords(timeline.trace()) ? "hit ratio HR = NH/NR =" : "hit ratio",
                              counters.hits, counters.references));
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
