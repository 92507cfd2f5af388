#pragma once

#include <vector>

#include "core/check/program/assignment.h"

// The inputs that a program is tested on. They keep to the assignment's limits, and are the same
// for the same seed.

namespace clockhand {

// Edge cases, a short input that tells each known slip from the rule, and seeded traces; the
// shortest first. At each of their sizes most evict. All are small enough for a naive program in a
// slow language.
std::vector<TestCase> shortCases(const Assignment& assignment);

// For overflows and fixed arrays: two in which no page is ever evicted, which any program gets
// through, and others with many evictions. None if the assignment allows no long input.
std::vector<TestCase> longCases(const Assignment& assignment);

// A trace as the assignment's program gets it, at these sizes. Throws an Error that starts with
// `name` if the program cannot be given it.
std::vector<TestCase> casesOf(const Assignment& assignment, const Trace& trace,
                              std::string_view name, std::span<const std::uint32_t> sizes);

// Both ignore the assignment's limits. longAddressCase() has addresses of up to 63 bits, which a
// signed type holds. discriminatingCase() is an input on which different rules give different
// counts.
TestCase longAddressCase(Assignment assignment);
TestCase discriminatingCase(Assignment assignment, std::uint32_t frames);

}  // namespace clockhand
