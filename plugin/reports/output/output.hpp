// Formats write many small strings, and a report may be too large to hold in memory. So they write through a
// buffer that passes its bytes on in blocks, and checks for cancellation as it does.
#pragma once

#include <fmt/format.h>

#include <functional>
#include <stop_token>
#include <string>
#include <string_view>

namespace clonewheel::reports {

/// Takes the next piece of a report. What it throws ends the report.
using Sink = std::function<void(std::string_view bytes)>;

/// Gathers small pieces of a report and hands them on in large ones. Every member throws Cancelled.
class Output {
public:
    Output(const Sink& sink, std::stop_token stop);

    void put(std::string_view bytes) {
        buffer_ += bytes;
        if (buffer_.size() >= kPieceSize) flush();
    }

    template <typename... Args>
    void print(fmt::format_string<Args...> format, Args&&... args) {
#if FMT_VERSION >= 110000  // fmt 9 lacks get(), and fmt 12 deprecates the conversion
        vprint(format.get(), fmt::make_format_args(args...));
#else
        vprint(format, fmt::make_format_args(args...));
#endif
    }

    void flush();

private:
    static constexpr std::size_t kPieceSize = std::size_t{64} << 10;

    void vprint(fmt::string_view format, fmt::format_args args);

    const Sink& sink_;
    std::stop_token stop_;
    std::string buffer_;
};

}  // namespace clonewheel::reports
