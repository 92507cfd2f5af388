#include "ui/render/charts/lab_report.h"

#include <regex>
#include <utility>

#include <fmt/format.h>

#include <QByteArray>

#include "core/base/lists.h"
#include "core/report/charts/study_facts.h"
#include "core/report/charts/study_table.h"
#include "core/report/tables/escape.h"
#include "ui/render/charts/figure.h"
#include "ui/render/charts/study_chart.h"

namespace clockhand {
namespace {

// The captions are text of the two documents, so that a student can edit them there.
class LabReport {
 public:
  LabReport(Captioning captioning, const PictureOptions& size)
      : captioning_(std::move(captioning)), size_(size) {}

  void addTable(const StudyResult& result) {
    const std::string name = fileNameOf(result.study) + "-table";
    Captioning words = captioning_;
    words.label = hasCaptions() ? "tab:" + fileNameOf(result.study) : "";
    Table table = words.appliedTo(tableOf(result, {}));
    files_.push_back({name + ".tex", tableText(table, TableFormat::latex)});
    files_.push_back({name + ".xlsx", tableText(table, TableFormat::workbook)});
    latex_ += fmt::format("\\input{{{}}}\n", name);
    addHtmlCaption("Table 1", std::exchange(table.title, {}), std::exchange(table.caption, {}));
    html_ += tableText(table, TableFormat::html);
  }

  void addFigure(const StudyResult& result, const Presentation& presentation, bool namesTrace) {
    ++figures_;
    const std::string name =
        (namesTrace ? traceWord(result.study) + "-" : "") + fileNameOf(result.study);
    const Chart chart = chartOf(result, presentation);
    const Drawing drawing = drawingOf(chart, Captioning{.caption = ""});
    const std::string png = pictureBytes(drawing, PictureFormat::png, size_);
    files_.push_back({name + "-chart.pdf", pictureBytes(drawing, PictureFormat::pdf, size_)});
    files_.push_back({name + "-chart.png", png});

    std::string caption = chart.caption.toStdString();
    if (captioning_.facts && namesTrace) {
      for (const std::string& fact : factsOf(result)) caption += " " + fact;
    }
    const double centimetres = size_.widthCm.value_or(drawing.size.width() / pixelsPerCm);
    latex_ += fmt::format(
        "\n\\begin{{figure}}[!htbp]\\centering\n"
        "\\includegraphics[width=\\ifdim\\linewidth<{0:.1f}cm\\linewidth\\else "
        "{0:.1f}cm\\fi]{{{1}-chart}}\n{2}\\end{{figure}}\n",
        centimetres, name,
        hasCaptions() ? latexCaption(chart.title.toStdString(), caption, "fig:" + name) : "");
    // The picture is in the page itself, so it goes along when the page is copied.
    html_ += fmt::format(
        "<p style=\"page-break-after:avoid\"><img width=\"{:.0f}\" alt=\"Figure {}\" "
        "src=\"data:image/png;base64,{}\"></p>\n",
        centimetres * pixelsPerCm, figures_,
        QByteArray::fromStdString(png).toBase64().toStdString());
    addHtmlCaption(fmt::format("Figure {}", figures_), chart.title.toStdString(), caption);
  }

  std::vector<NamedBytes> finish() && {
    const bool needsLetters = latex_.find(latexLetter) != std::string::npos;
    files_.push_back({"results.tex", fmt::format("\\documentclass{{article}}\n\\usepackage[margin="
                                                 "2cm]{{geometry}}\n\\usepackage{{graphicx}}\n{}"
                                                 "\\begin{{document}}\n\n{}\n\\end{{document}}\n",
                                                 needsLetters ? latexLetterMacro : "", latex_)});
    files_.push_back({"results.html",
                      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta "
                      "charset=\"utf-8\"><title>Results</title></head>\n<body>\n" +
                          html_ + "</body></html>\n"});
    return std::move(files_);
  }

 private:
  bool hasCaptions() const { return captioning_.caption != ""; }

  // LaTeX takes only plain names of files.
  std::string traceWord(const Study& study) const {
    constexpr std::size_t longest = 40;
    std::string word = std::regex_replace(study.traces.front().name.substr(0, longest),
                                          std::regex("[^A-Za-z0-9]+"), "-");
    word = std::regex_replace(word, std::regex("^-|-$"), "");
    const std::string taken = fmt::format("{}-{}-chart.pdf", word, fileNameOf(study));
    return word.empty() || contains(files_, taken, &NamedBytes::name)
               ? fmt::format("figure-{}", figures_)
               : word;
  }

  void addHtmlCaption(std::string_view number, std::string_view title, std::string_view caption) {
    if (hasCaptions())
      html_ +=
          fmt::format("<p><b>{}:</b> {}</p>\n", number, htmlText(joinedCaption(title, caption)));
  }

  Captioning captioning_;
  PictureOptions size_;
  std::vector<NamedBytes> files_;
  std::string latex_;
  std::string html_;
  int figures_ = 0;
};

}  // namespace

std::vector<NamedBytes> labReport(std::span<const StudyResult> results,
                                  const Presentation& presentation, const Captioning& captioning,
                                  const PictureOptions& size) {
  LabReport report(captioning, size);
  report.addTable(results.front());
  for (const StudyResult& result : results) {
    const bool isBars = &result == &results.front();
    if (!isBars || !tooManyBars(result.study))
      report.addFigure(result, {.circles = presentation.circles}, !isBars);
  }
  return std::move(report).finish();
}

}  // namespace clockhand
