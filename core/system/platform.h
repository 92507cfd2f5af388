#pragma once

namespace clockhand {

#ifdef __APPLE__
inline constexpr bool onMacOs = true;
#else
inline constexpr bool onMacOs = false;
#endif

// Whether windows need a display server, X11 or Wayland, that may be absent. Windows and macOS
// always have their own, and Qt finds their fonts only through it.
#if defined(_WIN32) || defined(__APPLE__)
inline constexpr bool displayIsOptional = false;
#else
inline constexpr bool displayIsOptional = true;
#endif

}  // namespace clockhand
