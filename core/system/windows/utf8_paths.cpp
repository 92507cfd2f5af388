// In MinGW's GCC 12, a std::filesystem::path takes each byte of a std::string for one character.
// Other compilers read UTF-8 there. core/CMakeLists.txt has the linker put this in place of
// std::codecvt<wchar_t, char>::do_in(), which makes that conversion.

#ifdef CLOCKHAND_MEND_PATHS

#include <algorithm>
#include <locale>

#include "core/system/windows/win32.h"

extern "C" std::codecvt_base::result __wrap__ZNKSt7codecvtIwciE5do_inERiPKcS3_RS3_PwS5_RS5_(
    const void* /*facet*/, int& /*state*/, const char* from, const char* fromEnd,
    const char*& fromNext, wchar_t* to, wchar_t* toEnd, wchar_t*& toNext) {
  const std::wstring wide = clockhand::utf16Of({from, fromEnd});
  if (std::ssize(wide) > toEnd - to) return std::codecvt_base::error;
  fromNext = fromEnd;
  toNext = std::ranges::copy(wide, to).out;
  return std::codecvt_base::ok;
}

#endif
