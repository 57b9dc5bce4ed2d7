#include "plugin/reports/output/output.hpp"

#include <fmt/format.h>

#include <utility>

#include "base/error.hpp"

namespace clonewheel::reports {

Output::Output(const Sink& sink, std::stop_token stop) : sink_(sink), stop_(std::move(stop)) {}

void Output::vprint(fmt::string_view format, fmt::format_args args) {
    fmt::memory_buffer text;
    fmt::vformat_to(fmt::appender(text), format, args);
    put({text.data(), text.size()});
}

void Output::flush() {
    if (stop_.stop_requested()) throw Cancelled();
    if (!buffer_.empty()) sink_(buffer_);
    buffer_.clear();
}

}  // namespace clonewheel::reports
