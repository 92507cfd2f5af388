#include "ui/render/stage/access_path_layer.h"

#include <algorithm>
#include <cmath>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/report/narration/access_path.h"
#include "core/report/narration/address_words.h"
#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/stage/cell_painter.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

// In ems.
constexpr double stripHeight = 4.1;
constexpr double betweenFields = 0.5;
constexpr double betweenLevels = 0.9;
constexpr double storeHeight = 1.7;

// An address as a row of boxes, one for each field.
class FieldRow {
 public:
  FieldRow(std::vector<AddressField> fields, QString title, QString value, const QFont& font,
           bool inBits)
      : fields_(std::move(fields)),
        title_(std::move(title)),
        value_(std::move(value)),
        em_(font.pixelSize()),
        inBits_(inBits) {
    std::erase_if(fields_, [&](const AddressField& field) { return inBits && field.bits == 0; });
    titleWidth_ =
        std::max(textWidth(title_, font, 0.85 * em_), textWidth(value_, font, 1.2 * em_, true)) +
        0.8 * em_;
    for (const AddressField& field : fields_) {
      widths_.push_back(std::max({textWidth(labelOf(field), font, 0.85 * em_),
                                  textWidth(qs(field.text), font, em_, true),
                                  inBits ? field.bits * 0.62 * em_ : 0}) +
                        0.7 * em_);
    }
  }

  double width() const { return boxOf({}, fields_.size(), 1).left(); }

  // `apart` runs from 0, one number, to 1, separate fields.
  QRectF boxOf(const QPointF& origin, std::size_t index, double apart) const {
    double left = origin.x() + titleWidth_;
    for (std::size_t at = 0; at < index; ++at) left += widths_[at] + betweenFields * em_ * apart;
    return {left, origin.y() + 1.15 * em_, index < widths_.size() ? widths_[index] : 0, 1.55 * em_};
  }
  QRectF lastBox(const QPointF& origin) const { return boxOf(origin, fields_.size() - 1, 1); }

  // The field named `lit` is the one in use. The last may be on its way from `lastFrom`.
  void paint(QPainter& painter, const Theme& theme, const QPointF& origin, double apart,
             std::string_view lit, const QRectF& lastFrom = {}) const {
    const QRectF title(origin, QSizeF(titleWidth_ - 0.8 * em_, 1.15 * em_));
    drawText(painter, title, title_, {0.85 * em_, theme.muted});
    drawText(painter, title.adjusted(-em_, 1.15 * em_, em_, 1.55 * em_), value_,
             {1.2 * em_, theme.text, true});
    for (std::size_t at = 0; at < fields_.size(); ++at) {
      const AddressField& field = fields_[at];
      const bool glides = lastFrom.isValid() && at + 1 == fields_.size();
      const QRectF box = glides ? between(lastFrom, boxOf(origin, at, 1), apart)
                                : boxOf(origin, at, lastFrom.isValid() ? 1 : apart);
      const auto [fill, ink] = field.name == "offset" ? std::pair(theme.well, theme.muted)
                               : field.name == "set" || field.name == "frame"
                                   ? std::pair(theme.accentFill, theme.accent)
                                   : std::pair(theme.tagFill, theme.tag);
      const QColor colour = blend(theme.muted, ink, apart);
      drawBox(painter, box, 0.3 * em_, blend(theme.well, fill, apart),
              QPen(colour, field.name == lit ? 2.5 : 1));
      drawText(painter, box.adjusted(-em_, -1.15 * em_, em_, -box.height()), labelOf(field),
               {0.85 * em_, colour});
      if (value_.isEmpty()) continue;
      drawText(painter, box, qs(inBits_ ? field.binary() : field.text),
               {em_, theme.text, !inBits_});
      if (inBits_)
        drawText(painter, box.adjusted(0, box.height(), 0, 1.25 * em_), qs(field.text),
                 {em_, translucent(colour, static_cast<float>(apart)), true});
    }
  }

