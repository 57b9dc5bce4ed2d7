#include "gui/panel/model/session.hpp"

#include <filesystem>

#include "gui/panel/model/display_text.hpp"
#include "plugin/engine/gates/accepting.hpp"
#include "plugin/engine/packing/pack.hpp"
#include "plugin/engine/scan.hpp"
#include "plugin/reports/write.hpp"

namespace clonewheel::gui {
namespace {

engine::Settings settings_for(const std::string& path) {
    const std::filesystem::path place = std::filesystem::absolute(path).lexically_normal();
    std::error_code unreadable;
    return engine::load_settings(std::filesystem::is_directory(place, unreadable) ? place
                                                                                  : place.parent_path());
}

}  // namespace

Session::Session(QObject* parent) : QObject(parent) {
    connect(&scanning_, &BackgroundWorker::busy_changed, this, [this] {
        if (!scanning_.busy() && scan_) request_ = fulfilled_;
    });
    for (const BackgroundWorker* worker : {&scanning_, &searching_, &writing_}) {
        connect(worker, &BackgroundWorker::busy_changed, this, &Session::busy_changed);
        connect(worker, &BackgroundWorker::progressed, this, &Session::progressed);
        connect(worker, &BackgroundWorker::failed, this, &Session::failed);
    }
}

void Session::open(std::vector<std::string> paths) {
    if (paths.empty()) return;
    request_ = {.paths = std::move(paths)};
    start_scan();
}

void Session::rescan() {
    request_.reads_files = true;
    start_scan();
}

void Session::set_options(const clones::Options& options) {
    request_.options = options;
    start_scan();
}

void Session::set_baseline(std::string file) {
    request_.baseline = std::move(file);
    start_scan();
}

void Session::start_scan() {
    if (request_.paths.empty()) return;
    const bool is_other = request_.paths != fulfilled_.paths;
    auto work = [request = request_, last = is_other ? nullptr : scan_](Job& job) {
        auto results = std::make_unique<Results>();
        if (request.reads_files) {
            results->settings = settings_for(request.paths.front());
            results->project = share_and_free_in_background(
                std::make_unique<Project>(engine::Inputs{.paths = request.paths}, results->settings, job,
                                          last ? last->project.get() : nullptr));
        } else {
            results->settings = last->settings;
            results->project = last->project;
        }
        if (request.options) results->settings.clones = *request.options;
        if (request.baseline) results->settings.baseline = *request.baseline;
        engine::Notes notes;
        results->findings = engine::scan(results->workspace(), results->settings, job, &notes);
        return std::pair(share_and_free_in_background(std::move(results)), notes);
    };
    scanning_.start(std::move(work), [this, is_other](std::pair<SharedResults, engine::Notes> outcome) {
        request_.reads_files = false;
        fulfilled_ = request_;
        scan_ = std::move(outcome.first);
        searching_.cancel();
        search_.reset();
        if (is_other) Q_EMIT opened();
        Q_EMIT scanned();
        Q_EMIT shown_changed();
        QStringList notes;
        for (const std::string& note : outcome.second) notes.append(readable(note));
        if (!notes.isEmpty()) Q_EMIT informed(notes.join('\n'));
    });
}

void Session::find(const SharedResults& in, const clones::Occurrence& snippet) {
    search(in,
           [snippet](const engine::Workspace& workspace, Job& job) { return workspace.find(snippet, job); });
}

void Session::find(std::string snippet, std::string language) {
    if (!scan_) return Q_EMIT informed("There is nothing to search until a scan has finished.");
    search(scan_, [snippet = std::move(snippet), language = std::move(language)](
                      const engine::Workspace& workspace, Job& job) {
        return workspace.find(snippet, language, job);
    });
}

void Session::search(SharedResults in,
                     std::function<clones::Findings(const engine::Workspace&, Job&)> query) {
    searching_.start(
        [in = std::move(in), query = std::move(query)](Job& job) {
            return share_and_free_in_background(std::make_unique<Results>(
                Results{in->project, in->settings, query(in->workspace(), job), true}));
        },
        [this](SharedResults found) {
            if (found->findings.classes.empty()) return Q_EMIT informed("No copy of that code was found.");
            search_ = std::move(found);
            Q_EMIT shown_changed();
        });
}

void Session::end_search() {
    if (std::exchange(search_, nullptr)) Q_EMIT shown_changed();
}

void Session::write(std::function<QString(const Results&, Job&)> writer, SharedResults results) {
    writing_.start([writer = std::move(writer),
                    results = std::move(results)](Job& job) { return writer(*results, job); },
                   [this](const QString& message) { Q_EMIT informed(message); });
}

void Session::export_report(std::string_view format, std::string file) {
    write(
        [format = std::string(format), file = std::move(file)](const Results& results, Job& job) {
            job.begin("Writing the report");
            const reports::Options options{.search = results.is_search, .stop = job.stop_token()};
            reports::write_file({results.workspace(), results.findings, options},
                                reports::format_named(format), file);
            return "Wrote " + readable(file);
        },
        shown());
}

void Session::save_archive(std::string file, bool structure_only) {
    write(
        [paths = fulfilled_.paths, file = std::move(file), structure_only](const Results& results, Job& job) {
            const engine::PackResult packed =
                engine::pack(paths, file, results.settings, {.structure_only = structure_only}, job);
            const std::size_t left_out =
                packed.skipped.size() + packed.unknown.size() + packed.aliases.size();
            QString stored = "Stored " + counted(packed.files, "source file") + " in " + readable(file) + '.';
            if (left_out == 0) return stored;
            return QString(stored + " Not stored: " + counted(left_out, "file") +
                           " skipped, linked twice or in no known language.");
        },
        scan_);
}

void Session::save_baseline(std::string file) {
    write(
        [file = std::move(file)](const Results& results, Job& job) {
            const engine::Workspace& workspace = results.workspace();
            engine::Notes notes;
            engine::accept_all(workspace, engine::Scan(workspace, results.settings, job).findings(),
                               results.settings, file, job, notes);
            return notes.empty() ? "Wrote the baseline " + readable(file)
                                 : "Wrote the baseline " + readable(notes.front());
        },
        scan_);
}

void Session::cancel() {
    for (BackgroundWorker* worker : {&scanning_, &searching_, &writing_}) worker->cancel();
}

}  // namespace clonewheel::gui
