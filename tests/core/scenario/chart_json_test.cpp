#include <gmock/gmock.h>

#include "core/base/error.h"
#include "core/scenario/scenario.h"
#include "tests/support/process.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

using testing::HasSubstr;
using testing::Not;

ChartSettings chartIn(const std::string& path) {
  Progress progress;
  return openInput(Source::file(path), {}, progress).scenario.chart;
}

TEST(ChartJson, OnlyWhatIsNotTheDefaultIsWritten) {
  Scenario scenario{.trace = test::traceOf("1 2")};
  EXPECT_THAT(scenarioText(scenario, "a.clockhand"), Not(HasSubstr("chart")));
  scenario.chart.kind = ChartKind::workingSet;
  EXPECT_THAT(scenarioText(scenario, "a.clockhand"),
              HasSubstr("\"chart\": {\n    \"kind\": \"working-set\"\n  }"));
}

TEST(ChartJson, EverySettingComesBack) {
  const test::ScratchFolder folder;
  const Scenario scenario{.trace = test::traceOf("1 2"),
                          .chart = {.kind = ChartKind::bars,
                                    .quantity = MetricKind::writeBacks,
                                    .sizes = "1..9:2",
                                    .logarithmic = true,
                                    .yAxis = YAxis::fit,
                                    .marked = false,
                                    .circles = false,
                                    .window = 7,
                                    .title = "a \"b\"",
                                    .policies = {{PolicyRole::compared, "fifo,clock:load-bit=0"},
                                                 {PolicyRole::mapped, "lru"},
                                                 {PolicyRole::varied, "pff,min"}},
                                    .traces = {folder.path("more/2.in")}}};
  const std::string text = scenarioText(scenario, folder.path("a.clockhand"));
  EXPECT_THAT(text, HasSubstr("\"more/2.in\""));
  EXPECT_EQ(chartIn(folder.write("a.clockhand", text)), scenario.chart);
}

TEST(ChartJson, AWrongValueIsNamed) {
  const test::ScratchFolder folder;
  const std::pair<const char*, const char*> mistakes[] = {
      {R"("kind": "pie")", "'kind' must be 'size', 'time'"},
      {R"("sizes": "1..x")", "'sizes' must be"},
      {R"("policies": "lur")", "'lur'"},
      {R"("policies": "")", "'policies' must be"},
      {R"("window": 0)", "'window' must be"}};
  for (const auto& [setting, message] : mistakes) {
    const std::string path = folder.write(
        "a.clockhand",
        std::string(R"({"version": 2, "references": "1 2", "chart": {)") + setting + "}}");
    EXPECT_THAT([&] { chartIn(path); }, testing::ThrowsMessage<Error>(HasSubstr(message)));
  }
}

}  // namespace
}  // namespace clockhand
