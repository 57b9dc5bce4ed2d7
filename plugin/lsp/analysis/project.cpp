#include "plugin/lsp/analysis/project.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <iterator>
#include <utility>

#include "base/error.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "parsers/files/text/lines.hpp"
#include "plugin/engine/gates/accepting.hpp"
#include "plugin/engine/gates/markers.hpp"
#include "plugin/reports/content/describe.hpp"

namespace clonewheel::lsp {
namespace {

/// The protocol has no way to ask the user for text.
constexpr const char* kUsualReason = "accepted in the editor";

/// The id of a class or bug, given its hex digits.
std::uint64_t id_among(const clones::Findings& findings, const std::string& digits) {
    for (const clones::CloneClass& clone : findings.classes) {
        if (reports::hex_id(clone.id) == digits) return clone.id;
    }
    for (const clones::Bug* bug : reports::listed_bugs(findings)) {
        if (reports::hex_id(bug->id) == digits) return bug->id;
    }
    throw UsageError(fmt::format("nothing has the id {} any more; the code has changed", printable(digits)));
}

/// Editors keep the buffer of a file that was moved or deleted. Unless it has edits, it is no code any more.
bool is_left_behind(const OpenDocument& document) {
    std::error_code unreadable;
    return document.had_file && document.text == document.text_when_saved &&
           !std::filesystem::exists(document.path.named, unreadable);
}

}  // namespace

Project::Project(ClientPath folder, Scope scope, ApplyFlags apply_flags, Client& client)
    : folder_(std::move(folder)), scope_(scope), client_(client), settings_(std::move(apply_flags)) {}

void Project::disk_changed() {
    has_disk_changed_ = true;
    fix_search_.disk_changed();
}

void Project::enter() const {
    std::error_code error;
    std::filesystem::current_path(folder_.real, error);
    if (error) throw IoError("cannot open the folder: " + error.message());
}

void Project::attempt(const std::function<void()>& work) {
    std::string error;
    try {
        enter();
        work();
        error = settings_.error();
    } catch (const Cancelled&) {
        throw;
    } catch (const std::exception& failure) {
        error = failure.what();
        marks_.reset();
    }
    if (std::exchange(shown_error_, error) != error && !error.empty())
        client_.show(MessageType::Error, printable(fmt::format("Clonewheel, in {}: {}",
                                                               folder_.named.filename().native(), error)));
}

void Project::take_in_disk() {
    const std::optional<engine::Settings> earlier = settings_.settings();
    if (settings_.reload()) {
        marks_.reset();
        verdicts_ = {};
    }
    const std::optional<engine::Settings>& settings = settings_.settings();
    if (!settings) return;
    if (!index_) {
        engine::Inputs inputs{.may_be_empty = true};
        if (scope_ == Scope::WholeFolder) inputs.paths = {"."};
        index_.emplace(std::move(inputs), *settings);
    } else if (settings != earlier) {
        index_->set_settings(*settings);
    }
    index_->disk_changed();
    if (!unfixed_.empty()) marks_.reset();  // the fix may have been committed
}

void Project::lay_buffers(const OpenDocuments& documents) {
    std::map<std::string, SharedText> buffers;
    for (const auto& [uri, document] : documents) {
        if (!is_left_behind(document)) buffers[path_within(folder_, document)] = document.text;
    }
    for (const auto& [path, text] : buffers_) {
        if (!buffers.contains(path)) index_->drop_buffer(path);
    }
    for (const auto& [path, text] : buffers) {
        if (buffers_[path] != text) index_->set_buffer(path, *text);
    }
    buffers_ = std::move(buffers);
}

void Project::update(const OpenDocuments& documents, const Preferences& preferences, Job& job) {
    const bool has_disk_changed = std::exchange(has_disk_changed_, false);
    attempt([&] {
        if (has_disk_changed || !index_) take_in_disk();
        if (!index_) return;
        lay_buffers(documents);
        std::shared_ptr<const engine::Snapshot> snapshot = index_->update(job);
        if (marks_ && snapshot == files_->snapshot() && documents == files_->documents() &&
            preferences == preferences_)
            return;
        marks_.reset();
        preferences_ = preferences;
        files_ = std::make_unique<OpenFiles>(std::move(snapshot), folder_, documents,
                                             client_.capabilities().encoding, files_.get());
        needs_fix_search_ = preferences.bugs;
        if (!std::exchange(unfixed_, {}).empty() && needs_fix_search_) find_unfixed_copies(job);
        mark(job);
    });
}

bool Project::finish_update(Job& job) {
    if (!marks_ || !needs_fix_search_) return false;
    attempt([&] {
        find_unfixed_copies(job);
        if (!unfixed_.empty()) mark(job);
    });
    return !unfixed_.empty();
}

void Project::find_unfixed_copies(Job& job) {
    with_threads(files_->snapshot()->settings.threads, [&] { unfixed_ = fix_search_.in_all(*files_, job); });
    needs_fix_search_ = false;
}

void Project::mark(Job& job) {
    marks_.reset();
    clones::Findings findings = findings_in(*files_, preferences_);
    std::ranges::copy(unfixed_, std::back_inserter(*findings.bugs));
    engine::drop_silenced(files_->workspace(), *findings.bugs);
    engine::Notes notes = files_->workspace().notes();
    if (const auto& baseline = settings_.baseline()) {
        with_threads(files_->snapshot()->settings.threads,
                     [&] { verdicts_.judge(findings, *files_->snapshot(), *baseline, job, notes); });
    }
    marks_.emplace(*files_, std::move(findings), preferences_);
    for (std::string& note : notes) {
        if (std::ranges::count(logged_notes_, note) == 0)
            client_.log(MessageType::Warning, logged_notes_.emplace_back(std::move(note)));
    }
}

const Marks* Project::marks_for(const std::string& uri) const {
    return marks_ && files_->scanned().contains(uri) ? &*marks_ : nullptr;
}

std::vector<CodeAction> Project::actions_for(const ActionRequest& request, Job& job) {
    enter();
    std::vector<clones::Bug> unfixed;
    with_threads(files_->snapshot()->settings.threads, [&] {
        unfixed = fix_search_.in_function_at(*files_, files_->scanned().at(request.uri),
                                             request.range.start.line, job);
    });
    std::vector<CodeAction> actions = lsp::actions_for(request, *marks_for(request.uri), unfixed);
    // Files that belong to no project have no place for a baseline.
    if (scope_ == Scope::OnlyOpenFiles)
        std::erase_if(actions, [](const CodeAction& action) { return action.acceptance.has_value(); });
    return actions;
}

void Project::accept(const Acceptance& acceptance, Job& job) {
    if (scope_ == Scope::OnlyOpenFiles) throw UsageError("the file is in no project, so it has no baseline");
    enter();
    const engine::Snapshot& snapshot = *files_->snapshot();
    clones::Findings findings = snapshot.findings;
    std::ranges::copy(unfixed_, std::back_inserter(findings.bugs ? *findings.bugs : findings.bugs.emplace()));
    const std::uint64_t id = id_among(findings, acceptance.id);
    const std::string reason = files::trimmed(acceptance.reason).empty() ? kUsualReason : acceptance.reason;
    const engine::Settings& settings = snapshot.settings;
    const std::string project =
        settings.files.project.empty() ? folder_.real.native() : settings.files.project;
    if (!settings.baseline.empty()) engine::check_place_of_output(settings.baseline, project, "baseline");
    engine::Notes notes;
    std::vector<engine::FileEdit> edits;
    with_threads(settings.threads, [&] {
        edits =
            engine::edits_to_accept(*snapshot.workspace, findings, id, reason, settings, project, job, notes);
    });
    engine::apply_edits(edits);
    disk_changed();
    for (const std::string& note : notes) client_.log(MessageType::Warning, note);
    const std::string baseline = printable(std::filesystem::path(edits.front().path).filename().native());
    client_.show(
        MessageType::Info,
        edits.size() == 1
            ? fmt::format("Accepted in {}. Commit it with your change.", baseline)
            : fmt::format("Accepted in {}, which .clonewheel.toml now names. Commit both.", baseline));
}

}  // namespace clonewheel::lsp
