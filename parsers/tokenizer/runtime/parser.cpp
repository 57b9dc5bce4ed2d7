#include "parsers/tokenizer/runtime/parser.hpp"

#include <algorithm>
#include <new>

#include "base/error.hpp"

namespace clonewheel::parsers {

Parser::Parser() : runtime_(cw_runtime_new(), cw_runtime_delete) {
    if (!runtime_) throw std::bad_alloc();
}

void Parser::start_file(std::size_t size, std::stop_token stop) {
    steps_left_ = kBaseSteps + kStepsPerByte * size;
    stop_ = std::move(stop);
}

Tree Parser::parse(const TSLanguage* grammar, std::string_view text, std::uint32_t origin) {
    const CwRequest request{
        .grammar = grammar,
        .text = text.data(),
        .size = static_cast<std::uint32_t>(text.size()),
        .origin = origin,
        .max_steps = steps_left_,
        .max_memory = kMaxTreeBytes,
        .should_stop =
            [](const void* stop) { return static_cast<const std::stop_token*>(stop)->stop_requested(); },
        .context = &stop_};
    const CwResult result = cw_runtime_parse(runtime_.get(), &request);
    steps_left_ -= std::min(steps_left_, result.steps);
    switch (result.status) {
    case CwParsed:
        break;
    case CwTooManySteps:
        throw LimitExceeded("past the parser's work limit");
    case CwTooLarge:
        throw LimitExceeded("past the parser's memory limit");
    case CwTooDeep:
        throw LimitExceeded("past the parser's limit on ambiguous nesting");
    case CwOutOfMemory:
        throw std::bad_alloc();
    case CwStopped:
        throw Cancelled();
    }
    return {{result.nodes, result.node_count}, result.damage};
}

void Parser::end_file() {
    cw_runtime_trim(runtime_.get());
}

}  // namespace clonewheel::parsers
