#pragma once

#include <string>
#include <string_view>

// Text as each format must hold it to show it as typed.
namespace clockhand {

// Valid UTF-8 on one line: control characters become their visible symbols.
std::string printable(std::string_view text);
// In the columns of a terminal, where East Asian letters take two and accents none.
std::size_t displayWidth(std::string_view text);

// With a leading apostrophe if a spreadsheet would run it as a formula.
std::string spreadsheetText(std::string_view text);
// Quoted where it needs to be. It is not guarded against formulas.
std::string csvField(std::string_view text, char separator = ',');
// With its quotes.
std::string jsonString(std::string_view text);
// On one line. `jsonOf(item)` gives each element.
std::string jsonArray(const auto& items, const auto& jsonOf) {
  std::string json = "[";
  for (const auto& item : items) {
    if (json.size() > 1) json += ", ";
    json += jsonOf(item);
  }
  return json + ']';
}

// "Title. Caption.", or whichever of them there is.
std::string joinedCaption(std::string_view title, std::string_view caption);

std::string markdownText(std::string_view text);
std::string htmlText(std::string_view text);  // All ASCII.

// Letters that pdfLaTeX may lack go through a macro, which `latexLetterMacro` defines.
std::string latexText(std::string_view text);
// A line with \caption, and with \label unless that is empty.
std::string latexCaption(std::string_view title, std::string_view caption, std::string_view label);
inline constexpr std::string_view latexLetter = "\\clockhandletter";
inline constexpr std::string_view latexLetterMacro =
    "% A letter that pdfLaTeX lacks is shown by its code; XeLaTeX and LuaLaTeX show it.\n"
    "\\protected\\def\\clockhandletter#1#2{\\ifdefined\\Umathcode#1\\else\n"
    "  \\ifcsname u8:\\detokenize{#1}\\endcsname{\\fontencoding{T1}\\selectfont#1}"
    "\\else{\\tiny[U+#2]}\\fi\\fi}\n";

}  // namespace clockhand
