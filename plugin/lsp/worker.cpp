#include "plugin/lsp/worker.hpp"

#include <algorithm>
#include <exception>
#include <utility>

#include "base/error.hpp"
#include "plugin/lsp/analysis/thresholds.hpp"

namespace clonewheel::lsp {
namespace {

void run_as_cancelled(const Worker::Task& task) {
    Job unused;
    task(nullptr, unused);
}

}  // namespace

Worker::Worker(ApplyFlags apply_flags, Client& client)
    : client_(client), projects_(std::move(apply_flags), client), thread_([this] { run(); }) {}

// NOLINTNEXTLINE(bugprone-exception-escape): tasks do not throw.
Worker::~Worker() {
    {
        const std::scoped_lock lock(mutex_);
        is_ending_ = true;
        stop_.request_stop();
    }
    wake_.notify_one();
    thread_.join();
    for (const NamedTask& task : tasks_) run_as_cancelled(task.run);
}

void Worker::set_state(EditorState state) {
    const std::scoped_lock lock(mutex_);
    const bool has_lost_folder = state.folders.size() < latest_.folders.size();
    if (activity_ == Activity::Finishing || (activity_ == Activity::Updating && has_lost_folder))
        stop_.request_stop();
    latest_ = std::move(state);
    ++latest_number_;
    wake_.notify_one();
}

void Worker::post(std::string name, Task task) {
    const std::scoped_lock lock(mutex_);
    tasks_.push_back({std::move(name), std::move(task), latest_number_});
    wake_.notify_one();
}

void Worker::cancel(const std::string& name) {
    std::unique_lock lock(mutex_);
    if (activity_ == Activity::Answering && running_task_ == name) stop_.request_stop();
    const auto waiting = std::ranges::find(tasks_, name, &NamedTask::name);
    if (waiting == tasks_.end()) return;
    const Task task = std::move(waiting->run);
    tasks_.erase(waiting);
    lock.unlock();
    run_as_cancelled(task);
}

std::stop_token Worker::begin(Activity activity, std::string task) {
    activity_ = activity;
    running_task_ = std::move(task);
    if (!is_ending_) stop_ = std::stop_source();
    return stop_.get_token();
}

void Worker::run() {
    while (take_state()) {
        try {
            update();
            run_tasks();
            finish();
        } catch (const Cancelled&) {
            continue;  // by new input, which the next round takes in
        } catch (const std::exception& error) {
            client_.log(MessageType::Error, error.what());
            is_current_ = true;
            run_tasks();
        }
    }
}

bool Worker::take_state() {
    std::unique_lock lock(mutex_);
    const auto has_work = [&] { return is_ending_ || has_input() || !is_current_; };
    is_polling_ = false;
    if (state_.documents.empty() || (state_.is_watching && !state_.folders.empty())) {
        wake_.wait(lock, has_work);
    } else {
        is_polling_ = !wake_.wait_until(lock, next_poll_, has_work);
    }
    if (is_polling_ || latest_.disk_changes != state_.disk_changes) projects_.disk_changed();
    state_ = latest_;
    state_number_ = latest_number_;
    begin(Activity::Updating);
    return !is_ending_;
}

void Worker::update() {
    const Clock::time_point start = Clock::now();
    is_current_ = false;
    projects_.update(state_, stop_.get_token());
    is_current_ = true;
    publish();
    const Clock::time_point end = Clock::now();
    const Clock::duration rest = is_polling_ ? (end - start) * kPollIntervalOverCost : Clock::duration();
    next_poll_ = std::max(
        next_poll_, end + std::clamp<Clock::duration>(rest, kShortestPollInterval, kLongestPollInterval));
}

void Worker::publish() {
    std::erase_if(published_, [&](const auto& entry) {
        if (state_.documents.contains(entry.first)) return false;
        client_.publish(entry.first, std::nullopt, {});
        return true;
    });
    const auto is_outdated = [&](const std::string& uri) {
        const std::scoped_lock lock(mutex_);
        return !latest_.documents.contains(uri) ||
               latest_.documents.at(uri).text != state_.documents.at(uri).text;
    };
    // The user is waiting for the document that they have edited, so that comes first.
    std::vector<std::string> uris;
    for (const auto& [uri, document] : state_.documents)
        uris.insert(published_[uri].text == document.text ? uris.end() : uris.begin(), uri);
    for (const std::string& uri : uris) {
        const OpenDocument& document = state_.documents.at(uri);
        Published next{document.text, projects_.diagnostics_of(uri)};
        Published& last = published_[uri];
        if ((next.text == last.text && next.diagnostics == last.diagnostics) || is_outdated(uri)) continue;
        client_.publish(uri, document.version, next.diagnostics);
        last = std::move(next);
    }
}

void Worker::run_tasks() {
    for (;;) {
        std::unique_lock lock(mutex_);
        if (is_ending_ || tasks_.empty() || tasks_.front().state_number > state_number_) return;
        const NamedTask task = std::move(tasks_.front());
        tasks_.pop_front();
        Job job(begin(Activity::Answering, task.name));
        lock.unlock();
        task.run(&projects_, job);
        if (projects_.has_written_files()) {
            is_current_ = false;
            return;
        }
    }
}

void Worker::finish() {
    std::unique_lock lock(mutex_);
    if (has_input() || !is_current_) return;
    const std::stop_token stop = begin(Activity::Finishing);
    lock.unlock();
    if (projects_.finish_update(stop)) publish();
}

}  // namespace clonewheel::lsp
