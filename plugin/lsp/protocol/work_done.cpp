#include "plugin/lsp/protocol/work_done.hpp"

#include <fmt/format.h>

#include <atomic>
#include <mutex>
#include <nlohmann/json.hpp>
#include <utility>

#include "plugin/lsp/protocol/json.hpp"

namespace clonewheel::lsp {

struct WorkDone::State {
    State(Client& to, std::string name) : client(to), token(std::move(name)) {}

    void send(Json value) { client.notify("$/progress", {{"token", token}, {"value", std::move(value)}}); }

    Client& client;
    std::string token;
    std::mutex mutex;
    bool has_begun = false;
    bool has_ended = false;
    std::string last_message;
};

WorkDone::WorkDone(Client& client, std::string title) {
    static std::atomic<unsigned> count = 0;
    state_ = std::make_shared<State>(client, fmt::format("{}-{}", kServerName, ++count));
    if (!client.capabilities().progress) return;
    client.request("window/workDoneProgress/create", {{"token", state_->token}},
                   [state = state_, title = std::move(title)](bool has_agreed) {
                       if (!has_agreed) return;
                       const std::scoped_lock lock(state->mutex);
                       state->has_begun = true;
                       state->send({{"kind", "begin"}, {"title", title}});
                       if (state->has_ended) state->send({{"kind", "end"}});
                   });
}

// NOLINTNEXTLINE(bugprone-exception-escape): sending throws only for lack of memory.
WorkDone::~WorkDone() {
    const std::scoped_lock lock(state_->mutex);
    state_->has_ended = true;
    if (state_->has_begun) state_->send({{"kind", "end"}});
}

void WorkDone::report(const Progress& progress) {
    // The protocol's own percentage must never fall, but each stage starts again from nothing.
    constexpr std::uint64_t kSteps = 20;
    std::string message(progress.stage);
    if (progress.total > 0)
        message += fmt::format(" {}%", progress.done * kSteps / progress.total * (100 / kSteps));
    const std::scoped_lock lock(state_->mutex);
    if (state_->has_begun && std::exchange(state_->last_message, message) != message)
        state_->send({{"kind", "report"}, {"message", message}});
}

}  // namespace clonewheel::lsp
