#include <gmock/gmock.h>

#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QMenu>
#include <QMessageBox>
#include <QMimeData>
#include <QPainter>
#include <QPushButton>
#include <QTest>
#include <QTextDocument>
#include <QTextTable>
#include <QTimer>
#include <QXmlStreamReader>

#include "tests/support/every_policy.h"
#include "tests/support/process.h"
#include "tests/support/traces.h"
#include "tests/ui/support/driver.h"
#include "ui/dialogs/export/export_actions.h"
#include "ui/render/table_drawing.h"
#include "ui/widgets/apply_theme.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

using testing::HasSubstr;
using testing::IsSupersetOf;
using testing::Not;
using testing::StartsWith;

Table awkwardTable() {
  return {.title = "a<b & <img src=x>",
          .columns = {{"name", "100%_\\"}, {"count", "Count"}},
          .rows = {{textCell("=1+1"), numberCell(7)},
                   {{.text = "<b>\x1a", .tone = Cell::Tone::hit}, numberCell(8)}}};
}

// Two inches by one, with its left half black.
Drawing flag() {
  return {{192, 96}, [](QPainter& painter) { painter.fillRect(0, 0, 96, 96, Qt::black); }};
}

TEST(Drawing, APngHasTheSizeAndResolutionAskedFor) {
  const auto png = [](const PictureOptions& options) {
    return QImage::fromData(
        QByteArray::fromStdString(pictureBytes(flag(), PictureFormat::png, options)));
  };
  const QImage usual = png({});
  EXPECT_EQ(usual.size(), QSize(600, 300));
  EXPECT_EQ(qRound(usual.dotsPerMeterX() * 0.0254), 300);
  EXPECT_EQ(usual.pixel(298, 298), 0xff000000);
  EXPECT_EQ(usual.pixel(301, 298), 0xffffffff);
  EXPECT_EQ(png({.widthCm = 2.54, .dpi = 100}).size(), QSize(100, 50));
  EXPECT_EQ(png({.heightCm = 2.54, .dpi = 100}).size(), QSize(200, 100));
  EXPECT_EQ(png({.widthCm = 2.54, .heightCm = 2.54, .dpi = 100}).size(), QSize(100, 50));
}

TEST(Drawing, OneThatCanBeResizedTakesBothSides) {
  Drawing drawing = flag();
  drawing.resized = [](QSizeF size) { return Drawing{size, [](QPainter&) {}}; };
  EXPECT_EQ(imageOf(drawing, {.widthCm = 2.54, .heightCm = 5.08, .dpi = 100}).size(),
            QSize(100, 200));
}

TEST(Drawing, AnSvgIsVectorsAndTextAsTyped) {
  const std::string svg = pictureBytes(drawingOf(awkwardTable()), PictureFormat::svg);
  std::vector<std::string> texts;
  QXmlStreamReader reader(qs(svg));
  while (!reader.atEnd()) {
    if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == u"text") {
      texts.push_back(reader.readElementText().toStdString());
    }
  }
  EXPECT_FALSE(reader.hasError());
  EXPECT_THAT(texts, IsSupersetOf({"a<b & <img src=x>", "100%_\\", "=1+1", "<b>␚", "7"}));
  EXPECT_THAT(svg, Not(HasSubstr("<image")));
  EXPECT_THAT(svg, HasSubstr("font-size=\"13\""));
}

TEST(Drawing, APdfIsOnePageOfItsSizeWithRealText) {
  EXPECT_THAT(pictureBytes(flag(), PictureFormat::pdf),
              HasSubstr("/MediaBox [0 0 144.000000 72.0"));
  const std::string pdf = pictureBytes(drawingOf(awkwardTable()), PictureFormat::pdf);
  EXPECT_THAT(pdf, HasSubstr("/Count 1\n"));
  EXPECT_THAT(pdf, HasSubstr("/ToUnicode"));
  EXPECT_THAT(pdf, Not(HasSubstr("/Subtype /Image")));
}

TEST(Drawing, TheThemeDoesNotChangeIt) {
  const QImage light = imageOf(drawingOf(awkwardTable()), {.dpi = 96});
  applyTheme(Theme::dark());
  applyZoom(1.5, {3000, 2000});
  EXPECT_EQ(imageOf(drawingOf(awkwardTable()), {.dpi = 96}), light);
  EXPECT_EQ(light.pixel(0, 0), 0xffffffff);
}

