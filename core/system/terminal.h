// The program's arguments and standard streams. Their text is UTF-8 on every system, and bytes pass
// through files and pipes unchanged.
#pragma once

#include <cstdio>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace clockhand {

// Connects the streams to the terminal that started the program, if one did. Call it first.
void joinTerminal();

// Without the program's name. Takes what main() was given.
std::vector<std::string> programArguments(int argc, char** argv);

bool isTerminal(std::FILE* stream);

// Writes whole characters, at once. False, with errno set, if it failed. If nobody reads the stream
// any more, the program ends in silence. An error for which there is no stream at all is shown in a
// message box.
bool writeText(std::FILE* stream, std::string_view text);

// As fread().
std::size_t readStream(std::FILE* stream, std::span<char> room);

}  // namespace clockhand
