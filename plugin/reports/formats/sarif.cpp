// SARIF 2.1.0, with the properties that GitHub code scanning requires, and within its limits.
#include <algorithm>
#include <array>
#include <span>

#include "base/text.hpp"
#include "plugin/reports/content/alerts.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/mends.hpp"
#include "plugin/reports/content/places.hpp"
#include "plugin/reports/formats/writers.hpp"
#include "plugin/reports/output/escape.hpp"
#include "plugin/reports/output/json_writer.hpp"

namespace clonewheel::reports {
namespace {

constexpr std::size_t kMaxResults = 25'000;  // GitHub rejects a run with more
constexpr unsigned kSarifLineDepth = 4;      // a line for each result

// GitHub's upload action adds its own key, primaryLocationLineHash, and warns of each value that differs.
constexpr std::string_view kFingerprintKey = "clonewheel/v1";

struct RuleText {
    std::string_view id;
    std::string_view name;
    std::string_view tag;
    std::string_view title;
    std::string_view description;
    std::string_view help;
};

constexpr std::array kRules{
    RuleText{kDuplicateCode, "DuplicateCode", "maintainability", "Duplicate code",
             "This code also stands elsewhere: as it is, with names or values changed, or with a few edits.",
             "A fix to one copy is easily missed in the others. Move the code into one function that all "
             "use. To keep the copies, put them between the comments clonewheel:off and clonewheel:on, or "
             "accept them in a baseline."},
    RuleText{name_of(clones::BugRule::ForgottenRename), "ForgottenRename", "reliability", "Forgotten rename",
             "A copy gives a name a new spelling everywhere but here, which is often a bug.",
             "Compare the copy with its original, and check whether the new name was meant here too."},
    RuleText{
        name_of(clones::BugRule::Repeated), "Repeated", "reliability", "Repeated code",
        "The same operand, condition, assignment target or branch stands twice, where that makes no sense.",
        "The second was probably copied from the first, and meant to be changed. Change it, or remove it."},
    RuleText{name_of(clones::BugRule::UnfixedCopy), "UnfixedCopy", "reliability", "Unfixed copy",
             "A change edits one copy of this code, and leaves this one as it was.",
             "If the edit is a fix, this copy probably needs it too. The result's fix is that edit in this "
             "copy's own names."},
};
constexpr std::size_t kRulesWithoutBugs = 2;

std::string uri_of(std::string_view path) {
    constexpr std::string_view kSafe = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~/";
    std::string uri = path.starts_with('/') ? "file://" : "";
    for (const char byte : path) {
        if (kSafe.find(byte) != std::string_view::npos) {
            uri += byte;
        } else {
            uri += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
        }
    }
    return uri;
}

/// In a message, brackets make links, and braces make placeholders.
std::string message_text(std::string_view text) {
    constexpr Escape kSarifEscapes[] = {{"[", "\\["}, {"]", "\\]"}, {"\\", "\\\\"}, {"{", "{{"}, {"}", "}}"}};
    return escaped(text, kSarifEscapes);
}

class SarifReport {
public:
    SarifReport(const Report& report, Output& out)
        : corpus_(report.workspace.corpus()),
          rules_(std::span(kRules).first(report.findings.bugs ? kRules.size() : kRulesWithoutBugs)),
          alerts_(report),
          json_(out, kSarifLineDepth) {}

    void write() {
        json_.object([&] {
            json_.key("$schema").string("https://json.schemastore.org/sarif-2.1.0.json");
            json_.key("version").string("2.1.0");
            one("runs", [&] { run(); });
        });
    }

private:
    /// An array of one object.
    void one(std::string_view name, const auto& members) {
        json_.key(name).array([&] { json_.object(members); });
    }

    void run() {
        json_.key("tool").object([&] { json_.key("driver").object([&] { driver(); }); });
        json_.key("columnKind").string("unicodeCodePoints");
        std::size_t left_out = 0;
        json_.key("results").array(
            [&] { left_out = alerts_.visit(kMaxResults, [&](const Alert& alert) { result(alert); }); });
        one("invocations", [&] { invocation(left_out); });
    }

    void driver() {
        json_.key("name").string("Clonewheel");
        json_.key("semanticVersion").string(CLONEWHEEL_VERSION);
        json_.key("rules").array(rules_,
                                 [&](const RuleText& rule) { json_.object([&] { describe(rule); }); });
    }

    void describe(const RuleText& rule) {
        json_.key("id").string(rule.id);
        json_.key("name").string(rule.name);
        text("shortDescription", rule.title);
        text("fullDescription", rule.description);
        text("help", rule.help);
        json_.key("defaultConfiguration").object([&] { json_.key("level").string("warning"); });
        json_.key("properties").object([&] { json_.key("tags").array([&] { json_.string(rule.tag); }); });
    }