class Export : public testing::Test {
 protected:
  Export() { test::present(window); }

  // Runs `open`, lets `fill` set the dialog's fields, and saves under `name`.
  void save(const std::string& name, const std::function<void(QFileDialog&)>& fill,
            const std::function<void()>& open) {
    QTimer::singleShot(0, &window, [&] { fill(*window.findChild<QFileDialog*>()); });
    test::answerFileDialog(qs(folder.path(name)), open);
  }
  static void enter(QWidget& dialog, const QString& field, const QString& text) {
    QWidget& box = test::find(dialog, field);
    QTest::keyClick(&box, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(&box, text);
  }

  QWidget window;
  test::ScratchFolder folder;
};

TEST_F(Export, ATypedEndingWinsAndAMissingOneComesFromTheLastFormat) {
  const auto open = [&] { exportTable(&window, awkwardTable, "t"); };
  test::answerFileDialog(qs(folder.path("a<b.csv")), open);
  EXPECT_THAT(folder.read("a<b.csv"), StartsWith("name,count\n'=1+1,7\n"));
  EXPECT_THAT(test::textOf(window, "Export message"), HasSubstr(folder.path("a<b.csv")));
  test::answerFileDialog("1.in", open);
  EXPECT_EQ(folder.read("1.in.csv"), folder.read("a<b.csv"));
}

TEST_F(Export, TheDialogSetsAPicturesSize) {
  const auto open = [&] { exportDrawing(&window, flag, "flag"); };
  save(
      "flag.png",
      [](QFileDialog& dialog) {
        enter(dialog, "Width", "127");
        enter(dialog, "Resolution", "30");
      },
      open);
  EXPECT_EQ(QImage(qs(folder.path("flag.png"))).size(), QSize(1500, 750));
}

TEST_F(Export, TheFrameTableIsWrittenForTheChosenSteps) {
  const auto timeline = test::timelineOf(test::traceOf("1 2 3 1"), "lru", 2);
  const auto open = [&] { exportFrameTable(&window, {timeline}, {}); };
  save("t.csv", [](QFileDialog& dialog) { enter(dialog, "First step", "4"); }, open);
  EXPECT_EQ(folder.read("t.csv"),
            "step,op,page,hit,evicted,write_backs,frame_1,frame_2\n4,read,1,0,2,0,3,1\n");
  save(
      "t.svg",
      [](QFileDialog& dialog) { QTest::keyClick(&test::find(dialog, "Blank"), Qt::Key_Space); },
      open);
  EXPECT_THAT(folder.read("t.svg"), HasSubstr(">Victim<"));
  EXPECT_THAT(folder.read("t.svg"), Not(HasSubstr("miss")));
}

TEST_F(Export, AFailureNamesThePath) {
  test::answerFileDialog(qs(folder.path("<b>/t.csv")),
                         [&] { exportTable(&window, awkwardTable, "t"); });
  const auto* box = window.findChild<QMessageBox*>();
  ASSERT_TRUE(box);
  EXPECT_THAT(box->text().toStdString(), HasSubstr(folder.path("<b>/t.csv")));
  EXPECT_EQ(box->textFormat(), Qt::PlainText);
}

TEST_F(Export, ACopiedTablePastesAsATableOrAsTheChosenFormat) {
  QPushButton button("Copy", &window);
  QMenu menu(&button);
  button.setMenu(&menu);
  button.show();
  addCopyActions(menu, &window, awkwardTable);

  test::choose(button, "As a table");
  QTextDocument pasted;
  pasted.setHtml(QApplication::clipboard()->mimeData()->html());
  const auto* table = qobject_cast<QTextTable*>(pasted.rootFrame()->childFrames().value(0));
  ASSERT_TRUE(table);
  EXPECT_EQ(table->rows(), 3);
  EXPECT_EQ(table->cellAt(2, 0).firstCursorPosition().block().text().toStdString(), "<b>␚");
  EXPECT_THAT(QApplication::clipboard()->text().toStdString(), HasSubstr("\n'=1+1\t7\n"));

  test::choose(button, "LaTeX");
  EXPECT_EQ(QApplication::clipboard()->text().toStdString(),
            tableText(awkwardTable(), TableFormat::latex));
  test::choose(button, "As a picture");
  EXPECT_EQ(QApplication::clipboard()->image(), imageOf(drawingOf(awkwardTable())));
}

}  // namespace
}  // namespace clockhand
