#include "plugin/reports/content/alerts.hpp"

#include <fmt/format.h>

#include <unordered_map>

#include "base/hash.hpp"
#include "base/text.hpp"
#include "plugin/reports/content/describe.hpp"

namespace clonewheel::reports {
namespace {

constexpr std::size_t kMaxRelated = 8;  // else a class of n occurrences takes n² places

Alert alert_for(const Corpus& corpus, const RenameWarning& warning) {
    return {.rule = Rule::ForgottenRename,
            .clone = warning.clone,
            .is_new = warning.clone->is_new.has_value() ? std::optional(true) : std::nullopt,
            .place = {warning.forgotten->file, warning.extent},
            .related = {passage_of(corpus, warning.original)},
            .lead = fmt::format("'{}' should probably be '{}'. It is renamed elsewhere in this copy of",
                                printable(warning.forgotten->found), printable(warning.forgotten->expected))};
}

Alert alert_for(const Corpus& corpus, const clones::CloneClass& clone, const clones::Occurrence& copy) {
    Alert alert{.rule = Rule::DuplicateCode,
                .clone = &clone,
                .is_new = clone.is_new,
                .place = passage_of(corpus, copy)};
    // The originals come first.
    for (const bool is_new : {false, true}) {
        for (const clones::Occurrence& other : clone.occurrences) {
            if (alert.related.size() == kMaxRelated) break;
            if (other != copy && clone.has_new(other) == is_new)
                alert.related.push_back(passage_of(corpus, other));
        }
    }
    alert.unlisted = clone.occurrences.size() - 1 - alert.related.size();
    alert.lead = fmt::format("This code ({}, {}, {}) {}", counted(line_count(alert.place.extent), "line"),
                             counted(copy.tokens.size(), "token"), likeness(clone),
                             alert.related.empty() ? "matches the snippet" : "is also at");
    return alert;
}

}  // namespace

std::string Alert::message(const std::function<std::string(std::size_t)>& name) const {
    std::string text = lead;
    for (std::size_t at = 0; at < related.size(); ++at) text += (at == 0 ? " " : ", ") + name(at);
    if (unlisted > 0) text += " and " + counted(unlisted, "more place");
    return text + ".";
}

Alerts::Alerts(const Report& report) : report_(report), paths_(report.workspace, report.options.stop) {}

std::size_t Alerts::visit(std::size_t limit, const std::function<void(const Alert&)>& visitor) const {
    const Corpus& corpus = report_.workspace.corpus();
    std::size_t count = 0;
    std::unordered_map<std::uint64_t, std::uint64_t> uses;  // tells equal code in one file apart
    const auto offer = [&](FileId file, const auto&... subject) {
        if (corpus[file].purpose != Purpose::Scanned || count++ >= limit) return;
        Alert alert = alert_for(corpus, subject...);
        const std::uint64_t key =
            hash_bytes(fmt::format("{} {} {}", name_of(alert.rule), alert.clone->id, path_of(file)));
        alert.fingerprint = hex_id(hash_next(key, uses[key]++));
        visitor(alert);
    };

    for (const RenameWarning& warning : rename_warnings_of(corpus, report_.findings))
        offer(warning.forgotten->file, warning);
    for (const bool is_old : {false, true}) {
        for (const clones::CloneClass& clone : report_.findings.classes) {
            if ((clone.is_new == false) != is_old) continue;
            for (const clones::Occurrence& copy : clone.is_new == true ? clone.new_copies : clone.occurrences)
                offer(copy.file, clone, copy);
        }
    }
    return count > limit ? count - limit : 0;
}

std::string Alerts::path_of(FileId file) const {
    return paths_.of(file);
}

std::string Alerts::label_of(const Passage& place) const {
    return fmt::format("{}:{}{}", printable(path_of(place.file)), place.extent.start.line,
                       source_note(report_.workspace.corpus()[place.file]));
}

}  // namespace clonewheel::reports
