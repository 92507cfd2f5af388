#include "core/report/tables/escape.h"

#include <utility>

#include <fmt/format.h>
#include <utf8proc.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/input/utf8.h"

namespace clockhand {
namespace {

constexpr std::string_view replacement = "\uFFFD";

// Calls `visit(code, bytes, rest)` for each character; `rest` is the text after it.
void forEachCharacter(std::string_view text, const auto& visit) {
  while (!text.empty()) {
    const Character next = firstCharacter(text);
    visit(next.code, text.substr(0, next.bytes), text.substr(next.bytes));
    text.remove_prefix(next.bytes);
  }
}

bool isOneOf(char32_t code, std::u32string_view codes) {
  return contains(codes, code);
}

std::string_view latexCommandFor(char32_t code) {
  constexpr std::pair<char32_t, std::string_view> commands[] = {
      {'\\', "\\textbackslash{}"},
      {'~', "\\textasciitilde{}"},
      {'^', "\\textasciicircum{}"},
      {'<', "\\textless{}"},
      {'>', "\\textgreater{}"},
      {'|', "\\textbar{}"},
      // The default text font has only curly quotes.
      {'"', "\\texttt{\\char34}"},
      {'`', "\\textasciigrave{}"},
      // At the start of a row, the \\ before would take these for its own.
      {'[', "{[}"},
      {'*', "{*}"},
      {U'→', "$\\rightarrow$"}};
  const auto* found = findBy(commands, code, [](const auto& row) { return row.first; });
  return found ? found->second : std::string_view();
}

bool everyLatexHas(char32_t code) {
  return code < 0x80 || isOneOf(code, U"–—‘’“”…") ||
         (code >= 0xc0 && code <= 0xff && !isOneOf(code, U"ÐÞðþ"));
}

}  // namespace

std::string printable(std::string_view text) {
  std::string shown;
  forEachCharacter(text, [&](char32_t code, std::string_view bytes, std::string_view) {
    if (code < 0x20) {
      shown += {'\xe2', '\x90', static_cast<char>(0x80 + code)};  // From U+2400 on.
    } else {
      const bool noText = isControl(code) || isOneOf(code, U"\uFFFE\uFFFF") || code == invalidCode;
      shown += noText ? replacement : bytes;
    }
  });
  return shown;
}

std::size_t displayWidth(std::string_view text) {
  std::size_t width = 0;
  forEachCharacter(text, [&](char32_t code, std::string_view, std::string_view) {
    width += code < 0x80 ? 1 : utf8proc_charwidth(static_cast<utf8proc_int32_t>(code));
  });
  return width;
}

std::string spreadsheetText(std::string_view text) {
  const std::string_view start = trimmed(text);
  const bool negativeNumber = text.starts_with('-') && parseUnsigned(text.substr(1));
  const bool formula = text.starts_with('\t') || text.starts_with('\r') ||
                       isOneOf(firstCharacter(start).code, U"=+-@＝＋－＠");
  return fmt::format("{}{}", formula && !negativeNumber ? "'" : "", text);
}

std::string csvField(std::string_view text, char separator) {
  // Some spreadsheets split at semicolons and tabs too, which could put a formula at the start of a
  // cell.
  const bool plain = text.find_first_of("\"\r\n\t;") == std::string_view::npos &&
                     text.find(separator) == std::string_view::npos;
  if (plain) return std::string(text);
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

std::string jsonString(std::string_view text) {
  std::string quoted = "\"";
  forEachCharacter(text, [&](char32_t code, std::string_view bytes, std::string_view) {
    if (isControl(code)) {
      quoted += code == '\n' ? "\\n" : fmt::format("\\u{:04x}", static_cast<unsigned>(code));
      return;
    }
    if (code == '"' || code == '\\') quoted += '\\';
    quoted += code == invalidCode ? replacement : bytes;
  });
  return quoted + '"';
}

std::string markdownText(std::string_view text) {
  std::string escaped;
  forEachCharacter(
      printable(text), [&](char32_t code, std::string_view bytes, std::string_view rest) {
        if (isOneOf(code, U"<>&")) {
          escaped += htmlText(bytes);
          return;
        }
        const bool startsLink =
            (code == ':' && rest.starts_with("//")) || (code == '.' && escaped.ends_with("www"));
        if (startsLink || isOneOf(code, U"\\`*_[]|~$#^@")) escaped += '\\';
        escaped += bytes;
      });
  return escaped;
}

std::string htmlText(std::string_view text) {
  std::string escaped;
  forEachCharacter(printable(text), [&](char32_t code, std::string_view bytes, std::string_view) {
    if (code >= 0x80) {
      escaped += fmt::format("&#{};", static_cast<unsigned>(code));
    } else {
      escaped += code == '<' ? "&lt;" : code == '>' ? "&gt;" : code == '&' ? "&amp;" : bytes;
    }
  });
  return escaped;
}

std::string latexText(std::string_view text) {
  std::string escaped;
  forEachCharacter(printable(text), [&](char32_t code, std::string_view bytes,
                                        std::string_view rest) {
    if (const std::string_view command = latexCommandFor(code); !command.empty()) {
      escaped += command;
    } else if (everyLatexHas(code)) {
      if (isOneOf(code, U"#$%&_{}")) escaped += '\\';
      escaped += bytes;
      if (isOneOf(code, U"-', ") && rest.starts_with(bytes)) escaped += "{}";  // No ligature.
    } else {
      escaped += fmt::format("{}{{{}}}{{{:04X}}}", latexLetter, bytes, static_cast<unsigned>(code));
    }
  });
  return escaped;
}

std::string joinedCaption(std::string_view title, std::string_view caption) {
  title = trimmed(title);
  return fmt::format("{}{}{}", title,
                     title.empty() || caption.empty() ? ""
                     : title.ends_with('.')           ? " "
                                                      : ". ",
                     caption);
}

std::string latexCaption(std::string_view title, std::string_view caption, std::string_view label) {
  return fmt::format("\\caption{{{}}}{}\n", latexText(joinedCaption(title, caption)),
                     label.empty() ? "" : fmt::format("\\label{{{}}}", label));
}

}  // namespace clockhand
