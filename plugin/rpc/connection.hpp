// The language server and the MCP server both speak JSON-RPC on standard input and output, where one stray
// byte breaks the client. A connection owns those streams, and answers for everything that is not a message.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <stop_token>
#include <string_view>

#include "base/files.hpp"
#include "plugin/rpc/framing.hpp"
#include "plugin/rpc/message.hpp"

namespace clonewheel::rpc {

/// One thread receives, and any thread may send. What is sent after the client has gone is dropped.
class Connection {
public:
    /// Takes standard input and output for good. From then on, whatever else this process or a child writes
    /// to standard output goes to standard error, and their standard input is empty. Throws IoError.
    Connection(Framing framing, std::stop_token stop);

    /// Waits for the next well-formed message, and answers any other with an error. Returns nothing at the
    /// end of the input. Throws Cancelled if asked to stop.
    [[nodiscard]] std::optional<Message> receive();

    void reply(const Json& id, Json result);
    void fail(const Json& id, ErrorCode code, std::string_view message);
    /// Replies with what `work` returns, or fails with the code that suits what it throws. A missing member
    /// or a wrong type in JSON counts as invalid params.
    void answer(const Json& id, const std::function<Json()>& work);

    /// Null params are left out, here and in request().
    void notify(std::string_view method, Json params);
    /// Asks the client, and returns the id with which its response will come from receive().
    std::int64_t request(std::string_view method, Json params);

private:
    void send(Json message);

    Framing framing_;
    Descriptor input_;
    Descriptor output_;
    FrameReader reader_;
    std::mutex writing_;
    std::atomic<std::int64_t> last_id_ = 0;
};

}  // namespace clonewheel::rpc
