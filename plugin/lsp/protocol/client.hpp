// The server also speaks unasked: it publishes diagnostics, shows messages and reports progress. A Client
// stands for the editor in all that, so that the code which has something to say needs no JSON.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "plugin/lsp/protocol/types.hpp"
#include "plugin/rpc/json_text.hpp"

namespace clonewheel::rpc {
class Connection;
}

namespace clonewheel::lsp {

enum class MessageType : std::uint8_t { Error = 1, Warning, Info };

/// Any thread may use it.
class Client {
public:
    /// Runs on the thread that reads from the connection.
    using OnResponse = std::function<void(bool has_succeeded)>;

    Client(rpc::Connection& connection, Capabilities capabilities)
        : connection_(connection), capabilities_(capabilities) {}

    [[nodiscard]] const Capabilities& capabilities() const { return capabilities_; }

    void publish(const std::string& uri, std::optional<int> version, std::span<const Diagnostic> diagnostics);
    /// Puts a message before the user's eyes.
    void show(MessageType type, std::string_view text);
    /// Puts a message in the editor's log.
    void log(MessageType type, std::string_view text);
    /// Asks to be told of every file that changes in the workspace.
    void watch_files(OnResponse on_response);

    void notify(std::string_view method, rpc::Json params);
    void request(std::string_view method, rpc::Json params, OnResponse on_response);
    void take_response(const rpc::Json& id, bool has_succeeded);

private:
    rpc::Connection& connection_;
    Capabilities capabilities_;
    std::mutex mutex_;
    std::map<std::int64_t, OnResponse> awaited_;
};

}  // namespace clonewheel::lsp
