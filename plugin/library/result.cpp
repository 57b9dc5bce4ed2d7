#include "plugin/library/result.hpp"

#include <deque>
#include <utility>

#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/places.hpp"
#include "plugin/reports/content/warnings.hpp"

using namespace clonewheel;

namespace {

clonewheel_position to_c(Position position) {
    return {position.line, position.column};
}

clonewheel_place to_c(const Corpus& corpus, const Fragment& fragment) {
    const SourceFile& file = corpus[fragment.file];
    const reports::Place place = reports::place_of(corpus, fragment);
    return {.path = file.path.c_str(),
            .archive = file.archive.c_str(),
            .revision = file.revision.c_str(),
            .cell = place.cell,
            .start = to_c(place.start),
            .end = to_c(place.end)};
}

}  // namespace

/// Owns what a clonewheel_bug points to, other than the corpus and the findings.
class clonewheel_result::Bug {
public:
    Bug(const Corpus& corpus, const clones::Bug& bug)
        : id_(reports::hex_id(bug.id)),
          rule_(name_of(bug.rule)),
          confidence_(name_of(bug.confidence)),
          message_(reports::message_of(corpus, bug)),
          place_(to_c(corpus, bug.place)),
          original_(to_c(corpus, bug.original_place)),
          view_{.id = id_.c_str(),
                .rule = rule_.c_str(),
                .confidence = confidence_.c_str(),
                .message = message_.c_str(),
                .place = &place_,
                .original = &original_,
                .found = bug.found.c_str(),
                .expected = bug.expected.c_str(),
                .patch = bug.patch.c_str(),
                .is_accepted = bug.is_accepted ? 1 : 0,
                .reason = bug.reason.c_str()} {}

    [[nodiscard]] const clonewheel_bug& view() const { return view_; }

private:
    std::string id_;
    std::string rule_;
    std::string confidence_;
    std::string message_;
    clonewheel_place place_;
    clonewheel_place original_;
    clonewheel_bug view_;
};

/// Owns what a clonewheel_class points to, other than the corpus and the findings. It uses deques because
/// their elements do not move as more are added.
class clonewheel_result::Class {
public:
    Class(const Corpus& corpus, const clones::CloneClass& clone) {
        clones::FunctionNames functions(corpus);
        for (const clones::Occurrence& copy : clone.occurrences)
            add(corpus, clone, copy, functions.of(copy).name);
        view_ = {.id = keep(reports::hex_id(clone.id)),
                 .language = reports::language_of(corpus, clone).c_str(),
                 .kind = keep(name_of(clone.kind)),
                 .tokens = clone.tokens,
                 .is_new = clone.is_new == false ? 0 : 1,
                 .similarity = clone.similarity,
                 .occurrences = views_.data(),
                 .occurrence_count = views_.size(),
                 .role = keep(name_of(clone.role)),
                 .saved_lines = clone.saved_lines,
                 .reason = clone.reason.c_str()};
    }

    [[nodiscard]] const clonewheel_class& view() const { return view_; }

private:
    struct Occurrence {
        clonewheel_occurrence view;
        std::vector<clonewheel_rename> renames;
        std::vector<clonewheel_missed_rename> forgotten;
    };

    const char* keep(std::string_view text) { return strings_.emplace_back(text).c_str(); }

    void add(const Corpus& corpus, const clones::CloneClass& clone, const clones::Occurrence& copy,
             std::string_view function) {
        Occurrence& added = occurrences_.emplace_back();
        for (const auto& [from, to] : reports::compare_with_first(corpus, clone, copy).renames) {
            added.renames.push_back({keep(from), keep(to)});
        }
        for (const clones::ForgottenRename& forgotten : clone.forgotten_renames) {
            if (!reports::lies_in(forgotten, copy)) continue;
            added.forgotten.push_back(
                {to_c(corpus, {forgotten.file, {forgotten.token, forgotten.token + 1}}).start,
                 forgotten.found.c_str(), forgotten.expected.c_str()});
        }
        const clonewheel_place place = to_c(corpus, copy);
        added.view = {.path = place.path,
                      .archive = place.archive,
                      .start = place.start,
                      .end = place.end,
                      .renames = added.renames.data(),
                      .rename_count = added.renames.size(),
                      .missed_renames = added.forgotten.data(),
                      .missed_rename_count = added.forgotten.size(),
                      .role = keep(name_of(role_of(corpus, copy))),
                      .function = keep(function),
                      .revision = place.revision,
                      .is_new = clone.has_new(copy) ? 1 : 0,
                      .cell = place.cell};
        views_.push_back(&added.view);
    }

    std::deque<std::string> strings_;
    std::deque<Occurrence> occurrences_;
    std::vector<const clonewheel_occurrence*> views_;
    clonewheel_class view_{};
};

clonewheel_result::clonewheel_result(std::shared_ptr<const engine::Workspace> workspace,
                                     clones::Findings findings, Origin origin, const engine::Notes& notes)
    : workspace_(std::move(workspace)),
      findings_(std::move(findings)),
      origin_(origin),
      classes_(findings_.classes.size()) {
    for (const std::string& note : notes) notes_ += note + "\n";
    if (!workspace_->corpus().unread.empty()) notes_ += reports::unread_note(workspace_->corpus()) + "\n";
    for (const SkippedFile& file : workspace_->corpus().skipped) {
        skipped_.push_back({file.path.c_str(), file.reason.c_str()});
    }
    for (const clones::Bug* bug : reports::listed_bugs(findings_))
        bugs_.push_back(std::make_unique<Bug>(workspace_->corpus(), *bug));
    summary_ = {.files = findings_.summary.files,
                .lines = findings_.summary.lines,
                .tokens = findings_.summary.tokens,
                .duplicated_lines = findings_.summary.duplicated_lines,
                .class_count = findings_.classes.size(),
                .skipped = skipped_.data(),
                .skipped_count = skipped_.size(),
                .notes = notes_.c_str(),
                .bug_count = bugs_.size()};
}

clonewheel_result::~clonewheel_result() = default;

const clonewheel_class* clonewheel_result::class_at(std::size_t index) const {
    if (index >= findings_.classes.size()) return nullptr;
    const std::scoped_lock lock(mutex_);
    if (!classes_[index])
        classes_[index] = std::make_unique<Class>(workspace_->corpus(), findings_.classes[index]);
    return &classes_[index]->view();
}

const clonewheel_bug* clonewheel_result::bug_at(std::size_t index) const {
    return index < bugs_.size() ? &bugs_[index]->view() : nullptr;
}

reports::Report clonewheel_result::report(std::stop_token stop) const {
    return {*workspace_, findings_, {.search = origin_ == Origin::Search, .stop = std::move(stop)}};
}