 private:
  QString labelOf(const AddressField& field) const {
    const std::string name = field.name == "set" ? "set index" : field.name;
    return qs(inBits_ ? name + ", " + counted(static_cast<std::uint64_t>(field.bits), "bit")
                      : name);
  }

  std::vector<AddressField> fields_;
  QString title_;
  QString value_;  // Empty leaves the boxes blank.
  double em_;
  bool inBits_;
  double titleWidth_;
  std::vector<double> widths_;
};

QString titleOf(const Timeline& level) {
  const Hierarchy& hierarchy = level.spec().hierarchy();
  return hierarchy.depth == Hierarchy::tlbDepth ? "TLB" : qs(capitalised(hierarchy.placeName()));
}

// The name of the field that this substep uses.
std::string_view fieldInUse(const StepAnimation::ActiveCache& work) {
  if (work.substep == 0) return {};
  const auto events = work.animation.substeps()[work.substep - 1].eventsIn(work.animation.replay());
  if (findEvent(events, Event::Kind::pickSet) && hasTags(work.animation.timeline())) return "set";
  if (!findEvent(events, Event::Kind::hit) && !findEvent(events, Event::Kind::miss)) return {};
  return hasTags(work.animation.timeline())                        ? "tag"
         : work.animation.timeline().spec().hierarchy().saysBlocks ? "block"
                                                                   : "page";
}

}  // namespace

AccessPathLayer::AccessPathLayer(const StepAnimation& animation, int substep, const QRectF& area,
                                 const QFont& font)
    : animation_(animation),
      substep_(std::min(substep, animation.length())),
      font_(font),
      em_(font.pixelSize()),
      levels_(animation.levelsAfter(substep)),
      cache_(area) {
  if (!levels_.empty()) {
    column_ = cache_;
    column_.setLeft(area.right() - std::min(13 * em_, area.width() / 4));
    column_.adjust(0, 2, -2, -2);
    cache_.setRight(column_.left() - 0.7 * em_);
  }
  if (!animation.showsAddress()) return;
  strip_ = cache_;
  strip_.setHeight(std::min(stripHeight * em_, area.height() / 4));
  cache_.setTop(strip_.bottom());
}

void AccessPathLayer::paint(QPainter& painter, const Theme& theme, double progress) const {
  const PainterScope scope(painter);
  painter.setFont(font_);
  if (!levels_.empty()) paintLevels(painter, theme, progress);
  if (!strip_.isEmpty()) paintAddress(painter, theme, eased(progress));
}

// A write-back has the address of its own block.
std::optional<std::uint64_t> AccessPathLayer::address() const {
  const Trace& trace = animation_.timeline().trace();
  if (substep_ == 0 || !animation_.showsAddress()) return std::nullopt;
  const Reference there = animation_.activeCache(substep_).animation.replay().step;
  const Reference own = animation_.replay().step;
  if (there.hasPage() && (!own.hasPage() || there.page() != own.page()))
    return trace.names().key(there.page()).magnitude * *trace.pageSize();
  return trace.address(animation_.replay().index);
}

// Each level cuts the address in its own way.
const Timeline& AccessPathLayer::splitter() const {
  return animation_.timeline().spec().hierarchy().tlb
             ? animation_.timeline()
             : animation_.activeCache(substep_).animation.timeline();
}

QString AccessPathLayer::addressInWords() const {
  const auto shown = address();
  if (!shown) return {};
  const auto inWords = [](const AddressField& field) { return field.name + " " + field.text; };
  return qs("address " + addressText(splitter().trace(), *shown) + ": ") +
         qs(transformed(AddressFormat(splitter()).fields(*shown), inWords)).join(", ");
}

