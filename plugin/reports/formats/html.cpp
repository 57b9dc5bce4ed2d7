// One page that needs no network. The findings go in as JSON, and the scripts in html/ draw only what is
// in view. They never make markup from that data, so code and file names stay text.
// html/model/types.d.ts describes the JSON.
#include <algorithm>
#include <array>

#include "index/clones/syntax/function_names.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/excerpts.hpp"
#include "plugin/reports/content/mends.hpp"
#include "plugin/reports/content/overview.hpp"
#include "plugin/reports/content/places.hpp"
#include "plugin/reports/content/warnings.hpp"
#include "plugin/reports/formats/writers.hpp"
#include "plugin/reports/output/json_writer.hpp"

namespace clonewheel::reports {
namespace {

/// html/page.html, with its style sheets and scripts in place.
constexpr char kPage[] = {
#include "page.inc"
};
constexpr std::string_view kDataMarker = "{{data}}";

class PageData {
public:
    PageData(const Report& report, Output& out)
        : report_(report),
          corpus_(report.workspace.corpus()),
          findings_(report.findings),
          functions_(corpus_),
          json_(out, 0) {}

    void write() {
        json_.object([&] {
            json_.key("version").string(CLONEWHEEL_VERSION);
            json_.key("search").boolean(report_.options.search);
            json_.key("summary").object([&] { summary(); });
            json_.key("overview").object([&] { overview(); });
            json_.key("files").array([&] {
                for (std::size_t id = 0; id < corpus_.files.size(); ++id) file(id);
            });
            if (findings_.bugs)
                json_.key("bugs").array(listed_bugs(findings_), [&](const clones::Bug* each) { bug(*each); });
            json_.key("classes").array(findings_.classes, [&](const auto& each) { clone_class(each); });
            json_.key("families").array(findings_.families, [&](const auto& each) { family(each); });
            json_.key("skipped").array(corpus_.skipped, [&](const SkippedFile& each) {
                json_.array([&] {
                    json_.string(each.path);
                    json_.string(each.reason);
                });
            });
            json_.key("unread").array(most_unread_first(corpus_), [&](const auto& each) {
                json_.array([&] {
                    json_.string(each.first);
                    json_.number(each.second);
                });
            });
            json_.key("excerpts").array([&] {
                visit_excerpts(report_, [&](const Excerpt& each) { excerpt(each); });
            });
        });
    }

private:
    void summary() {
        if (!findings_.changed_since.empty())
            json_.key("changesNote").string(changes_note(findings_, findings_.changed_since));
        json_.key("files").number(findings_.summary.files);
        json_.key("lines").number(findings_.summary.lines);
        json_.key("duplicated").number(findings_.summary.duplicated_lines);
        json_.key("classes").number(findings_.summary.classes);
        if (has_verdicts(report_.all())) json_.key("fresh").number(count_new(report_.all()));
        json_.key("roles").array(kRoles, [&](Role role) {
            const clones::RoleSummary& totals = findings_.summary.roles[role];
            if (totals.lines == 0 && totals.classes == 0) return;
            json_.object([&] {
                json_.key("role").string(name_of(role));
                json_.key("title").string(title_of(role));
                counts(totals);
            });
        });
    }

    /// The folders count all classes, but those that it leads to must be among the listed ones.
    void overview() {
        const Overview whole = overview_of(corpus_, report_.all());
        json_.key("headline").string(whole.headline());
        json_.key("role").string(name_of(whole.role));
        json_.key("notRead").string(whole.not_read);
        json_.key("classes").array(
            report_.uncut == nullptr ? whole.classes : overview_of(corpus_, findings_).classes,
            [&](const clones::CloneClass* clone) { json_.number(clone - findings_.classes.data()); });
        json_.key("folders").array(whole.folders, [&](const FolderShare& folder) {
            json_.object([&] {
                json_.key("path").string(folder.path);
                json_.key("withoutSubfolders").boolean(folder.without_subfolders);
                counts(folder);
            });
        });
    }

    void counts(const auto& part) {
        json_.key("lines").number(part.lines);
        json_.key("duplicated").number(part.duplicated_lines);
        json_.key("classes").number(part.classes);
    }

    void file(std::size_t id) {
        const SourceFile& source = corpus_.files[id];
        json_.object([&] {
            json_.key("path").string(source.path);
            if (const std::string name = source_of(source); !name.empty()) json_.key("source").string(name);
            if (!source.has_spellings()) json_.key("madeUp").boolean(true);
            json_.key("lines").number(source.purpose == Purpose::Scanned ? source.code().layout.code_lines()
                                                                         : 0);
            json_.key("duplicated").number(findings_.coverage[id].lines);
            if (has_true_columns(source)) return;
            json_.key("cells").array(cells_of(source), [&](const CellLines& cell) {
                numbers(std::array{cell.cell, cell.first, cell.last});
            });
        });
    }

