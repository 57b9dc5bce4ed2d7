// The C interface must keep inputs and settings between calls, and must let no exception reach its caller.
// This type does both, so that the exported functions stay thin.
#pragma once

#include <memory>
#include <mutex>
#include <stop_token>
#include <string>
#include <string_view>

#include "plugin/engine/live_index.hpp"
#include "plugin/engine/workspace/workspace.hpp"
#include "plugin/include/clonewheel.h"
#include "plugin/library/result.hpp"

/// What the C header calls a session. The members throw the errors of base/error.hpp, and then change
/// nothing; run() turns those into a status and a message.
struct clonewheel_session {
public:
    /// Calls `work(job)` as the call that cancel() stops.
    template <typename Work>
    clonewheel_status run(const Work& work) noexcept {
        try {
            error_.clear();
            clonewheel::Job job(start_call(), listener());
            work(job);
            return CLONEWHEEL_OK;
        } catch (...) {
            return record_failure();
        }
    }
    void cancel();
    [[nodiscard]] const std::string& error() const { return error_; }
    void on_progress(clonewheel_progress callback, void* context);

    void set(std::string_view name, std::string_view value);
    void replace_settings(clonewheel::engine::Settings settings);
    void add_path(std::string path);
    void add_buffer(clonewheel::engine::Buffer buffer);
    void remove_buffer(const std::string& path);
    void disk_changed();
    void clear_inputs();

    void open(clonewheel::Job& job);
    [[nodiscard]] std::unique_ptr<clonewheel_result> scan(clonewheel::Job& job) const;
    [[nodiscard]] std::unique_ptr<clonewheel_result> update(clonewheel::Job& job);
    [[nodiscard]] std::unique_ptr<clonewheel_result> find(std::string_view snippet, std::string_view language,
                                                          clonewheel::Job& job) const;

private:
    std::stop_token start_call();
    [[nodiscard]] clonewheel::Job::Listener listener() const;
    /// Stores the message of the exception that is being handled, and returns its status.
    clonewheel_status record_failure() noexcept;
    void require_inputs() const;
    [[nodiscard]] const clonewheel::engine::Workspace& opened() const;

    clonewheel::engine::Inputs inputs_;
    clonewheel::engine::Settings settings_;
    std::shared_ptr<const clonewheel::engine::Workspace> workspace_;
    /// Made by the first update() after the paths have changed, and told of every other change.
    std::unique_ptr<clonewheel::engine::LiveIndex> index_;
    std::string error_;
    clonewheel_progress progress_ = nullptr;
    void* progress_context_ = nullptr;

    std::mutex stop_mutex_;
    std::stop_source stop_;  ///< of the latest call
};
