// A scan takes seconds, and the server must go on reading messages meanwhile. So all analysis runs on one
// other thread. That thread never works through edits one by one, and no edit cancels its work: whenever it
// is free, it catches up with the editor's latest state, publishes, and then answers the waiting requests.
#pragma once

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <stop_token>
#include <string>
#include <thread>

#include "plugin/lsp/analysis/projects.hpp"

namespace clonewheel::lsp {

class Worker {
public:
    /// It runs exactly once, and must not throw. The projects are null if it was cancelled before its turn.
    using Task = std::function<void(Projects* projects, Job& job)>;

    Worker(ApplyFlags apply_flags, Client& client);
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    /// Cancels all work, and waits for the thread.
    ~Worker();

    void set_state(EditorState state);
    /// Runs the task once the projects have caught up with the last state that was set, or with a later one.
    void post(std::string name, Task task);
    /// Cancels the task of this name, if it still waits or runs.
    void cancel(const std::string& name);

private:
    using Clock = std::chrono::steady_clock;

    struct NamedTask {
        std::string name;
        Task run;
        std::uint64_t state_number = 0;  ///< of the state that it needs
    };
    struct Published {
        SharedText text;
        std::vector<Diagnostic> diagnostics;
    };
    /// What the thread is doing. New input cancels only work that it has made needless, or that can wait.
    enum class Activity : std::uint8_t { Updating, Answering, Finishing };

    void run();
    /// Waits for something to do. Returns false when the worker is to end.
    bool take_state();
    void update();
    void publish();
    void run_tasks();
    void finish();
    /// Notes the activity, and returns the token that stops it. The mutex must be held.
    std::stop_token begin(Activity activity, std::string task = {});
    [[nodiscard]] bool has_input() const { return latest_number_ != state_number_ || !tasks_.empty(); }

    Client& client_;

    // Only the thread uses these.
    Projects projects_;
    EditorState state_;
    std::map<std::string, Published> published_;  ///< by URI
    Clock::time_point next_poll_;
    bool is_polling_ = false;
    bool is_current_ = false;  ///< the projects have caught up with `state_`

    // The mutex guards these.
    std::mutex mutex_;
    std::condition_variable wake_;
    EditorState latest_;
    std::uint64_t latest_number_ = 0;
    std::uint64_t state_number_ = 0;
    std::deque<NamedTask> tasks_;
    Activity activity_ = Activity::Updating;
    std::string running_task_;
    std::stop_source stop_;
    bool is_ending_ = false;

    std::thread thread_;
};

}  // namespace clonewheel::lsp
