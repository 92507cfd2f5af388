#include "core/scenario/scenario_json.h"

#include <istream>
#include <streambuf>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/scenario/json_field.h"
#include "core/trace/syntax/characters.h"
#include "core/trace/trace_builder.h"

namespace clockhand {
namespace {

using Json = nlohmann::json;

// Beside the steps. Enough for a starting table of 300,000 rows.
constexpr std::size_t mostKeptValues = 2'000'000;

// Hands the input to the JSON library, and knows the line that it has reached.
class InputBytes : public std::streambuf {
 public:
  explicit InputBytes(Input& input) : input_(input) {}

  bool ended() const { return ended_; }
  bool wasBlank() const { return blank_; }
  // Of the byte that was taken last.
  LineNumber line() const { return line_ + countLineBreaks(before()); }
  std::string_view lineText() const {
    const std::string_view text =
        std::string_view(block_).substr(before().find_last_of("\r\n") + 1);
    return trimmed(text.substr(0, text.find_first_of("\r\n")));
  }

 protected:
  int_type underflow() override {
    input_.stopIfCancelled();
    std::string_view next = input_.buffer().peek(blockBytes).substr(0, blockBytes);
    ended_ = next.empty();
    if (ended_) return traits_type::eof();
    // Whole lines where there are any, so that a message can quote one.
    if (const std::size_t end = next.rfind('\n'); end < next.size() && next.size() == blockBytes) {
      next = next.substr(0, end + 1);
    }
    line_ += countLineBreaks(block_);
    block_ = next;
    blank_ = blank_ && trimmed(block_).empty();
    input_.buffer().skip(block_.size());
    setg(block_.data(), block_.data(), block_.data() + block_.size());
    return traits_type::to_int_type(block_.front());
  }

 private:
  static constexpr std::size_t blockBytes = 64 * 1024;

  std::string_view before() const { return {eback(), ended_ ? egptr() : gptr() - 1}; }

  Input& input_;
  std::string block_;
  LineNumber line_ = 1;
  bool ended_ = false;
  bool blank_ = true;
};

PageId pageOf(const JsonField& field, TraceBuilder& builder) {
  const Json& value = field.json();
  if (value.is_number_integer()) return builder.page(*integerKey(value.dump()));
  if (!value.is_string()) field.fail("a page: a whole number of 64 bits, or a name in quotes");
  const std::string name = field.text();
  if (name.empty() || name.size() > maxNameBytes)
    field.fail("a name of 1 byte to the limit of 1 MiB");
  return builder.page(name);
}

// 7 and "a" are reads; {"write": 7} and {"op": "sync"} are the other steps.
void addStep(const JsonField& step, TraceBuilder& builder) {
  if (!step.json().is_object()) return builder.add(Op::read, pageOf(step, builder));
  step.allowOnly({"write", "op"});
  if (step.json().size() != 1) step.fail("an object with one key, 'write' or 'op'");
  if (const auto page = step.find("write")) return builder.add(Op::write, pageOf(*page, builder));
  const JsonField op = step.at("op");
  if (op.text() != "sync" && op.text() != "flush") op.fail("'sync' or 'flush'");
  builder.add(op.text() == "sync" ? Op::sync : Op::flush);
}

}  // namespace

// Builds the JSON values as the library would, but takes each step out as soon as it is whole.
class ScenarioJson::Parser : public nlohmann::json_sax<Json> {
 public:
  Parser(ScenarioJson& result, Input& input, std::uint64_t maxReferences)
      : result_(result), input_(input), bytes_(input), maxReferences_(maxReferences) {}

  void parse() {
    std::istream stream(&bytes_);
    try {
      Json::sax_parse(stream, this, Json::input_format_t::json, /*strict=*/true,
                      /*ignore_comments=*/true);
      const auto hexadecimal = result_.root_.find("hexadecimal");
      for (auto& [key, builder] : builders_) {
        if (key == "references" && hexadecimal != result_.root_.end() && *hexadecimal == true) {
          builder.showPagesInHexadecimal();
        }
        if (!result_.steps_[key].problem) result_.steps_[key].trace = builder.finish();
      }
    } catch (const TooManyReferences& problem) {
      input_.fail(problem.what());
    }
  }

