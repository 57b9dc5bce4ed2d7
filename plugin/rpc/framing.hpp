// JSON-RPC does not say where one message ends in a stream of bytes, and the two protocols differ in that.
// After a damaged or oversized message, the reader finds the start of the next one.
#pragma once

#include <cstddef>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>

namespace clonewheel::rpc {

enum class Framing {
    Headers,  ///< a Content-Length header comes first, as in the Language Server Protocol
    Lines,    ///< each message is one line, as in the Model Context Protocol
};

/// A message as it is sent.
[[nodiscard]] std::string framed(std::string_view body, Framing framing);

class FrameReader {
public:
    /// Does not own the descriptor.
    FrameReader(int descriptor, Framing framing, std::stop_token stop);

    /// Waits for the next body, and returns nothing at the end of the input. Throws RequestError for a frame
    /// that is damaged or too large, after which it can be called again, and Cancelled.
    [[nodiscard]] std::optional<std::string> next();

private:
    struct Line {
        std::string text;  ///< without its line end; only the last bytes of a line that is too long
        bool is_too_long = false;
    };

    std::optional<std::string> next_in_lines();
    std::optional<std::string> next_after_headers();
    std::optional<Line> read_line(std::size_t most_bytes);
    std::optional<std::string> read_bytes(std::size_t count);
    /// Makes sure that `unread_` has some bytes. False at the end of the input.
    bool fill();

    int descriptor_;
    Framing framing_;
    std::stop_token stop_;
    std::string buffer_;
    std::string_view unread_;   ///< the end of `buffer_`
    bool is_skipping_ = false;  ///< within a frame whose error has been reported
};

}  // namespace clonewheel::rpc
