#include "ui/pages/step/counters_view.h"

#include <cmath>
#include <utility>

#include <QRegularExpression>

#include "core/base/text.h"
#include "core/report/narration/step_words.h"
#include "core/report/results.h"
#include "ui/render/painting.h"
#include "ui/render/theme.h"
#include "ui/widgets/apply_theme.h"
#include "ui/widgets/glossary.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

constexpr double minorSize = 0.86;
constexpr double leading = 1.28;

}  // namespace

CountersView::CountersView(Qt::Alignment align) : align_(align) {
  setAccessibleName("Counters");
  giveZoom(*this, Zoom::text);
  letHeightFollowWidth(*this, {QSizePolicy::Ignored, QSizePolicy::Preferred});
}

void CountersView::setCounters(const Timeline& timeline, const Counters& counters,
                               const ChainCounters& chain) {
  present_ = counterTexts(timeline, counters, chain);
  const CounterTexts widest = counterTexts(timeline, timeline.totals(), timeline.chainTotals());
  if (std::exchange(widest_, widest) != widest) updateGeometry();
  setAccessibleDescription((qs(present_.main) + qs(present_.minor)).join(" · "));
  setToolTip(glossaryTip(accessibleDescription(),
                         "Courses count page faults in different ways: as misses, as evictions, or "
                         "as misses without the cold ones.",
                         8));
  update();
}

int CountersView::heightForWidth(int width) const {
  const double unit = em(*this);
  const auto main = lines(present_.main, widest_.main, width, unit).size();
  const auto minor =
      isZoomedFar() ? 0 : lines(present_.minor, widest_.minor, width, minorSize * unit).size();
  return static_cast<int>(std::ceil(
      (static_cast<double>(main) + static_cast<double>(minor) * minorSize) * leading * unit));
}

void CountersView::paintEvent(QPaintEvent*) {
  const Theme& theme = Theme::of(*this);
  QPainter painter(this);
  double top = 0;
  const auto paint = [&](const Texts& present, const Texts& widest, double pixels,
                         const QColor& colour) {
    for (QString line : lines(present, widest, width(), pixels)) {
      // A ratio that lacks room gives up its fraction, not its result.
      static const QRegularExpression fraction(R"([\d,]+/[\d,]+ = )");
      if (textWidth(line, font(), 0.75 * pixels) > width()) line.remove(fraction);
      drawText(painter, QRectF(0, top, width(), leading * pixels), line,
               {pixels, colour, false, align_, 0.65 * pixels});
      top += leading * pixels;
    }
  };
  paint(present_.main, widest_.main, em(*this), theme.text);
  if (!isZoomedFar()) paint(present_.minor, widest_.minor, minorSize * em(*this), theme.muted);
}

QStringList CountersView::lines(const Texts& present, const Texts& widest, int width,
                                double pixels) const {
  // At a far zoom, compared caches need the height more than the formula.
  const auto shown = [this](const std::string& text) {
    static const QRegularExpression formula(R"(^hit ratio( .* =)? )");
    return isZoomedFar() && align_ == Qt::AlignLeft ? qs(text).remove(formula) : qs(text);
  };
  QStringList result;
  QString measured;
  for (std::size_t index = 0; index < present.size(); ++index) {
    measured += " · " + shown(widest[index]);
    if (index > 0 && textWidth(measured, font(), pixels) <= width) {
      result.back() += " · " + shown(present[index]);
    } else {
      measured = shown(widest[index]);
      result.append(shown(present[index]));
    }
  }
  return result;
}

}  // namespace clockhand
