// A trace often has just one word outside ASCII, its title. uchardet alone is then as often wrong
// as right, so its answer counts only where the pattern of the high bytes bears it out.

#include "core/trace/input/code_page.h"

#include <algorithm>
#include <array>
#include <memory>
#include <new>
#include <span>

#include <uchardet.h>

#include "core/base/lists.h"
#include "core/trace/input/utf8.h"

namespace clockhand {
namespace {

struct CodePage {
  std::string_view detected;  // By uchardet.
  std::string_view name;
};

// Windows' forms hold all that the standards' do.
constexpr auto doubleBytePages = std::to_array<CodePage>({{"GB18030", "GBK"},
                                                          {"SHIFT_JIS", "CP932"},
                                                          {"EUC-JP", "EUC-JP"},
                                                          {"UHC", "CP949"},
                                                          {"EUC-KR", "CP949"},
                                                          {"BIG5", "Big5"}});
constexpr auto otherAlphabets = std::to_array<CodePage>({{"WINDOWS-1251", "Windows-1251"},
                                                         {"MAC-CYRILLIC", "Windows-1251"},
                                                         {"KOI8-R", "KOI8-R"},
                                                         {"IBM866", "IBM866"},
                                                         {"ISO-8859-7", "Windows-1253"},
                                                         {"WINDOWS-1253", "Windows-1253"},
                                                         {"WINDOWS-1255", "Windows-1255"},
                                                         {"WINDOWS-1256", "Windows-1256"}});
constexpr auto centralEuropean =
    std::to_array<CodePage>({{"WINDOWS-1250", "Windows-1250"}, {"ISO-8859-2", "ISO-8859-2"}});

std::string detectedCharset(std::string_view text) {
  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(),
                                                                       uchardet_delete);
  if (uchardet_handle_data(detector.get(), text.data(), text.size()) != 0) throw std::bad_alloc();
  uchardet_data_end(detector.get());
  return uchardet_get_charset(detector.get());
}

std::string codePageAmong(std::span<const CodePage> pages, std::string_view detected) {
  const CodePage* found = findBy(pages, detected, &CodePage::detected);
  return std::string(found ? found->name : "");
}

// How the bytes above 127 stand in a sample.
struct HighBytes {
  explicit HighBytes(std::string_view sample) {
    const auto byte = [&](std::size_t at) -> unsigned {
      return at < sample.size() ? static_cast<unsigned char>(sample[at]) : ' ';
    };
    for (std::size_t at = 0; (at += asciiLength(sample.substr(at))) < sample.size();) {
      const std::size_t start = at;
      while (byte(at) >= 0x80) ++at;
      const bool inWord = isAsciiLetter(byte(start - 1)) || isAsciiLetter(byte(at));
      const bool blank = byte(start) == 0xa0 && (byte(at - 1) == 0xa0 || at - start == 2);
      all += at - start;
      if (at - start == 1 || blank || (inWord && at - start <= 3)) accents += at - start;
    }
    for (std::size_t at = 0; at < sample.size(); ++at) {
      if (byte(at) < 0x80) continue;
      const unsigned pair = byte(at) << 8 | byte(at + 1);
      ++at;
      // A long sample may end inside a character.
      paired = paired && (byte(at) >= 0x40 || (at == sample.size() && all > 100));
      wideCommas = wideCommas || pair == 0xa3ac || pair == 0xa3ba || pair == 0xa3bb ||
                   (pair >= 0xa1a1 && pair <= 0xa1a3);
    }
  }

  bool lookLatin() const { return accents * 2 > all; }

  std::size_t all = 0;
  std::size_t accents = 0;  // Alone, or a few among Latin letters.
  bool paired = true;       // As in Chinese, Japanese and Korean.
  bool wideCommas = false;  // Or other punctuation that GBK, EUC-JP and EUC-KR share.
};

std::string doubleBytePageOf(std::string_view sample, std::string_view detected) {
  if (std::string page = codePageAmong(doubleBytePages, detected); !page.empty()) return page;
  // For these uchardet wants more characters than a title has.
  std::string repeated;
  for (int times = 0; times < 8; ++times) repeated.append(sample.substr(0, 4096)) += ' ';
  return codePageAmong(doubleBytePages, detectedCharset(repeated));
}

}  // namespace

std::string codePageOf(std::string_view sample) {
  const HighBytes bytes(sample);
  const std::string detected = detectedCharset(sample);
  std::string doubleByte = bytes.paired ? doubleBytePageOf(sample, detected) : "";
  if (bytes.paired && bytes.wideCommas) return doubleByte.empty() ? "GBK" : doubleByte;
  if (bytes.lookLatin()) {
    // Their second bytes may be Latin letters.
    if (doubleByte == "CP932" || doubleByte == "Big5") return doubleByte;
    const std::string central = codePageAmong(centralEuropean, detected);
    return bytes.all >= 8 && !central.empty() ? central : "Windows-1252";
  }
  if (std::string page = codePageAmong(otherAlphabets, detected); !page.empty()) return page;
  if (!doubleByte.empty()) return doubleByte;
  return bytes.paired ? "GBK" : "Windows-1251";
}

}  // namespace clockhand