void AccessPathLayer::paintAddress(QPainter& painter, const Theme& theme, double progress) const {
  const Trace& trace = animation_.timeline().trace();
  const AddressFormat format(splitter());
  const std::optional<std::uint64_t> shown = address();
  const auto substeps = std::span(animation_.substeps()).first(static_cast<std::size_t>(substep_));
  const auto shareOf = [&](Substep::Part part) {
    return !substeps.empty() && substeps.back().part == part ? progress : 1;
  };
  const bool translates = animation_.timeline().spec().hierarchy().translates;
  const bool joined = contains(substeps, Substep::Part::physical, &Substep::part);
  const Frame frame = shown && translates && animation_.replay().step.hasPage()
                          ? frameAfter(animation_.replay())
                          : 0;
  const auto rowsOf = [&](bool inBits) {
    std::vector<FieldRow> rows{{format.fields(shown.value_or(0)),
                                translates ? "virtual" : "address",
                                shown ? qs(addressText(trace, *shown)) : "", font_, inBits}};
    if (translates)
      rows.emplace_back(format.physicalFields(shown.value_or(0), frame), "physical",
                        joined ? qs(addressText(trace, format.physical(*shown, frame))) : "", font_,
                        inBits);
    return rows;
  };
  const auto widthOf = [&](const std::vector<FieldRow>& rows) {
    return rows.front().width() + (translates ? 2.5 * em_ + rows.back().width() : 0);
  };
  constexpr double leastScale = 0.7;
  const bool inBits = format.inBits() && widthOf(rowsOf(true)) * leastScale <= strip_.width();
  const std::vector<FieldRow> rows = rowsOf(inBits);
  const double scale =
      std::min({1.0, strip_.width() / widthOf(rows), strip_.height() / (stripHeight * em_)});
  const double margin = (strip_.width() - widthOf(rows) * scale) / 2;
  if (!levels_.empty() && margin > 5 * em_) {
    drawText(painter, {strip_.topLeft(), QSizeF(margin, strip_.height())},
             titleOf(animation_.activeCache(substep_).animation.timeline()),
             {1.2 * em_, theme.accent, true, Qt::AlignLeft, em_});
  }
  painter.translate(strip_.left() + margin, strip_.top());
  painter.scale(scale, scale);
  rows.front().paint(painter, theme, {}, shareOf(Substep::Part::address),
                     fieldInUse(animation_.activeCache(substep_)));
  if (!translates) return;
  drawText(painter, {rows.front().width(), 1.15 * em_, 2 * em_, 1.55 * em_}, "→",
           {1.3 * em_, theme.muted});
  rows.back().paint(painter, theme, {rows.front().width() + 2.5 * em_, 0},
                    shareOf(Substep::Part::physical), {},
                    joined ? rows.front().lastBox({}) : QRectF());
}

std::size_t AccessPathLayer::activeLevel(int substep) const {
  return positionOf(levels_, &animation_.activeCache(substep).animation.timeline(),
                    &LevelSummary::timeline);
}

QRectF AccessPathLayer::boxOf(std::size_t level) const {
  const auto count = static_cast<double>(levels_.size());
  const double pitch = std::min((column_.height() - storeHeight * em_) / count, 10 * em_);
  const double top = column_.center().y() - (pitch * count + storeHeight * em_) / 2 +
                     pitch * static_cast<double>(level);
  return {column_.left(), top, column_.width(),
          level < levels_.size() ? pitch - betweenLevels * em_ : storeHeight * em_};
}

