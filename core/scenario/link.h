// A link is a web address that holds a whole scenario, as in https://site/#scenario=eNqrVipL…, or
// the name of an example, as in https://site/#example=belady. Browsers do not send the part after
// the # to the site.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/scenario/scenario.h"

namespace clockhand {

inline constexpr std::size_t mostLinkCharacters = 64'000;

bool isLink(std::string_view text);
// For a word that stands where a file's path may stand.
Source linkOrFile(const std::string& word);
// The name, if `text` is a link to an example.
std::optional<std::string> exampleInLink(std::string_view text);

// These give a link from its # on.
std::string linkToExample(std::string_view name);
// It lists the steps of a trace that has a file, and leaves out the chart's further traces. Throws
// an Error if that is too much for a link.
std::string linkTo(Scenario scenario);

// Anyone may have written the link, so it cannot name a file, and it is held to the same limits as
// linkTo(). Throws an Error.
OpenedInput openLink(std::string_view link, const ReadOptions& options, Progress& progress);

}  // namespace clockhand
