#pragma once

namespace clockhand {

#ifdef __APPLE__
inline constexpr bool onMacOs = true;
#else
inline constexpr bool onMacOs = false;
#endif

// False in a browser. There the user has no folders: their files are copies in memory.
#ifdef __EMSCRIPTEN__
inline constexpr bool onDesktop = false;
#else
inline constexpr bool onDesktop = true;
#endif

// Whether windows need a display server, X11 or Wayland, that may be absent. The other
// systems always have their own, and Qt finds their fonts only through it.
#if defined(_WIN32) || defined(__APPLE__) || defined(__EMSCRIPTEN__)
inline constexpr bool displayIsOptional = false;
#else
inline constexpr bool displayIsOptional = true;
#endif

}  // namespace clockhand
