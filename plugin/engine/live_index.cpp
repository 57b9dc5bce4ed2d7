#include "plugin/engine/live_index.hpp"

#include <utility>

namespace clonewheel::engine {

struct LiveIndex::State {
    Inputs inputs;
    Settings settings;
    std::shared_ptr<const Snapshot> last;
    bool has_changes = true;
};

LiveIndex::LiveIndex(Inputs inputs, Settings settings)
    : state_(std::make_unique<State>(State{std::move(inputs), std::move(settings)})) {}

LiveIndex::~LiveIndex() = default;

void LiveIndex::set_settings(Settings settings) {
    state_->settings = std::move(settings);
    state_->has_changes = true;
}

void LiveIndex::set_buffer(const std::string& path, std::string bytes) {
    drop_buffer(path);
    state_->inputs.buffers.push_back({path, std::move(bytes)});
}

void LiveIndex::drop_buffer(const std::string& path) {
    std::erase_if(state_->inputs.buffers, [&](const Buffer& buffer) { return buffer.path == path; });
    state_->has_changes = true;
}

void LiveIndex::disk_changed() {
    state_->has_changes = true;
}

std::shared_ptr<const Snapshot> LiveIndex::update(Job& job) {
    auto& [inputs, settings, last, has_changes] = *state_;
    if (!has_changes) return last;
    auto workspace =
        std::make_shared<const Workspace>(inputs, settings, job, last ? last->workspace.get() : nullptr);
    last = std::make_shared<const Snapshot>(
        Snapshot{workspace, settings, workspace->find_clones(settings, job)});
    has_changes = false;
    return last;
}

}  // namespace clonewheel::engine
