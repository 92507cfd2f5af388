#include "ui/pages/practice/victim_picker.h"

#include <algorithm>
#include <utility>

#include <QGridLayout>
#include <QLineEdit>

#include "ui/base/events.h"
#include "ui/pages/practice/banner.h"
#include "ui/pages/practice/quiz_runner.h"
#include "ui/render/theme.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

constexpr std::size_t mostButtons = 12;
constexpr std::size_t mostListed = 4096;
constexpr int buttonsInRow = 4;

}  // namespace

VictimPicker::VictimPicker(QuizRunner& quiz)
    : quiz_(quiz),
      grid_(new QGridLayout),
      list_(newComboBox("Cached pages")),
      typed_(named(new QLineEdit, "Victim")),
      problem_(errorLabel("Victim problem")) {
  QLabel* prompt = strongLabel("A miss, and a page is evicted. Which is the victim?");
  list_->setPlaceholderText("Choose a page");
  list_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);

  setFocusProxy(typed_);

  laidOut(this, newColumn({prompt, grid_, list_, typed_, problem_}), {0, 4, 0, 0});

  connect(list_, &QComboBox::activated, this,
          [this] { quiz_.pickVictim(list_->currentData().toUInt()); });
  connect(typed_, &QLineEdit::textEdited, this, [this] { showProblem({}); });
}

void VictimPicker::offer() {
  for (QWidget* button : std::exchange(buttons_, {})) discard(button);
  list_->clear();
  typed_->clear();
  typed_->setPlaceholderText(QString("or type the %1 and press Enter")
                                 .arg(hasTags(*quiz_.round().timeline()) ? "tag" : "page"));
  showProblem({});

  const PageNames& names = quiz_.round().timeline()->trace().names();
  const Timeline& timeline = *quiz_.round().timeline();
  const std::vector<PageId> pages = quiz_.round().cachedPages();
  list_->setVisible(pages.size() > mostButtons && pages.size() <= mostListed);
  if (pages.size() > mostListed) return;
  for (int place = 0; const PageId page : pages) {
    const QString name = qs(names.text(page));
    const QString brief = fontMetrics().elidedText(name, Qt::ElideRight, 5 * em(*this));
    if (pages.size() > mostButtons) {
      const std::string frame =
          timeline.spec().frameLabel(quiz_.round().playhead().cache().frameOf(page));
      list_->addItem(qs(frame + ": ") + qs(entryText(timeline, page)).left(40), page);
    } else {
      const QString text = hasTags(timeline)
                               ? qs(entryText(timeline, page))
                               : plainMenuText(name.size() <= 3 ? "page " + name : brief);
      QPushButton* button = newButton({text, "Evict " + name, plainToolTip("Evict page " + name)},
                                      this, [this, page] { quiz_.pickVictim(page); });
      button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
      button->setAutoDefault(true);

      grid_->addWidget(button, place / buttonsInRow, place % buttonsInRow);
      setTabOrder(buttons_.empty() ? typed_ : buttons_.back(), button);
      buttons_.push_back(button);
    }
    ++place;
  }
}

// Enter ends here, or it would also dismiss the verdict.
void VictimPicker::keyPressEvent(QKeyEvent* event) {
  if (!isEnter(*event)) return QWidget::keyPressEvent(event);
  pickTyped();
}

void VictimPicker::pickTyped() {
  const QString name = typed_->text().trimmed();
  if (name.isEmpty() || quiz_.phase() != QuizRunner::Phase::victim) return;
  const Round& round = quiz_.round();
  auto page = round.timeline()->trace().names().find(name.toStdString());
  if (hasTags(*round.timeline())) {
    const auto hasTag = [&](PageId each) {
      return integerKey(tagText(*round.timeline(), each)) == integerKey(name.toStdString());
    };
    const std::vector<PageId> pages = round.cachedPages();
    const auto found = std::ranges::find_if(pages, hasTag);
    if (found == pages.end())
      return showProblem(QString("No line of this set has the tag %1.").arg(name));
    page = *found;
  }
  if (page && round.playhead().cache().frameOf(*page) != noSlot) {
    quiz_.pickVictim(*page);
  } else {
    showProblem(QString("Page %1 is not in the cache, so it cannot be the victim.").arg(name));
    typed_->selectAll();
  }
}

}  // namespace clockhand
