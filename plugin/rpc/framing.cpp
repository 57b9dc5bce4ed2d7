#include "plugin/rpc/framing.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <limits>
#include <utility>

#include "base/text.hpp"
#include "plugin/rpc/errors.hpp"
#include "plugin/rpc/thresholds.hpp"

namespace clonewheel::rpc {
namespace {

constexpr std::size_t kBufferBytes = std::size_t{1} << 16;
constexpr std::size_t kMostHeaderBytes = 1024;
constexpr int kMillisecondsBetweenChecks = 100;

RequestError too_large() {
    return {ErrorCode::InvalidRequest,
            fmt::format("the message is larger than the limit of {} MiB", kMostMessageBytes >> 20)};
}

bool is_blank(std::string_view text) {
    return text.find_first_not_of(" \t\r") == std::string_view::npos;
}

/// The number of a Content-Length header at the end of a line. The line may start with the rest of a skipped
/// body. No line of valid JSON ends like this, since a string cannot hold a line break.
std::optional<std::size_t> content_length(std::string_view line) {
    constexpr std::string_view kName = "content-length:";
    const std::size_t name = lower_case(line).rfind(kName);
    if (name == std::string::npos) return std::nullopt;
    line.remove_prefix(std::min(line.find_first_not_of(" \t", name + kName.size()), line.size()));
    std::size_t length = std::numeric_limits<std::size_t>::max();  // stays if the number overflows
    const auto [end, error] = std::from_chars(line.data(), line.data() + line.size(), length);
    if (error == std::errc::invalid_argument || !is_blank(line.substr(end - line.data())))
        return std::nullopt;
    return length;
}

}  // namespace

std::string framed(std::string_view body, Framing framing) {
    if (framing == Framing::Lines) return fmt::format("{}\n", body);
    return fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body);
}

FrameReader::FrameReader(int descriptor, Framing framing, std::stop_token stop)
    : descriptor_(descriptor), framing_(framing), stop_(std::move(stop)), buffer_(kBufferBytes, '\0') {}

std::optional<std::string> FrameReader::next() {
    return framing_ == Framing::Lines ? next_in_lines() : next_after_headers();
}

std::optional<std::string> FrameReader::next_in_lines() {
    while (std::optional<Line> line = read_line(kMostMessageBytes)) {
        if (line->is_too_long) throw too_large();
        if (!is_blank(line->text)) return std::move(line->text);
    }
    return std::nullopt;
}

std::optional<std::string> FrameReader::next_after_headers() {
    std::optional<std::size_t> length;
    bool has_headers = false;
    while (const std::optional<Line> line = read_line(kMostHeaderBytes)) {
        if (!is_blank(line->text)) {
            has_headers = true;
            if (const auto stated = content_length(line->text)) length = stated;
        } else if (length) {
            // A length that is too large may be wrong as well, so the next header marks the body's end.
            is_skipping_ = *length > kMostMessageBytes;
            if (is_skipping_) throw too_large();
            return read_bytes(*length);
        } else if (has_headers && !std::exchange(is_skipping_, true)) {
            throw RequestError(ErrorCode::ParseError, "the message has no valid Content-Length header");
        }
    }
    return std::nullopt;
}

std::optional<FrameReader::Line> FrameReader::read_line(std::size_t most_bytes) {
    if (!fill()) return std::nullopt;
    Line line;
    for (bool has_ended = false; !has_ended && fill();) {
        const std::size_t end = unread_.find('\n');
        has_ended = end != std::string_view::npos;
        line.text += unread_.substr(0, end);
        unread_.remove_prefix(has_ended ? end + 1 : unread_.size());
        if (line.text.size() > most_bytes) {
            line.is_too_long = true;
            line.text.erase(0, line.text.size() - kMostHeaderBytes);
        }
    }
    return line;
}

std::optional<std::string> FrameReader::read_bytes(std::size_t count) {
    std::string bytes;
    while (bytes.size() < count) {
        if (!fill()) return std::nullopt;
        const std::string_view piece = unread_.substr(0, count - bytes.size());
        bytes += piece;
        unread_.remove_prefix(piece.size());
    }
    return bytes;
}

bool FrameReader::fill() {
    while (unread_.empty()) {
        pollfd watched{.fd = descriptor_, .events = POLLIN};
        const bool is_ready = ::poll(&watched, 1, kMillisecondsBetweenChecks) > 0;
        if (stop_.stop_requested()) throw Cancelled();
        if (!is_ready) continue;
        const ssize_t size = ::read(descriptor_, buffer_.data(), buffer_.size());
        if (size == 0 || (size < 0 && errno != EINTR && errno != EAGAIN)) return false;
        if (size > 0) unread_ = std::string_view(buffer_).substr(0, size);
    }
    return true;
}

}  // namespace clonewheel::rpc
