#include "core/scenario/pane_json.h"

#include <nlohmann/json.hpp>

#include "core/policy/registry.h"

namespace clockhand {

using nlohmann::ordered_json;

Pane readPane(const JsonField& pane) {
  pane.allowOnly({"policy", "frames"});
  const auto frames = pane.find("frames");
  return {parsePolicy(pane.at("policy").text()),
          frames ? static_cast<std::uint32_t>(frames->number(0, maxFrames)) : unlimitedFrames};
}

ordered_json paneJson(const Pane& pane) {
  ordered_json json{{"policy", pane.spec.text()}};
  if (pane.frames != unlimitedFrames) json["frames"] = pane.frames;
  return json;
}

PracticeRound readRound(const JsonField& round) {
  round.allowOnly({"pane", "position", "answers", "exam", "handed-in"});
  PracticeRound read{readPane(round.at("pane")),
                     static_cast<Position>(round.at("position").number(0, never))};
  const JsonField answers = round.at("answers");
  for (std::size_t index = 0; index < answers.size(); ++index) {
    const JsonField answer = answers.entry(index);
    if (answer.json().is_object()) {
      answer.allowOnly({"victim", "hit", "set", "tag", "physical"});
      read.answers.push_back({answer.flagOr("hit", false), answer.textOr("victim", "")});
      for (const char* key : {"set", "tag", "physical"}) {
        if (const auto field = answer.find(key)) read.answers.back().fields[key] = field->text();
      }
    } else {
      read.answers.push_back({.hit = answer.choice({"hit", "miss"}) == 0});
    }
  }
  read.exam = round.each<std::vector<std::string>>("exam", [](const JsonField& column) {
    std::vector<std::string> cells;
    while (cells.size() < column.size()) cells.push_back(column.entry(cells.size()).text());
    return cells;
  });
  read.handedIn = round.flagOr("handed-in", false);
  return read;
}

ordered_json roundJson(const PracticeRound& round) {
  ordered_json answers = ordered_json::array();
  for (const auto& [hit, victim, fields] : round.answers) {
    ordered_json answer(fields);
    if (hit) answer["hit"] = true;
    if (!victim.empty()) answer["victim"] = victim;
    answers.push_back(victim.empty() && fields.empty() ? ordered_json(hit ? "hit" : "miss")
                                                       : answer);
  }
  ordered_json json{
      {"pane", paneJson(round.pane)}, {"position", round.begin}, {"answers", answers}};
  if (!round.exam.empty()) json["exam"] = round.exam;
  if (round.handedIn) json["handed-in"] = true;
  return json;
}

}  // namespace clockhand
