// The program's arguments and standard streams. Their text is UTF-8 on every system, and bytes pass
// through files and pipes unchanged.
#pragma once

#include <cstdio>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace clockhand {

// Without the program's name. Takes what main() was given.
std::vector<std::string> programArguments(int argc, char** argv);

bool isTerminal(std::FILE* stream);

// Writes whole characters, at once. False, with errno set, if it failed. If nobody reads the stream
// any more, the program ends in silence.
bool writeText(std::FILE* stream, std::string_view text);

// As fread().
std::size_t readStream(std::FILE* stream, std::span<char> room);

// Windows opens a terminal for a program that is started from the desktop. This closes it.
void closeOwnTerminal();

}  // namespace clockhand
