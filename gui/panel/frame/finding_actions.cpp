#include "gui/panel/frame/finding_actions.hpp"

#include <filesystem>

#include "gui/panel/frame/finding_dialogs.hpp"
#include "gui/panel/frame/notice_bar.hpp"
#include "gui/panel/model/display_text.hpp"
#include "gui/panel/panel.hpp"
#include "plugin/reports/content/mends.hpp"

namespace clonewheel::gui {

FindingActions::FindingActions(Panel& panel, NoticeBar& notice, TextEditor editor)
    : panel_(panel), notice_(notice), history_(std::move(editor), &panel) {
    Session& session = panel.session();
    connect(&history_, &EditHistory::failed, &notice, &NoticeBar::warn);
    connect(&history_, &EditHistory::made, this, [this](const QString& message) {
        coming_back_.reset();
        notice_.inform(message, "Undo", [this] { history_.undo(); });
        panel_.session().refresh();
    });
    connect(&history_, &EditHistory::undone, this, [this](const QString& message, const FindingId& finding) {
        coming_back_ = finding;
        notice_.inform(message);
        panel_.session().rescan();  // a scan that is under way would not have the finding
    });
    connect(&session, &Session::opened, this, [this] {
        history_.clear();
        coming_back_.reset();
    });
    connect(&panel.browser(), &Browser::mend_requested, this, &FindingActions::mend);
    connect(&panel.browser(), &Browser::accept_requested, this, &FindingActions::accept_current);
}

bool FindingActions::has_current() const {
    const Browser& browser = panel_.browser();
    return (browser.current_class() != nullptr || browser.current_bug() != nullptr) &&
           browser.results()->unjudged;
}

bool FindingActions::can_mend() const {
    const Browser& browser = panel_.browser();
    return has_current() && browser.current_bug() != nullptr &&
           !reports::mend_of(browser.results()->corpus(), *browser.current_bug()).empty();
}

FindingId FindingActions::current() const {
    const Browser& browser = panel_.browser();
    const Corpus& corpus = browser.results()->corpus();
    return browser.current_bug() != nullptr ? id_of(corpus, *browser.current_bug())
                                            : id_of(corpus, *browser.current_class());
}

bool FindingActions::has_project_folder(const Results& scan) const {
    if (scan.folder.empty())
        notice_.inform("An archive has no settings to change. Open the project's folder.");
    return !scan.folder.empty();
}

void FindingActions::accept_current() {
    if (has_current()) accept(panel_.browser().results(), current());
}

void FindingActions::accept(const SharedResults& scan, const FindingId& finding) {
    if (!has_project_folder(*scan)) return;
    ask_reason(&panel_, *scan, finding.is_bug, [this, scan, finding](const QString& reason) {
        history_.accept(scan, finding, reason);
        // The user need not wait for the baseline to be written and read again.
        if (has_current() && current() == finding) panel_.browser().step(1);
    });
}

void FindingActions::set_aside() {
    if (!has_current()) return;
    const Browser& browser = panel_.browser();
    const SharedResults scan = browser.results();
    if (!has_project_folder(*scan)) return;
    std::vector<FileId> files;
    if (const std::optional<clones::Occurrence> place = browser.current_place()) files.push_back(place->file);
    if (const CompareView& code = panel_.compare(); code.results() == scan && code.side_by_side()) {
        for (const auto& listing : code.side_by_side()->listings) files.push_back(listing.occurrence.file);
    }
    const auto answered = [this, scan, finding = current()](std::string path, std::optional<Role> role) {
        history_.set_aside(scan, finding, std::move(path), role);
    };
    if (!ask_what_to_set_aside(&panel_, *scan, files, answered))
        notice_.inform("This code is all that there is, or is not in " + readable(scan->folder) + '.');
}

void FindingActions::mend() {
    if (can_mend()) history_.mend(panel_.browser().results(), panel_.browser().current_bug());
}

void FindingActions::compare_with_revision() {
    const std::vector<std::string> paths = panel_.session().request().paths;
    for (const std::string& path : paths) {
        if (std::error_code gone; !std::filesystem::is_directory(path, gone))
            return notice_.inform("Only folders can be compared with a revision, and " + readable(path) +
                                  " is none.");
    }
    ask_revision(&panel_, [this, paths](const QString& revision) {
        EarlierState earlier{revision};
        for (const std::string& path : paths)
            earlier.inputs.push_back(std::filesystem::path(path) / ("git:" + revision.toStdString()));
        compared_with_.clear();
        panel_.session().compare_with(std::move(earlier));
    });
}

void FindingActions::compare_with_archive(const std::string& file) {
    compared_with_.clear();
    panel_.session().compare_with({readable(std::filesystem::path(file).filename().native()), {file}});
}

void FindingActions::follow_scan(const Results& scan) {
    if (std::exchange(compared_with_, scan.compared_with) != scan.compared_with)
        scan.gone ? tell_comparison(scan) : notice_.hide();
    if (!coming_back_) return;
    const FindingId finding = *coming_back_;
    coming_back_.reset();
    panel_.show_lists();
    finding.is_bug ? panel_.browser().reveal_bug(finding.id, finding.path)
                   : panel_.browser().reveal_class(finding.id, finding.path);
}

void FindingActions::tell_comparison(const Results& scan) {
    const std::size_t new_ones = std::ranges::count(scan.findings.classes, true, &clones::CloneClass::is_new);
    const std::size_t gone = scan.gone->findings.classes.size();
    notice_.inform("Since " + scan.compared_with + ": " + counted(new_ones, "new class", "new classes") +
                       ", and " + with_commas(gone) + " gone.",
                   "Stop Comparing", [this] { panel_.session().compare_with({}); });
    if (new_ones + gone == 0) return;
    panel_.browser().focus_classes();
    panel_.browser().show_category(new_ones > 0 ? Category::New : Category::Gone);
}

}  // namespace clonewheel::gui
