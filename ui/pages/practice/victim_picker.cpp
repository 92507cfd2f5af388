#include "ui/pages/practice/victim_picker.h"

#include <algorithm>
#include <utility>

#include <QComboBox>
#include <QGridLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPushButton>

#include "ui/pages/practice/banner.h"
#include "ui/pages/practice/session.h"
#include "ui/render/theme.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

constexpr std::size_t mostButtons = 12;
constexpr std::size_t mostListed = 4096;
constexpr int buttonsInRow = 4;

}  // namespace

VictimPicker::VictimPicker(Session& session)
    : session_(session),
      grid_(new QGridLayout),
      list_(named(new QComboBox, "Cached pages")),
      typed_(named(new QLineEdit, "Victim")),
      problem_(named(errorLabel(), "Victim problem")) {
  QLabel* prompt = strongLabel();
  prompt->setText("A miss, and a page is evicted. Which page is the victim?");
  list_->setPlaceholderText("Choose a page");
  list_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  typed_->setPlaceholderText("or type the page and press Enter");
  setFocusProxy(typed_);

  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 4, 0, 0);
  layout->addWidget(prompt);
  layout->addLayout(grid_);
  layout->addWidget(list_);
  layout->addWidget(typed_);
  layout->addWidget(problem_);

  connect(list_, &QComboBox::activated, this,
          [this] { session_.pickVictim(list_->currentData().toUInt()); });
  connect(typed_, &QLineEdit::textEdited, this, [this] { showProblem({}); });
}

void VictimPicker::offer() {
  for (QWidget* button : std::exchange(buttons_, {})) {
    button->hide();
    button->deleteLater();
  }
  list_->clear();
  typed_->clear();
  showProblem({});

  const PageNames& names = session_.round().timeline()->trace().names();
  const std::vector<PageId> pages = session_.round().cachedPages();
  list_->setVisible(pages.size() > mostButtons && pages.size() <= mostListed);
  if (pages.size() > mostListed) return;
  for (int place = 0; const PageId page : pages) {
    const QString name = qs(names.text(page));
    const QString brief = fontMetrics().elidedText(name, Qt::ElideRight, 5 * em(*this));
    if (pages.size() > mostButtons) {
      const Frame number = session_.round().playhead().cache().frameOf(page) +
                           session_.round().timeline()->spec().firstFrame();
      list_->addItem(QString("frame %1: %2").arg(number).arg(name.left(40)), page);
    } else {
      auto* button =
          named(new QPushButton(plainMenuText(name.size() <= 3 ? "page " + name : brief)),
                "Evict " + name);
      button->setToolTip(plainToolTip("Evict page " + name));
      button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
      button->setAutoDefault(true);
      connect(button, &QPushButton::clicked, this, [this, page] { session_.pickVictim(page); });
      grid_->addWidget(button, place / buttonsInRow, place % buttonsInRow);
      setTabOrder(buttons_.empty() ? typed_ : buttons_.back(), button);
      buttons_.push_back(button);
    }
    ++place;
  }
}

// Enter ends here, or it would also dismiss the verdict.
void VictimPicker::keyPressEvent(QKeyEvent* event) {
  if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
    pickTyped();
  } else {
    QWidget::keyPressEvent(event);
  }
}

void VictimPicker::pickTyped() {
  const QString name = typed_->text().trimmed();
  if (name.isEmpty() || session_.phase() != Session::Phase::victim) return;
  const Round& round = session_.round();
  const auto page = round.timeline()->trace().names().find(name.toStdString());
  if (page && round.playhead().cache().frameOf(*page) != noSlot) {
    session_.pickVictim(*page);
  } else {
    showProblem(QString("Page %1 is not in the cache, so it cannot be the victim.").arg(name));
    typed_->selectAll();
  }
}

void VictimPicker::showProblem(const QString& problem) {
  markProblem(*typed_, problem);
  showText(*problem_, problem);
}

}  // namespace clockhand
