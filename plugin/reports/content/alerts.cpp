#include "plugin/reports/content/alerts.hpp"

#include <fmt/format.h>

#include <unordered_map>

#include "base/hash.hpp"
#include "base/text.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/places.hpp"

namespace clonewheel::reports {
namespace {

constexpr std::size_t kMaxRelated = 8;  // else a class of n occurrences takes n² places

Alert alert_for(const Corpus& corpus, const Warning& warning) {
    const auto quoted = [](const std::string& code) { return "'" + code + "'"; };
    Alert alert{
        .warning = &warning,
        .clone = warning.clone,
        .place = {warning.place.file, corpus[warning.place.file].code().layout.extent(warning.place.tokens)},
        .related = {passage_of(corpus, warning.original_place)},
        .lead = fmt::format("{}. {}", claim_of(warning, quoted), grounds_of(warning.rule))};
    if (warning.clone != nullptr && warning.clone->is_new.has_value()) alert.is_new = true;
    if (warning.is_accepted) alert.is_new = false;
    return alert;
}

Alert alert_for(const Corpus& corpus, const clones::CloneClass& clone, const clones::Occurrence& copy) {
    Alert alert{.clone = &clone, .is_new = clone.is_new, .place = passage_of(corpus, copy)};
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

bool Alert::is_minor() const {
    return is_new == false || (clone == nullptr && warning->confidence == clones::Confidence::Possible);
}

std::string Alert::message(const std::function<std::string(std::size_t)>& name) const {
    std::string text = lead;
    for (std::size_t at = 0; at < related.size(); ++at) text += (at == 0 ? " " : ", ") + name(at);
    if (unlisted > 0) text += " and " + counted(unlisted, "more place");
    return text + ".";
}

Alerts::Alerts(const Report& report)
    : report_(report),
      warnings_(warnings_of(report.workspace.corpus(), report.findings)),
      paths_(report.workspace, report.options.stop) {}

std::size_t Alerts::visit(std::size_t limit, const std::function<void(const Alert&)>& visitor) const {
    const Corpus& corpus = report_.workspace.corpus();
    std::size_t count = 0;
    std::unordered_map<std::uint64_t, std::uint64_t> uses;  // tells equal code in one file apart
    const auto offer = [&](FileId file, const auto&... subject) {
        if (corpus[file].purpose != Purpose::Scanned || count++ >= limit) return;
        Alert alert = alert_for(corpus, subject...);
        if (const Place place = place_of(corpus[file], alert.place.extent); place.cell != 0)
            alert.lead = fmt::format("Cell {}, line {}: {}", place.cell, place.start.line, alert.lead);
        const std::uint64_t id = alert.clone != nullptr ? alert.clone->id : alert.warning->id;
        const std::uint64_t key = hash_bytes(fmt::format("{} {} {}", alert.rule(), id, path_of(file)));
        alert.fingerprint = hex_id(hash_next(key, uses[key]++));
        visitor(alert);
    };

    for (const Warning& bug : warnings_.bugs) offer(bug.place.file, bug);
    for (const Warning& rename : warnings_.renames) offer(rename.place.file, rename);
    for (const bool is_old : {false, true}) {
        for (const clones::CloneClass& clone : report_.findings.classes) {
            if ((clone.is_new == false) != is_old) continue;
            for (const clones::Occurrence& copy : clone.is_new == true ? clone.new_copies : clone.occurrences)
                offer(copy.file, clone, copy);
        }
    }
    for (const Warning& bug : warnings_.accepted) offer(bug.place.file, bug);
    return count > limit ? count - limit : 0;
}

std::string Alerts::path_of(FileId file) const {
    return paths_.of(file);
}

std::string Alerts::label_of(const Passage& place) const {
    const SourceFile& file = report_.workspace.corpus()[place.file];
    return fmt::format("{}:{}{}", printable(path_of(place.file)), line_label(file, place.extent.start.line),
                       source_note(file));
}

}  // namespace clonewheel::reports