void AccessPathLayer::paintLevel(QPainter& painter, const Theme& theme, std::size_t index) const {
  const auto& [timeline, picture, hit] = levels_[index];
  const Hierarchy& hierarchy = timeline->spec().hierarchy();
  const bool isTlb = hierarchy.depth == Hierarchy::tlbDepth;
  const bool works = index == activeLevel(substep_);
  const QRectF box = boxOf(index);
  drawBox(painter, box, 0.5 * em_, theme.card, works ? QPen(theme.accent, 2) : QPen(theme.outline));
  QRectF line(box.left() + 0.4 * em_, box.top() + 0.15 * em_, box.width() - 0.8 * em_, 1.3 * em_);
  const double taken =
      hit ? drawText(painter, line, *hit ? "✓ hit" : "✕ miss",
                     {0.85 * em_, *hit ? theme.hit : theme.miss, true, Qt::AlignRight})
          : 0;
  drawText(painter, line.adjusted(0, 0, -taken, 0), titleOf(*timeline),
           {0.9 * em_, works ? theme.accent : theme.text, true, Qt::AlignLeft, 0.7 * em_});

  const QRectF inner(QPointF(line.left(), line.bottom()),
                     box.bottomRight() - QPointF(0.4, 0.3) * em_);
  const Frame frames = timeline->frameCount();
  const Frame columns = timeline->spec().ways()
                            ? std::max(*timeline->spec().ways(), frames > 4 ? 2U : 1U)
                        : frames > 3 ? 2
                                     : 1;
  const Frame rows = (frames + columns - 1) / columns;
  const QSizeF cell(inner.width() / columns, std::min(inner.height() / rows, 1.5 * em_));
  if (!picture || cell.height() < 0.85 * em_ || cell.width() < 2.4 * em_) {
    if (inner.height() >= em_)
      drawText(painter, inner, qs(hierarchy.sizeText(timeline->frames())),
               {0.85 * em_, theme.muted, false, Qt::AlignHCenter, 0.65 * em_});
    return;
  }
  for (Frame frame = 0; frame < frames; ++frame) {
    const Frame row = frame / columns;
    const QRectF place =
        QRectF(inner.topLeft() + QPointF(frame % columns * cell.width(), row * cell.height()), cell)
            .adjusted(1, 1, -1, -1);
    const Picture::Entry entry = picture->frame(frame);
    drawBox(painter, place, 3, entry.dirty ? theme.dirtyFill : theme.well);
    if (entry.empty()) continue;
    std::string text = entryText(*timeline, entry.page);
    if (isTlb || hierarchy.translates)
      text += " → " +
              (isTlb ? animation_.physicalFrameOf(entry.page) : timeline->spec().frameText(frame));
    drawText(painter, place, qs(text),
             {0.8 * em_, theme.text, false, Qt::AlignHCenter, 0.55 * em_});
  }
}

void AccessPathLayer::paintLevels(QPainter& painter, const Theme& theme, double progress) const {
  for (std::size_t index = 0; index < levels_.size(); ++index) {
    painter.setPen(QPen(theme.outline, 1.5));
    painter.drawLine(QPointF(column_.center().x(), boxOf(index).bottom()),
                     QPointF(column_.center().x(), boxOf(index + 1).top()));
    paintLevel(painter, theme, index);
  }
  const QRectF store = boxOf(levels_.size());
  drawBox(painter, store, 0.5 * em_, theme.well);
  drawText(painter, store, qs(capitalised(levels_.back().timeline->spec().hierarchy().storeName())),
           {0.9 * em_, theme.muted, true});
  if (substep_ == 0 || progress <= 0 || progress >= 1) return;

  // A request goes down and a line comes up. The last level deals with the store.
  const auto [there, substepThere] = animation_.activeCache(substep_);
  const auto events = there.substeps()[substepThere - 1].eventsIn(there.replay());
  const Event* load = findEvent(events, Event::Kind::load);
  const Event* written = findEvent(events, Event::Kind::writeBack);
  const std::size_t now = activeLevel(substep_);
  const std::size_t before = activeLevel(substep_ - 1);
  const bool goesDown = now > before;
  const bool isWritten = written && now + 1 == levels_.size();
  if (!there.replay().step.hasPage() || (!goesDown && !load && !isWritten)) return;
  const QSizeF size(std::min(6 * em_, column_.width()), 1.8 * em_);
  const QRectF from = boxAround(boxOf(goesDown    ? before
                                      : isWritten ? now
                                                  : now + 1)
                                    .center(),
                                size);
  const QRectF to = boxAround(boxOf(isWritten && !goesDown ? now + 1 : now).center(), size);
  const bool isWrite = isWritten || (goesDown && there.replay().step.isWrite());
  paintCell(painter, between(from, to, eased(progress)),
            {isWrite ? CellFace::Role::dirtyCopy : CellFace::Role::wanted,
             qs(animation_.names().text(isWritten ? written->page : there.replay().step.page()))},
            theme, 0.8 * em_);
}

}  // namespace clockhand