    void result(Alert alert) {
        const auto link = [&](std::size_t at) {
            return fmt::format("[{}]({})", message_text(alerts_.label_of(alert.related[at])), at + 1);
        };
        alert.lead = message_text(alert.lead);
        json_.object([&] {
            json_.key("ruleId").string(alert.rule());
            json_.key("ruleIndex")
                .number(std::ranges::find(rules_, alert.rule(), &RuleText::id) - rules_.begin());
            json_.key("level").string(alert.is_minor() ? "note" : "warning");
            text("message", alert.message(link));
            one("locations", [&] { physical_location(alert.place); });
            json_.key("relatedLocations").array([&] {
                for (std::size_t at = 0; at < alert.related.size(); ++at)
                    related(at + 1, alert.related[at],
                            alert.clone != nullptr ? "Another copy" : "The original");
            });
            json_.key("partialFingerprints").object([&] {
                json_.key(kFingerprintKey).string(alert.fingerprint);
            });
            if (alert.is_new) json_.key("baselineState").string(*alert.is_new ? "new" : "unchanged");
            alert.clone != nullptr ? class_members(*alert.clone) : bug_members(*alert.warning);
        });
    }

    void class_members(const clones::CloneClass& clone) {
        json_.key("properties").object([&] {
            json_.key("class").string(hex_id(clone.id));
            json_.key("role").string(name_of(clone.role));
            if (!clone.reason.empty()) json_.key("reason").string(clone.reason);
        });
    }

    void bug_members(const clones::Bug& bug) {
        if (const std::vector<Replacement> mend = mend_of(corpus_, bug); !mend.empty())
            one("fixes", [&] { fix(bug, mend); });
        if (bug.is_accepted) {
            one("suppressions", [&] {
                json_.key("kind").string("external");
                if (!bug.reason.empty()) json_.key("justification").string(bug.reason);
            });
        }
        json_.key("properties").object([&] {
            json_.key("bug").string(hex_id(bug.id));
            json_.key("confidence").string(name_of(bug.confidence));
            json_.key("role").string(name_of(role_of(corpus_, bug.place)));
        });
    }

    void fix(const clones::Bug& bug, std::span<const Replacement> mend) {
        text("description", bug.expected.empty() ? "Make the same edit here"
                                                 : message_text("Write " + printable(mend.front().new_text)));
        one("artifactChanges", [&] {
            artifact_location(bug.place.file);
            json_.key("replacements").array(mend, [&](const Replacement& replacement) {
                json_.object([&] {
                    json_.key("deletedRegion").object([&] { region(bug.place.file, replacement.old_text); });
                    text("insertedContent", replacement.new_text);
                });
            });
        });
    }

    void related(std::size_t id, const Passage& place, std::string_view message) {
        json_.object([&] {
            json_.key("id").number(id);
            physical_location(place);
            text("message", message);
        });
    }

    void physical_location(const Passage& place) {
        json_.key("physicalLocation").object([&] {
            artifact_location(place.file);
            json_.key("region").object([&] { region(place.file, place.extent); });
        });
    }

    void artifact_location(FileId file) {
        json_.key("artifactLocation").object([&] { json_.key("uri").string(uri_of(alerts_.path_of(file))); });
    }

    void region(FileId file, Extent extent) {
        const bool has_columns = has_true_columns(corpus_[file]);
        json_.key("startLine").number(extent.start.line);
        if (has_columns) json_.key("startColumn").number(extent.start.column);
        json_.key("endLine").number(extent.end.line);
        if (has_columns) json_.key("endColumn").number(extent.end.column);
    }

    void invocation(std::size_t left_out) {
        json_.key("executionSuccessful").boolean(true);
        json_.key("toolExecutionNotifications").array([&] {
            if (left_out > 0) {
                notify("warning", fmt::format("Left out, as least important and past the limit of {}: {}.",
                                              with_commas(kMaxResults), counted(left_out, "result")));
            }
            for (const SkippedFile& file : corpus_.skipped) {
                notify("note", printable(fmt::format("Skipped {}: {}.", file.path, file.reason)));
            }
            if (!corpus_.unread.empty()) notify("note", unread_note(corpus_));
        });
    }

    void notify(std::string_view level, std::string_view message) {
        json_.object([&] {
            json_.key("level").string(level);
            text("message", message_text(message));
        });
    }

    void text(std::string_view name, std::string_view words) {
        json_.key(name).object([&] { json_.key("text").string(words); });
    }

    const Corpus& corpus_;
    std::span<const RuleText> rules_;
    Alerts alerts_;
    JsonWriter json_;
};

}  // namespace

void write_sarif(const Report& report, Output& out) {
    SarifReport(report, out).write();
}

}  // namespace clonewheel::reports
