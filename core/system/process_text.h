// What running a program needs on every system.
#pragma once

#include <string>
#include <string_view>

namespace clockhand {

// The name is short, for a program that copies it into a small array. It has no digits, which
// could pass for an answer where the program prints it.
std::string randomInputName();

// Renames an existing file called `name` out of the way. Returns its temporary name, or "" if there
// was no such file. Throws an Error, and then has changed nothing.
std::string setAside(const std::string& name);

// Keeps the start and the end of all that a program prints.
void appendOutput(std::string& output, std::string_view more);

// Throws an Error with the system's `cause`, and with advice.
[[noreturn]] void failToStart(const std::string& program, std::string_view cause, bool notFound);

}  // namespace clockhand
