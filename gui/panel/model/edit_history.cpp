#include "gui/panel/model/edit_history.hpp"

#include <filesystem>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/hash.hpp"
#include "base/parallel.hpp"
#include "gui/panel/model/display_text.hpp"
#include "plugin/engine/gates/accepting.hpp"
#include "plugin/engine/scan.hpp"
#include "plugin/engine/settings/settings_editing.hpp"
#include "plugin/reports/content/mends.hpp"

namespace clonewheel::gui {
namespace {

QString description_of(const Results& scan, const FindingId& finding) {
    const auto is_it = [&](const auto& other) { return id_of(scan.corpus(), other) == finding; };
    if (finding.is_bug && scan.findings.bugs)
        return "the bug at " +
               scan.file_tree().place(std::ranges::find_if(*scan.findings.bugs, is_it)->place);
    return "the copies of " +
           scan.file_tree().place(std::ranges::find_if(scan.findings.classes, is_it)->occurrences.front());
}

}  // namespace

FindingId id_of(const Corpus& corpus, const clones::CloneClass& clone) {
    return {clone.id, false, corpus[clone.occurrences.front().file].path};
}

FindingId id_of(const Corpus& corpus, const clones::Bug& bug) {
    return {bug.id, true, corpus[bug.place.file].path};
}

EditHistory::EditHistory(TextEditor editor, QObject* parent) : QObject(parent), editor_(std::move(editor)) {
    connect(&worker_, &BackgroundWorker::failed, this, &EditHistory::failed);
    connect(&worker_, &BackgroundWorker::busy_changed, this, &EditHistory::can_undo_changed);
}

EditHistory::~EditHistory() {
    worker_.wait();
}

void EditHistory::accept(SharedResults scan, const FindingId& finding, const QString& reason) {
    make([scan = std::move(scan), finding, reason](Job& job) {
        Step step{.finding = finding};
        engine::Notes notes;
        with_threads(scan->settings.threads, [&] {
            const engine::Scan all(scan->workspace(), *scan->unjudged, scan->settings, job);
            step.files =
                engine::edits_to_accept(scan->workspace(), all.findings(), finding.id, reason.toStdString(),
                                        scan->settings, scan->folder, job, notes);
        });
        step.message = "Accepted " + description_of(*scan, finding) + " in " +
                       readable(std::filesystem::path(step.files.front().path).filename().native()) + '.';
        for (const std::string& note : notes) step.message += '\n' + readable(note);
        return step;
    });
}

void EditHistory::set_aside(SharedResults scan, const FindingId& finding, std::string path,
                            std::optional<Role> role) {
    make([scan = std::move(scan), finding, path = std::move(path), role](Job&) -> Step {
        const std::string glob = engine::glob_for(path);
        if (!role) {
            return {"Left out " + readable(path) + " in .clonewheel.toml.",
                    finding,
                    {engine::edit_setting(scan->folder, "exclude", glob)}};
        }
        const std::string name(name_of(*role));
        return {"Marked " + readable(path) + " as " + readable(name) + " code in .clonewheel.toml.",
                finding,
                {engine::edit_setting(scan->folder, "treat-as", glob + '=' + name)}};
    });
}

void EditHistory::mend(SharedResults scan, const clones::Bug* bug) {
    make([scan = std::move(scan), bug, in_editor = static_cast<bool>(editor_)](Job&) {
        const FileId file = bug->place.file;
        const std::string path = scan->workspace().place_of(file);
        const std::vector<engine::Replacement> mend = reports::mend_of(scan->corpus(), *bug);
        if (path.empty())
            throw UsageError(scan->corpus()[file].path + ": it is in an archive, and cannot be changed");
        if (mend.empty()) throw UsageError(path + ": no mend is known for this bug; edit it by hand");

        Step step{"Mended " + scan->file_tree().place(bug->place) + '.', id_of(scan->corpus(), *bug)};
        if (in_editor) {
            const std::string text = scan->workspace().text(file);
            step.text = {qt_path(path), QString::fromStdString(text),
                         QString::fromStdString(engine::replace_text(text, mend, path))};
            return step;
        }
        const std::string bytes = read_file(path);
        if (hash_bytes(bytes) != scan->corpus()[file].content_hash)
            throw IoError(path + ": it has changed since, so it is left as it is");
        step.files = {{path, bytes, engine::replace_text(bytes, mend, path, scan->settings.files.encoding)}};
        return step;
    });
}

void EditHistory::make(std::function<Step(Job&)> plan) {
    worker_.queue(
        [plan = std::move(plan)](Job& job) {
            Step step = plan(job);
            engine::apply_edits(step.files);
            return step;
        },
        [this](Step step) {
            if (!edit_text(step)) return;
            steps_.push_back(std::move(step));
            Q_EMIT made(steps_.back().message);
        });
}

bool EditHistory::edit_text(const Step& step) {
    if (!step.text || editor_(*step.text)) return true;
    Q_EMIT failed(step.text->file + ": it has changed since, or is read-only, so it is left as it is");
    return false;
}

void EditHistory::undo() {
    // The last change may still be on its way, so this waits for its turn.
    worker_.queue([](Job&) { return true; }, [this](bool) { undo_last(); });
}

void EditHistory::undo_last() {
    if (steps_.empty()) return;
    Step step = std::move(steps_.back());
    steps_.pop_back();
    if (step.text) std::swap(step.text->before, step.text->after);
    worker_.queue(
        [step = std::move(step)](Job&) {
            engine::apply_edits(engine::inverse_of(step.files));
            return step;
        },
        [this](const Step& taken_back) {
            if (edit_text(taken_back))
                Q_EMIT undone("Undone: " + taken_back.message.section('\n', 0, 0), taken_back.finding);
        });
}

}  // namespace clonewheel::gui