  bool null() override { return take(nullptr); }
  bool boolean(bool value) override { return take(value); }
  bool number_integer(number_integer_t value) override { return take(value); }
  bool number_float(number_float_t value, const string_t&) override { return take(value); }
  bool string(string_t& value) override { return take(std::move(value)); }
  bool binary(binary_t&) override { return false; }
  bool number_unsigned(number_unsigned_t value) override {
    if (!isInSteps()) return take(value);
    if (!steps_->problem) builder_->add(Op::read, builder_->page(value));
    return true;
  }

  bool key(string_t& name) override {
    key_ = std::move(name);
    return true;
  }
  bool start_object(std::size_t) override {
    open_.push_back(&put(Json::object()));
    return true;
  }
  bool start_array(std::size_t) override {
    if (open_.size() == 1 && open_[0]->is_object() && (key_ == "references" || key_ == "preload")) {
      builders_.erase(key_);
      builder_ = &builders_.try_emplace(key_, maxReferences_).first->second;
      steps_ = &(result_.steps_[key_] = {});
      stepsName_ = inQuotes(key_);
      keptBeforeSteps_ = kept_;
    }
    open_.push_back(&put(Json::array()));
    return true;
  }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool parse_error(std::size_t, const std::string&, const Json::exception& problem) override {
    if (bytes_.wasBlank()) input_.fail("The scenario is empty.");
    if (dynamic_cast<const Json::out_of_range*>(&problem) != nullptr) {
      input_.fail("The scenario holds a number that is too large for JSON.");
    }
    input_.fail(bytes_.line(),
                fmt::format("The scenario is not valid JSON at {}. Check its quotes, commas and "
                            "brackets.",
                            bytes_.ended() ? "its end" : inQuotes(bytes_.lineText())));
  }

 private:
  bool isInSteps() const { return builder_ != nullptr && open_.size() == 2; }

  Json& put(Json value) {
    if (++kept_ > mostKeptValues) {
      input_.fail(bytes_.line(),
                  fmt::format("The scenario is over the limit of {} values outside the steps of "
                              "'references' and 'preload'.",
                              grouped(mostKeptValues)));
    }
    if (open_.empty()) return result_.root_ = std::move(value);
    Json& parent = *open_.back();
    if (parent.is_array()) return parent.emplace_back(std::move(value));
    return parent[key_] = std::move(value);
  }

  bool take(Json value) {
    put(std::move(value));
    if (isInSteps()) takeStep();
    return true;
  }

  bool close() {
    if (isInSteps()) builder_ = nullptr;
    open_.pop_back();
    if (isInSteps()) takeStep();
    return true;
  }

  void takeStep() {
    Json& array = *open_.back();
    if (!steps_->problem) {
      const std::uint64_t entry = builder_->length() + std::uint64_t{1};
      try {
        addStep({array.back(), fmt::format("Entry {} of {}", entry, stepsName_), input_},
                *builder_);
      } catch (const TooManyReferences&) {
        throw;
      } catch (const Error&) {
        steps_->problem = std::current_exception();
      }
    }
    array.clear();
    kept_ = keptBeforeSteps_;
  }

  ScenarioJson& result_;
  Input& input_;
  InputBytes bytes_;
  std::uint64_t maxReferences_;
  std::vector<Json*> open_;  // The objects and arrays that have begun and not ended.
  std::string key_;
  std::size_t kept_ = 0;

  std::map<std::string, TraceBuilder> builders_;
  // These are for the array of steps that is open.
  TraceBuilder* builder_ = nullptr;
  Steps* steps_ = nullptr;
  std::string stepsName_;
  std::size_t keptBeforeSteps_ = 0;
};

ScenarioJson::ScenarioJson(Input& input, std::uint64_t maxReferences) {
  Parser(*this, input, maxReferences).parse();
}

TracePtr ScenarioJson::steps(const std::string& key) const {
  const Steps& found = steps_.at(key);
  if (found.problem) std::rethrow_exception(found.problem);
  return found.trace;
}

}  // namespace clockhand
