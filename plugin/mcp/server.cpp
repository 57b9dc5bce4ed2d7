#include "plugin/mcp/server.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"
#include "plugin/mcp/call_queue.hpp"
#include "plugin/mcp/tool_json.hpp"
#include "plugin/rpc/connection.hpp"

namespace clonewheel::mcp {
namespace {

using rpc::ErrorCode;
using rpc::Json;
using rpc::Message;

/// The newest first. They do not differ in anything that this server does.
constexpr std::array<std::string_view, 4> kProtocolVersions{"2025-11-25", "2025-06-18", "2025-03-26",
                                                            "2024-11-05"};

/// Null if there is no such member, or `object` is none.
Json member(const Json& object, const char* name) {
    return object.contains(name) ? object.at(name) : Json();
}

Json tool_result(const std::string& text, bool is_error) {
    return {{"content", Json::array({{{"type", "text"}, {"text", text}}})}, {"isError", is_error}};
}

class Server {
public:
    Server(Setup setup, const std::stop_token& stop)
        : project_(std::move(setup)), connection_(rpc::Framing::Lines, stop), calls_(stop) {}

    void run() {
        while (std::optional<Message> message = connection_.receive()) {
            if (message->kind == Message::Kind::Request && message->method == "tools/call") {
                start_call(*message);
            } else if (message->kind == Message::Kind::Request) {
                connection_.answer(message->id, [&] { return result_of(*message); });
            } else if (message->method == "notifications/cancelled") {
                calls_.cancel(rpc::json_text(member(message->params, "requestId")));
            }
        }
    }

private:
    [[nodiscard]] Json result_of(const Message& request) const {
        if (request.method == "initialize") return greeting(request.params.at("protocolVersion"));
        if (request.method == "ping") return Json::object();
        if (request.method != "tools/list")
            throw rpc::RequestError(ErrorCode::MethodNotFound, "there is no method " + request.method);
        Json result;
        for (const Tool& tool : tools()) result["tools"].push_back(listing_of(tool));
        return result;
    }

    [[nodiscard]] Json greeting(const Json& wanted_version) const {
        const auto* known = std::ranges::find(kProtocolVersions, wanted_version.get<std::string>());
        const std::string instructions = fmt::format(
            "Clonewheel finds copied code, even if renamed or edited, in: {}. Paths in its answers start at "
            "{}. "
            "Call find_copies before you add a function, and check_changes when you have finished editing. "
            "It reads the saved files anew for each call, and changes nothing.",
            fmt::join(project_.paths(), ", "), real_path(".").native());
        return {{"protocolVersion", known != kProtocolVersions.end() ? *known : kProtocolVersions.front()},
                {"capabilities", {{"tools", Json::object()}}},
                {"serverInfo",
                 {{"name", "clonewheel"}, {"title", "Clonewheel"}, {"version", CLONEWHEEL_VERSION}}},
                {"instructions", instructions}};
    }

    void start_call(const Message& request) {
        const Json name = member(request.params, "name");
        const auto tool =
            std::ranges::find_if(tools(), [&](const Tool& one) { return name == Json(one.name); });
        if (tool == tools().end()) {
            connection_.fail(request.id, ErrorCode::InvalidParams,
                             "there is no tool " + rpc::json_text(name));
            return;
        }
        calls_.add(rpc::json_text(request.id), [this, tool, request](const std::stop_token& stop) {
            Json result = call(*tool, request.params, stop);
            // The protocol wants no response to a cancelled request.
            if (!stop.stop_requested()) connection_.reply(request.id, std::move(result));
        });
    }

    /// A failure is a result too, since a client shows only results to the model.
    Json call(const Tool& tool, const Json& params, const std::stop_token& stop) try {
        Job job(stop, progress_for(member(member(params, "_meta"), "progressToken")));
        return tool_result(use(tool, arguments_from(member(params, "arguments"), tool), project_, job),
                           false);
    } catch (const std::exception& error) {
        return tool_result(printable(error.what()), true);
    }

    /// Tells of each stage. How many there will be is not known.
    Job::Listener progress_for(const Json& token) {
        if (token.is_null()) return {};
        return [this, token, stages = 0](const Progress& progress) mutable {
            if (progress.done > 0) return;
            connection_.notify(
                "notifications/progress",
                {{"progressToken", token}, {"progress", ++stages}, {"message", progress.stage}});
        };
    }

    Project project_;
    rpc::Connection connection_;
    CallQueue calls_;  ///< the last, so that its calls end before what they use does
};

}  // namespace

void serve(Setup setup, const std::stop_token& stop) {
    Server(std::move(setup), stop).run();
}

}  // namespace clonewheel::mcp
