#include "plugin/lsp/server.hpp"

#include <fmt/format.h>

#include <exception>
#include <memory>
#include <optional>
#include <utility>

#include "plugin/lsp/editor_events.hpp"
#include "plugin/lsp/protocol/json.hpp"
#include "plugin/lsp/requests.hpp"
#include "plugin/lsp/worker.hpp"
#include "plugin/rpc/connection.hpp"

namespace clonewheel::lsp {
namespace {

class Server {
public:
    Server(ApplyFlags apply_flags, std::stop_token stop)
        : connection_(rpc::Framing::Headers, std::move(stop)), apply_flags_(std::move(apply_flags)) {}

    bool run() {
        while (const std::optional<rpc::Message> message = connection_.receive()) {
            if (message->kind == rpc::Message::Kind::Request) {
                take_request(*message);
            } else if (message->method == "exit") {
                break;
            } else if (worker_ && message->kind == rpc::Message::Kind::Notification) {
                take_notification(message->method, message->params);
            } else if (worker_) {
                client_->take_response(message->id, message->error.is_null());
            }
        }
        return is_shut_down();
    }

private:
    [[nodiscard]] bool is_shut_down() const { return client_ && !worker_; }

    void take_request(const rpc::Message& request) try {
        if (is_shut_down())
            throw rpc::RequestError(rpc::ErrorCode::InvalidRequest, "the server has shut down");
        if (request.method == "initialize") return connection_.reply(request.id, initialize(request.params));
        if (!worker_)
            throw rpc::RequestError(rpc::ErrorCode::ServerNotInitialized, "initialize must come first");
        if (request.method == "shutdown") {
            worker_.reset();
            return connection_.reply(request.id, nullptr);
        }
        post(request.id, query_for(request.method, request.params, state_, client_->capabilities()));
    } catch (const std::exception&) {
        // The connection knows the code for each kind of failure.
        connection_.answer(
            request.id, [failure = std::current_exception()]() -> Json { std::rethrow_exception(failure); });
    }

    Json initialize(const Json& params) {
        if (client_)
            throw rpc::RequestError(rpc::ErrorCode::InvalidRequest, "the server is initialized already");
        auto client =
            std::make_unique<Client>(connection_, capabilities_from(member_of(params, "/capabilities")));
        state_ = initial_state(params, *client);
        client_ = std::move(client);
        worker_ = std::make_unique<Worker>(apply_flags_, *client_);
        return {{"capabilities", server_capabilities(client_->capabilities())},
                {"serverInfo", {{"name", kServerName}, {"version", CLONEWHEEL_VERSION}}}};
    }

    void post(const Json& id, Query query) {
        worker_->post(rpc::json_text(id), [this, id, query = std::move(query)](Projects* projects, Job& job) {
            connection_.answer(id, [&] {
                if (projects == nullptr) throw Cancelled();
                return query(*projects, job);
            });
        });
    }

    void take_notification(const std::string& method, const Json& params) try {
        if (method == "initialized") {
            watch_files();
        } else if (method == "$/cancelRequest") {
            worker_->cancel(rpc::json_text(params.at("id")));
        } else if (apply_notification(state_, method, params, *client_)) {
            worker_->set_state(state_);
        }
    } catch (const std::exception& error) {
        client_->log(MessageType::Error, fmt::format("{} is ignored: {}", method, error.what()));
    }

    void watch_files() {
        if (!client_->capabilities().watches_files) return;
        client_->watch_files([this](bool has_agreed) {
            state_.is_watching = has_agreed;
            if (!state_.documents.empty()) ++state_.disk_changes;  // the scan began before the watching did
            worker_->set_state(state_);
        });
    }

    rpc::Connection connection_;
    ApplyFlags apply_flags_;
    EditorState state_;
    std::unique_ptr<Client> client_;  ///< from `initialize` on
    std::unique_ptr<Worker> worker_;  ///< from `initialize` to `shutdown`
};

}  // namespace

bool serve(ApplyFlags apply_flags, std::stop_token stop) {
    return Server(std::move(apply_flags), std::move(stop)).run();
}

}  // namespace clonewheel::lsp
