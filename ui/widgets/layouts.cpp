#include "ui/widgets/layouts.h"

#include "ui/render/painting.h"
#include "ui/render/theme.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

QBoxLayout* filledBox(QBoxLayout* box, const std::vector<BoxPart>& parts, int spacing) {
  box->setSpacing(spacing);
  for (const auto& [content, stretch, align] : parts) {
    if (auto* const* widget = std::get_if<QWidget*>(&content)) {
      if (*widget) box->addWidget(*widget, stretch, align);
    } else if (auto* const* layout = std::get_if<QLayout*>(&content)) {
      box->addLayout(*layout, stretch);
    } else if (const auto* gap = std::get_if<FixedGap>(&content)) {
      box->addSpacing(gap->pixels);
    } else {
      box->addStretch(stretch);
    }
  }
  return box;
}

}  // namespace

QBoxLayout* newRow(const std::vector<BoxPart>& parts, int spacing) {
  return filledBox(new QHBoxLayout, parts, spacing);
}

QBoxLayout* newColumn(const std::vector<BoxPart>& parts, int spacing) {
  return filledBox(new QVBoxLayout, parts, spacing);
}

QWidget* newGroup(const std::vector<BoxPart>& parts) {
  return laidOut(new QWidget, newRow(parts, 5));
}

QWidget* labelled(const QString& label, QWidget* field) {
  return newGroup({mutedLabel(label), field});
}

QScrollArea* newScroller(QLayout* content, const QMargins& margins) {
  auto* scroller = new QScrollArea;
  scroller->setFrameShape(QFrame::NoFrame);
  scroller->setBackgroundRole(QPalette::Base);
  scroller->setFocusPolicy(Qt::NoFocus);
  scroller->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  scroller->setWidgetResizable(true);
  scroller->setWidget(laidOut(new QWidget, content, margins));
  return scroller;
}

QWidget* newDivider() {
  auto* line = new QFrame;
  line->setFrameStyle(QFrame::HLine | QFrame::Plain);
  line->setForegroundRole(QPalette::Mid);
  return line;
}

void Card::paintEvent(QPaintEvent*) {
  SmoothPainter painter(this);
  drawFramedBox(painter, rect(), 8, Theme::of(*this).card, Theme::of(*this).border);
}

Splitter::Splitter(Qt::Orientation orientation, QWidget* parent) : QSplitter(orientation, parent) {
  setHandleWidth(cardGap);
  setChildrenCollapsible(false);
  connect(this, &QSplitter::splitterMoved, this, [this] { dragged_ = true; });
}

void Splitter::suggestSecondSize(int pixels) {
  if (!dragged_) setSizes({room() - pixels, pixels});
}

}  // namespace clockhand
