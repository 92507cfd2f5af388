#include "ui/dialogs/help/manual_dialog.h"

#include <QAbstractTextDocumentLayout>
#include <QDesktopServices>
#include <QFontDatabase>
#include <QLineEdit>
#include <QListWidget>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

#include "ui/render/fonts.h"
#include "ui/render/theme.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

// As web sites that show Markdown make it: "Rows and fields" gives "rows-and-fields".
QString anchorOf(const QString& heading) {
  static const QRegularExpression dropped(R"([^\w\- ])");
  return heading.toLower().remove(dropped).replace(' ', '-');
}

}  // namespace

class ManualDialog::Reader : public QTextBrowser {
 public:
  Reader() {
    setOpenLinks(false);
    setFrameShape(NoFrame);
    document()->setDocumentMargin(14);
  }

  void showPage(const QString& file) {
    // Qt 6.4 garbles the first cell of a table that follows a block of code at once.
    setMarkdown(resourceText("docs/" + file).replace("```\n\n|", "```\n\n&nbsp;\n\n|"));
    styleBlocks();
    styleCode();
    styleTables();
    moveCursor(QTextCursor::Start);
  }

  void showSection(const QString& anchor) {
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
      if (block.blockFormat().headingLevel() == 0 || anchorOf(block.text()) != anchor) continue;
      verticalScrollBar()->setValue(
          qRound(document()->documentLayout()->blockBoundingRect(block).top()));
    }
  }

  void findNext(const QString& words) {
    if (find(words)) return;
    moveCursor(QTextCursor::Start);
    find(words);
  }

  QVariant loadResource(int, const QUrl& name) override {
    QImage image(":/docs/" + name.path());
    if (image.isNull()) {  // Moving pictures are too large to be built in.
      image = QImage(1, 1, QImage::Format_ARGB32);
      image.fill(Qt::transparent);
    }
    const int room = std::max(width() - 5 * em(*this), 10 * em(*this));
    return image.width() > room ? image.scaledToWidth(room, Qt::SmoothTransformation) : image;
  }

 private:
  void styleBlocks() {
    const int unit = em(*this);
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
      QTextCursor cursor(block);
      QTextBlockFormat format = block.blockFormat();
      if (!cursor.currentTable() && !format.hasProperty(QTextFormat::BlockCodeLanguage)) {
        format.setTopMargin((cursor.currentList() ? 0.2 : 0.6) * unit);
        format.setBottomMargin(format.topMargin());
      }
      if (format.headingLevel() > 1) format.setTopMargin(1.3 * unit);
      if (format.headingLevel() > 0) format.setBottomMargin(0.5 * unit);
      if (format.hasProperty(QTextFormat::BlockCodeLanguage)) {
        format.setBackground(Theme::of(*this).well);
        format.setNonBreakableLines(false);
      }
      cursor.setBlockFormat(format);
    }
  }

  // Qt has set it in the system's own monospace font.
  void styleCode() {
    const QString system = QFontDatabase::systemFont(QFontDatabase::FixedFont).family();
    QTextCharFormat code;
    code.setFontFamilies({monospaceFamily});
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
      for (const QTextLayout::FormatRange& range : block.textFormats()) {
        if (!range.format.fontFamilies().toStringList().contains(system)) continue;
        QTextCursor cursor(block);
        cursor.setPosition(block.position() + range.start);
        cursor.setPosition(cursor.position() + range.length, QTextCursor::KeepAnchor);
        cursor.mergeCharFormat(code);
      }
    }
  }

  void styleTables() {
    for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
      auto* table = qobject_cast<QTextTable*>(frame);
      if (!table) continue;
      QTextTableFormat format = table->format();
      format.setBorderCollapse(true);
      format.setCellPadding(5);
      format.setTopMargin(8);
      format.setBottomMargin(8);
      format.setBorder(0);
      table->setFormat(format);
      for (int index = 0; index < table->rows() * table->columns(); ++index) {
        QTextTableCell cell = table->cellAt(index / table->columns(), index % table->columns());
        QTextTableCellFormat lined = cell.format().toTableCellFormat();
        lined.setBottomBorder(1);
        lined.setBottomBorderStyle(QTextFrameFormat::BorderStyle_Solid);
        lined.setBottomBorderBrush(Theme::of(*this).border);
        cell.setFormat(lined);
      }
    }
  }
};

ManualDialog::ManualDialog(QWidget* parent)
    : QDialog(parent),
      pages_(named(new QListWidget, "Pages of the manual")),
      reader_(named(new Reader, "Manual text")) {
  setWindowTitle("Clockhand manual");
  static const QRegularExpression row(R"(^\| \[(.+?)\]\(docs/(.+?)\))",
                                      QRegularExpression::MultilineOption);
  for (const QRegularExpressionMatch& match : row.globalMatch(resourceText("README.md"))) {
    pages_->addItem(match.captured(1));
    pages_->item(pages_->count() - 1)->setData(Qt::UserRole, match.captured(2));
  }
  pages_->setFrameShape(QFrame::NoFrame);
  pages_->setSpacing(3);
  pages_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  pages_->setWordWrap(true);
  auto* search = named(new QLineEdit, "Find in this page");
  search->setPlaceholderText("Find in this page");

  laidOut(this, newRow({{newColumn({search, pages_}), 1}, {reader_, 4}}, cardGap), {8, 8, 8, 8});

  connect(pages_, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* item) {
    if (item) reader_->showPage(item->data(Qt::UserRole).toString());
  });
  connect(reader_, &QTextBrowser::anchorClicked, this, [this](const QUrl& url) {
    if (url.isRelative()) {
      follow(url.toString());
    } else {
      QDesktopServices::openUrl(url);
    }
  });
  connect(search, &QLineEdit::returnPressed, this,
          [this, search] { reader_->findNext(search->text()); });
}

void ManualDialog::present(const QString& link) {
  if (isHidden())
    resize((parentWidget()->size() * 0.92).boundedTo({80 * em(*this), QWIDGETSIZE_MAX}));
  bringToFront(*this);
  follow(link);
  reader_->setFocus();
}

void ManualDialog::follow(const QString& link) {
  for (int row = 0; row < pages_->count(); ++row) {
    if (pages_->item(row)->data(Qt::UserRole) == link.section('#', 0, 0))
      pages_->setCurrentRow(row);
  }
  if (link.contains('#')) reader_->showSection(link.section('#', 1));
}

}  // namespace clockhand
