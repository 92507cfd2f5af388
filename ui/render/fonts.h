// The fonts inside the program, with which it looks the same on every computer.
#pragma once

namespace clockhand {

inline constexpr const char* sansFamily = "DejaVu Sans";
inline constexpr const char* monospaceFamily = "DejaVu Sans Mono";

// Loads them, and makes sansFamily the application's font. Letters that they lack come from the
// system's fonts. Call it once, when the QApplication has been made.
void useBuiltInFonts();

}  // namespace clockhand
