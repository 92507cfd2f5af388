// The markup, the style sheet and the script are in resources/animation. Each <svg> of the page
// names a track, which holds what the window's painters drew for it.

#include "ui/render/animation/web_page.h"

#include <cstddef>
#include <functional>
#include <map>
#include <stdexcept>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <QPainter>
#include <QStringList>

#include "core/base/lists.h"
#include "core/report/narration/step_words.h"
#include "ui/render/animation/vector_track.h"
#include "ui/render/drawing.h"
#include "ui/render/pace.h"
#include "ui/render/qt_text.h"
#include "ui/render/stage/stage_drawing.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

constexpr int pageEm = 14;
constexpr int narrowWidth = 340;

// Replaces each {{name}}. It is one pass, so nothing in a value is taken for a name.
QString withFields(const QString& pattern, const std::map<QString, QString>& fields) {
  const QStringList pieces = pattern.split("{{");
  QString text = pieces.front();
  for (const QString& piece : pieces.mid(1)) {
    const qsizetype close = piece.indexOf("}}");
    text += fields.at(piece.left(close)) + piece.mid(close + 2);
  }
  return text;
}

QString themeVariables() {
  const Theme& theme = Theme::light();
  return QString("--window:%1;--card:%2;--border:%3;--text:%4;--muted:%5;--accent:%6")
      .arg(theme.window.name(), theme.card.name(), theme.border.name(), theme.text.name(),
           theme.muted.name(), theme.accent.name());
}

class WebPage {
 public:
  explicit WebPage(const Storyboard& storyboard) : storyboard_(storyboard) {
    tapes_ = addTape(1000, "wide") + addTape(narrowWidth, "narrow");
    for (std::size_t pane = 0; pane < storyboard.timelines().size(); ++pane) addPane(pane);
  }

  void record(const SubstepView& view) {
    for (Part& part : parts_) part.record(part.track, view);
  }

  std::string html() const {
    return withFields(resourceText("animation/page.html"),
                      {{"title", storyboard_.title().toHtmlEscaped()},
                       {"colours", themeVariables()},
                       {"style", resourceText("animation/page.css")},
                       {"paneCount", QString::number(storyboard_.timelines().size())},
                       {"tapes", tapes_},
                       {"panes", panes_},
                       {"rules", rules_},
                       {"transcript", transcript()},
                       {"recording", recording()},
                       {"script", resourceText("animation/player.js")}})
        .toStdString();
  }

 private:
  struct Part {
    VectorTrack track;
    std::function<void(VectorTrack&, const SubstepView&)> record;
  };

  // Returns the element that shows it. The sentences say to a screen reader all that it draws.
  QString addPart(const QSize& size, const QString& classes,
                  std::function<void(VectorTrack&, const SubstepView&)> record) {
    parts_.push_back({VectorTrack(size), std::move(record)});
    return QString(
               R"(<svg class="%1" data-track="%2" viewBox="0 0 %3 %4" aria-hidden="true"></svg>)")
        .arg(classes)
        .arg(parts_.size() - 1)
        .arg(size.width())
        .arg(size.height());
  }

  QString addTape(int width, const QString& screen) {
    return addPart({width, Tape::heightInEm * pageEm}, "tape " + screen,
                   [width](VectorTrack& track, const SubstepView& view) {
                     track.addClip(view.tapeMoves(), [&](QPainter& painter, double progress) {
                       painter.setFont(printFont(pageEm));
                       view.tape(width, pageEm, progress).paint(painter, Theme::light());
                     });
                   });
  }

  QString addStage(std::size_t pane, const QSize& size, const QString& screen) {
    return addPart(size, "stage " + screen, [pane](VectorTrack& track, const SubstepView& view) {
      const Transition stage = view.stage(pane, track.size(), printFont(pageEm));
      track.addClip(view.stageMoves(pane), [&](QPainter& painter, double progress) {
        stage.paint(painter, Theme::light(), progress);
      });
    });
  }

  QString addRule(std::size_t pane, const RuleText& rule) {
    const QSize size(narrowWidth, rule.height(printFont(pageEm), narrowWidth));
    return addPart(size, "rule", [pane](VectorTrack& track, const SubstepView& view) {
      track.addClip(false, [&](QPainter& painter, double) {
        painter.setFont(printFont(pageEm));
        view.rule(pane).paint(painter, Theme::light(), narrowWidth);
      });
    });
  }

  void addPane(std::size_t pane) {
    const Timeline& timeline = *storyboard_.timelines()[pane];
    // Three or four stages are narrow on any screen.
    const std::size_t count = storyboard_.timelines().size();
    QString stages = addStage(pane, {narrowWidth, 320}, count > 2 ? "" : "narrow");
    if (count <= 2) stages += addStage(pane, {count == 1 ? 640 : 520, 320}, "wide");
    panes_ +=
        withFields(resourceText("animation/pane.html"),
                   {{"heading", qs(cacheHeading(timeline)).toHtmlEscaped()}, {"stages", stages}});

    const RuleText rule(shownRule(timeline));
    QStringList rows;
    for (const RuleText::Row& row : rule.rows()) rows.append(row.text.toHtmlEscaped());
    rules_ += withFields(resourceText("animation/rule.html"),
                         {{"policy", qs(timeline.spec().title()).toHtmlEscaped()},
                          {"picture", addRule(pane, rule)},
                          {"words", rows.join("<br>")}});
  }

  // One sentence for each pane, after its heading if there are several.
  QString spoken(const Keyframe& keyframe) const {
    QStringList parts{keyframe.label + "."};
    for (int pane = 0; pane < keyframe.sentences.size(); ++pane) {
      if (keyframe.sentences.size() > 1)
        parts.append(qs(cacheHeading(*storyboard_.timelines()[pane])) + ":");
      parts.append(keyframe.sentences[pane]);
    }
    return parts.join(' ');
  }

  QString transcript() const {
    QString items;
    for (const Keyframe& keyframe : storyboard_.keyframes()) {
      items += "<li>" + spoken(keyframe).toHtmlEscaped() + "</li>\n";
    }
    return items;
  }

  QString recording() const {
    QVariantList keyframes;
    int clip = -1;
    for (const Keyframe& keyframe : storyboard_.keyframes()) {
      clip += keyframe.substepCount();
      keyframes.append(QVariantMap{{"clip", clip},
                                   {"step", static_cast<qint64>(keyframe.position)},
                                   {"motion", motionMilliseconds(keyframe.substepCount())},
                                   {"label", keyframe.label},
                                   {"counts", keyframe.counts},
                                   {"sentences", keyframe.sentences}});
    }
    const auto tracks = transformed(parts_, [](const Part& part) { return part.track.json(); });
    const std::string json =
        fmt::format(R"({{"speed":{},"pause":{},"stillPause":{},"keyframes":{},"tracks":[{}]}})",
                    storyboard_.speed(), pauseMilliseconds, stillPauseMilliseconds,
                    compactJson(keyframes), fmt::join(tracks, ",\n"));
    return qs(json).replace('<', "\\u003c");  // So that no text can end the <script>.
  }

  const Storyboard& storyboard_;
  std::vector<Part> parts_;
  QString tapes_;  // tapes_, panes_ and rules_ are HTML.
  QString panes_;
  QString rules_;
};

}  // namespace

std::string webPageOf(const Storyboard& storyboard, Progress& progress) {
  WebPage page(storyboard);
  storyboard.play(progress, [&](const SubstepView& view) { page.record(view); });
  return page.html();
}

}  // namespace clockhand
