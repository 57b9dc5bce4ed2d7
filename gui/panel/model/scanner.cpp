#include "gui/panel/model/scanner.hpp"

#include <algorithm>
#include <filesystem>

#include "base/files.hpp"
#include "base/hash.hpp"
#include "base/parallel.hpp"
#include "gui/panel/model/background_worker.hpp"
#include "gui/panel/model/places.hpp"
#include "index/archive/reader.hpp"
#include "index/clones/summary/summary.hpp"
#include "plugin/engine/gates/comparison.hpp"
#include "plugin/engine/scan.hpp"

namespace clonewheel::gui {
namespace {

std::filesystem::path folder_of(const std::string& path) {
    const std::filesystem::path place = std::filesystem::absolute(path).lexically_normal();
    std::error_code unreadable;
    return std::filesystem::is_directory(place, unreadable) ? place : place.parent_path();
}

std::string project_folder_of(const std::string& path, const engine::Settings& settings) {
    if (!settings.files.project.empty()) return settings.files.project;
    if (archive::is_archive(path)) return {};
    const std::filesystem::path folder = real_path(folder_of(path));
    const std::string root = project_root(folder / "");
    return root.empty() ? folder.native() : root;
}

/// The settings without those that only judge the findings, so that a new baseline needs no new search.
engine::Settings for_searching(engine::Settings settings) {
    settings.baseline.clear();
    settings.changed_since.clear();
    settings.fail_on = {};
    return settings;
}

}  // namespace

void Scanner::update_index(const ScanRequest& request, const Buffers& buffers,
                           const engine::Settings& settings) {
    if (!index_) {
        index_.emplace(engine::Inputs{.paths = request.paths}, settings);
    } else if (settings != settings_) {
        index_->set_settings(settings);
    }
    settings_ = settings;
    for (const auto& [path, text] : buffers_) {
        if (!buffers.contains(path)) index_->drop_buffer(path);
    }
    for (const auto& [path, text] : buffers) {
        const bool is_scanned = std::ranges::any_of(
            request.paths,
            [place = real_path(path)](const std::string& root) { return lies_in(place, real_path(root)); });
        if (is_scanned && buffers_[path] != text) index_->set_buffer(path, *text);
    }
    buffers_ = buffers;
}

SharedResults Scanner::scan(const ScanRequest& request, const Buffers& buffers, const SharedResults& last,
                            Job& job) {
    auto results = std::make_unique<Results>();
    engine::Settings& settings = results->settings = engine::load_settings(folder_of(request.paths.front()));
    results->folder = project_folder_of(request.paths.front(), settings);
    results->own_options = settings.clones;
    settings.clones = with_differences(settings.clones, request.options);
    if (request.baseline) settings.baseline = *request.baseline;
    std::optional<engine::BaselineFile> baseline;
    if (!settings.baseline.empty()) baseline = engine::read_baseline(settings.baseline);
    results->baseline_hash = baseline ? hash_bytes(baseline->bytes) : 0;
    results->compared_with = request.earlier.title;

    update_index(request, buffers, for_searching(settings));
    // Reading an archive again takes as long as a scan, so that is done only when the user asks.
    if (!last || !last->project->files_by_place.empty()) index_->disk_changed();
    const std::shared_ptr<const engine::Snapshot> snapshot = index_->update(job);
    if (!project_ || project_->workspace != snapshot->workspace)
        project_ = share_and_free_in_background(std::make_unique<Project>(snapshot->workspace));
    results->project = project_;
    const auto sources = [](const Results& of) {
        return std::tie(of.project, of.settings, of.own_options, of.baseline_hash, of.compared_with);
    };
    if (last && sources(*last) == sources(*results)) return last;

    results->unjudged = {snapshot, &snapshot->findings};
    results->findings = engine::Scan(results->workspace(), snapshot->findings, settings, job)
                            .judged(results->notes, std::move(baseline));
    if (!last || request.earlier != earlier_ || earlier_stop_.stop_requested()) earlier_scan_.reset();
    if (!request.earlier.inputs.empty()) compare(*results, request.earlier, job);
    return share_and_free_in_background(std::move(results));
}

void Scanner::compare(Results& results, const EarlierState& earlier, Job& job) {
    engine::Settings settings = for_searching(results.settings);
    settings.staged = false;
    settings.clones.bugs.reset();
    if (!earlier_scan_ || earlier_scan_->settings != settings) {
        const auto workspace = std::make_shared<const engine::Workspace>(
            engine::Inputs{.paths = earlier.inputs, .may_be_empty = true}, settings, job,
            earlier_scan_ ? &earlier_scan_->workspace() : &results.workspace());
        earlier_scan_ = std::make_shared<const Results>(Results{
            std::make_shared<const Project>(workspace), settings, workspace->find_clones(settings, job)});
        earlier_ = earlier;
        earlier_stop_ = job.stop_token();
    }
    const Results& then = *earlier_scan_;
    with_threads(settings.threads, [&] {
        // With `changed-since`, the findings lack most classes, and those must not seem to be gone.
        std::vector<clones::CloneClass> gone = engine::classes_gone_since(
            then.corpus(), then.findings.classes, results.corpus(), results.unjudged->classes, settings, job);
        results.gone = share_and_free_in_background(std::make_unique<Results>(
            Results{then.project, settings, clones::summarize(then.corpus(), std::move(gone))}));
        engine::mark_new_since(then.corpus(), results.corpus(), results.findings.classes, settings, job);
    });
}

}  // namespace clonewheel::gui
