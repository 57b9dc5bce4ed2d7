#include "plugin/lsp/protocol/client.hpp"

#include <utility>

#include "plugin/lsp/protocol/json.hpp"
#include "plugin/rpc/connection.hpp"

namespace clonewheel::lsp {

void Client::publish(const std::string& uri, std::optional<int> version,
                     std::span<const Diagnostic> diagnostics) {
    Json params{{"uri", uri}, {"diagnostics", json_of(diagnostics, capabilities_)}};
    if (version) params["version"] = *version;
    notify("textDocument/publishDiagnostics", std::move(params));
}

void Client::show(MessageType type, std::string_view text) {
    notify("window/showMessage", {{"type", static_cast<int>(type)}, {"message", text}});
}

void Client::log(MessageType type, std::string_view text) {
    notify("window/logMessage", {{"type", static_cast<int>(type)}, {"message", text}});
}

void Client::watch_files(OnResponse on_response) {
    const Json watcher{{"globPattern", "**/*"}};
    const Json registration{{"id", "files"},
                            {"method", "workspace/didChangeWatchedFiles"},
                            {"registerOptions", {{"watchers", Json::array({watcher})}}}};
    request("client/registerCapability", {{"registrations", Json::array({registration})}},
            std::move(on_response));
}

void Client::notify(std::string_view method, Json params) {
    connection_.notify(method, std::move(params));
}

void Client::request(std::string_view method, Json params, OnResponse on_response) {
    const std::scoped_lock lock(mutex_);  // the response may come before request() returns
    awaited_.emplace(connection_.request(method, std::move(params)), std::move(on_response));
}

void Client::take_response(const Json& id, bool has_succeeded) {
    if (!id.is_number_integer()) return;
    std::unique_lock lock(mutex_);
    const auto entry = awaited_.extract(id.get<std::int64_t>());
    lock.unlock();
    if (entry) entry.mapped()(has_succeeded);
}

}  // namespace clonewheel::lsp