    /// The page shows a bug as it does a class of two copies.
    void bug(const clones::Bug& bug) {
        json_.object([&] {
            json_.key("id").string(hex_id(bug.id));
            json_.key("confidence").string(name_of(bug.confidence));
            json_.key("language").string(corpus_.region_of(bug.place).language);
            json_.key("role").string(name_of(role_of(corpus_, bug.place)));
            json_.key("isAccepted").boolean(bug.is_accepted);
            json_.key("reason").string(bug.reason);
            json_.key("copies").array([&] {
                json_.object([&] { named_fragment(bug.original); });
                json_.object([&] {
                    named_fragment(bug.copy);
                    gaps(compare_with_original(corpus_, bug));
                });
            });
            json_.key("warnings").array([&] { json_.object([&] { warning(bug); }); });
        });
    }

    void clone_class(const clones::CloneClass& clone) {
        json_.object([&] {
            write_class_fields(corpus_, clone, json_);
            json_.key("likeness").string(likeness(clone));
            json_.key("savedLines").number(clone.saved_lines);
            if (clone.is_new) json_.key("isNew").boolean(*clone.is_new);
            if (clone.is_accepted) json_.key("isAccepted").boolean(true);
            json_.key("copies").array(clone.occurrences, [&](const auto& each) { occurrence(clone, each); });
            json_.key("warnings").array(warnings_in(corpus_, clone), [&](const Warning& rename) {
                json_.object([&] {
                    warning(rename);
                    json_.key("isBug").boolean(is_among_bugs(rename, findings_));
                });
            });
        });
    }

    void occurrence(const clones::CloneClass& clone, const clones::Occurrence& copy) {
        json_.object([&] {
            named_fragment(copy);
            if (const Role role = role_of(corpus_, copy); role != clone.role)
                json_.key("role").string(name_of(role));
            if (clone.has_new(copy)) json_.key("isNew").boolean(true);
            if (clone.kind == clones::Kind::NearMiss) gaps(compare_with_first(corpus_, clone, copy));
        });
    }

    void named_fragment(const Fragment& code) {
        fragment(code);
        if (const std::string name = functions_.of(code).name; !name.empty())
            json_.key("functionName").string(name);
    }

    void fragment(const Fragment& code) {
        const Extent extent = extent_of(corpus_, code);
        file_key(code.file);
        json_.key("line").number(extent.start.line);
        json_.key("lastLine").number(extent.end.line);
        json_.key("begin").number(code.tokens.begin);
        json_.key("end").number(code.tokens.end);
    }

    void gaps(const clones::Comparison& comparison) {
        json_.key("gaps").array(comparison.gaps, [&](const clones::Gap& gap) {
            numbers(std::array{gap.left.begin, gap.left.end, gap.right.begin, gap.right.end});
        });
    }

    void warning(const clones::Bug& bug) {
        fragment(bug.place);
        json_.key("title").string(title_of(bug.rule));
        json_.key("grounds").string(grounds_of(bug.rule));
        json_.key("isAccepted").boolean(bug.is_accepted);
        if (!bug.patch.empty()) {
            json_.key("patch").string(bug.patch);
        } else if (const std::vector<Replacement> mend = mend_of(corpus_, bug); !mend.empty()) {
            json_.key("mend").string(mend.front().new_text);
        }
        // Code that is safe on a terminal holds no control character, so one can set it off.
        json_.key("claim").string(claim_of(bug, [](const std::string& code) { return '\t' + code + '\t'; }));
        json_.key("original").object([&] { fragment(bug.original_place); });
    }

    void numbers(std::span<const std::uint32_t> all) {
        json_.array(all, [&](std::uint32_t number) { json_.number(number); });
    }

    void family(const clones::Family& members) {
        json_.object([&] {
            json_.key("files").array(members.files, [&](FileId id) { json_.number(static_cast<int>(id)); });
            json_.key("tokens").number(members.shared_tokens);
        });
    }

    void excerpt(const Excerpt& code) {
        json_.object([&] {
            file_key(code.file);
            json_.key("line").number(code.first_line);
            json_.key("begin").number(code.first_token);
            json_.key("text").string(code.text);
            json_.key("runs").string(code.runs);
        });
    }

    void file_key(FileId id) { json_.key("file").number(static_cast<std::uint32_t>(id)); }

    const Report& report_;
    const Corpus& corpus_;
    const clones::Findings& findings_;
    clones::FunctionNames functions_;
    JsonWriter json_;
};

}  // namespace

void write_html(const Report& report, Output& out) {
    const std::string_view page(kPage, sizeof kPage);
    const std::size_t marker = page.find(kDataMarker);
    out.put(page.substr(0, marker));
    PageData(report, out).write();
    out.put(page.substr(marker + kDataMarker.size()));
}

}  // namespace clonewheel::reports
