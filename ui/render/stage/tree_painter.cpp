#include "ui/render/stage/tree_painter.h"

#include <algorithm>
#include <bit>

#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

constexpr Frame mostLeaves = 16;
constexpr double treeLevelHeight = 2.1;  // In ems.

Frame leavesOf(const Picture& picture) {
  return static_cast<Frame>(picture.tree.size() / picture.setCount());
}

int depthOf(Frame leaves) {
  return std::countr_zero(leaves);
}

QPen branchPen(bool leadsToVictim, bool isPointedAt, const Theme& theme) {
  if (leadsToVictim) return {theme.accent, 3};
  return isPointedAt ? QPen(theme.outline, 1.6) : QPen(theme.outline, 1, Qt::DotLine);
}

}  // namespace

void placeTree(Layout& layout, const Picture& picture, double em) {
  const Frame leaves = std::min(leavesOf(picture), mostLeaves);
  if (leaves < 2) return;
  const double height = std::min((depthOf(leaves) * treeLevelHeight + 1.4) * em,
                                 layout.body.height() * (picture.sets.empty() ? 0.55 : 1));
  layout.tree = layout.body;
  layout.tree.setHeight(height);
  if (picture.sets.empty()) return layout.body.setTop(layout.tree.bottom());
  layout.tree.setLeft(layout.body.right() -
                      std::min(std::max(leaves * 2.0, 7.0) * em, layout.body.width() * 0.35));
  layout.tree.moveCenter({layout.tree.center().x(), layout.body.center().y()});
  layout.body.setRight(layout.tree.left() - em / 2);
}

void paintTree(QPainter& painter, const Layout& layout, const Snapshot& snapshot,
               std::span<const Event> events, const CellMetrics& metrics, const Theme& theme) {
  const Picture& picture = snapshot.picture;
  const double em = metrics.em;
  const std::uint32_t set = snapshot.marks.set.value_or(snapshot.marks.focus / picture.ways());
  const Frame all = leavesOf(picture);
  const Frame leaves = std::min(all, mostLeaves);
  const Frame first = std::min(snapshot.marks.focus % picture.ways(), all - 1) / leaves * leaves;
  const Frame root = (all + first) / leaves;
  const auto cellOf = [&](Frame leaf) { return layout.placeOf(first + leaf); };
  // Above one whole row of frames, the branches end at those.
  const bool endsAtFrames = picture.sets.empty() && cellOf(0) && cellOf(leaves - 1) &&
                            cellOf(0)->rect.top() == cellOf(leaves - 1)->rect.top();
  const QRectF area = layout.tree.adjusted(0, 0.9 * em, 0, -0.7 * em);
  const double bottom = endsAtFrames ? cellOf(0)->rect.top() : area.bottom();
  const auto leafX = [&](Frame leaf) {
    return endsAtFrames ? cellOf(leaf)->rect.center().x()
                        : area.left() + (leaf + 0.5) * area.width() / leaves;
  };
  // Nodes are counted within the branch, from 1.
  const auto placeOf = [&](Frame node) {
    const int depth = static_cast<int>(std::bit_width(node)) - 1;
    const Frame span = leaves >> depth;
    const Frame left = node * span - leaves;
    return QPointF((leafX(left) + leafX(left + span - 1)) / 2,
                   area.top() + (bottom - area.top()) * depth / depthOf(leaves));
  };
  const auto inTree = [&](Frame node) { return (root - 1) * std::bit_floor(node) + node; };
  const auto bitOf = [&](Frame node) { return picture.tree[set * all + inTree(node)] ? 1U : 0U; };

  for (Frame node = 2; node < 2 * leaves; ++node) {
    bool leadsToVictim = true;
    for (Frame up = node; up > 1; up /= 2) leadsToVictim = leadsToVictim && bitOf(up / 2) == up % 2;
    const bool isPointedAt = bitOf(node / 2) == node % 2;
    painter.setPen(branchPen(leadsToVictim, isPointedAt, theme));
    painter.drawLine(placeOf(node / 2), placeOf(node));
    if (node < leaves || endsAtFrames) continue;
    const QRectF label = boxAround(placeOf(node), {area.width() / leaves, 1.2 * em});
    drawBox(painter, label, 0, theme.card);
    drawText(painter, label,
             qs(metrics.spec.frameText(set * picture.ways() + first + node - leaves)),
             {0.85 * em, theme.muted, false, Qt::AlignHCenter, 0.6 * em});
  }
  for (Frame node = 1; node < leaves; ++node) {
    const bool isSet = std::ranges::any_of(events, [&](const Event& event) {
      return event.kind == Event::Kind::treeBit && event.value / 2 == inTree(node);
    });
    const QRectF disc = boxAround(placeOf(node), {1.45 * em, 1.45 * em});
    drawBox(painter, disc, disc.height() / 2, isSet ? theme.accent : theme.card,
            QPen(isSet ? theme.accent : theme.outline, 1.2));
    drawText(painter, disc, QString::number(bitOf(node)),
             {0.9 * em, isSet ? theme.onAccent : theme.text, true});
  }
  if (picture.sets.empty() && leaves == all) return;
  drawText(painter, {area.left(), layout.tree.top(), area.width() / 2 - em, 1.4 * em},
           picture.sets.empty() ? "a branch" : QString("set %1").arg(set),
           {0.85 * em, theme.muted, false, Qt::AlignRight});
}

}  // namespace clockhand
