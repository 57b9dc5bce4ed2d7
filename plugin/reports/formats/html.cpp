// One page that needs no network. The findings go in as JSON, and the scripts in html/ draw only what is
// in view. They never make markup from that data, so code and file names stay text.
#include <algorithm>
#include <array>

#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/excerpts.hpp"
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
        : report_(report), corpus_(report.workspace.corpus()), findings_(report.findings), json_(out, 0) {}

    void write() {
        json_.object([&] {
            json_.key("version").string(CLONEWHEEL_VERSION);
            json_.key("search").boolean(report_.options.search);
            json_.key("summary").object([&] { summary(); });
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
        if (!findings_.changed_since.empty()) json_.key("since").string(findings_.changed_since);
        json_.key("files").number(findings_.summary.files);
        json_.key("lines").number(findings_.summary.lines);
        json_.key("duplicated").number(findings_.summary.duplicated_lines);
        json_.key("classes").number(findings_.summary.classes);
        if (has_verdicts(report_.all())) json_.key("fresh").number(count_new(report_.all()));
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
            json_.key("title").string(title_of(bug.rule));
            json_.key("confidence").string(name_of(bug.confidence));
            json_.key("language").string(corpus_.region_of(bug.place).language);
            json_.key("role").string(name_of(role_of(corpus_, bug.place)));
            json_.key("isAccepted").boolean(bug.is_accepted);
            json_.key("reason").string(bug.reason);
            json_.key("patch").string(bug.patch);
            json_.key("copies").array([&] {
                json_.object([&] { fragment(bug.original); });
                json_.object([&] {
                    fragment(bug.copy);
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
            fragment(copy);
            if (clone.has_new(copy)) json_.key("isNew").boolean(true);
            if (clone.kind == clones::Kind::NearMiss) gaps(compare_with_first(corpus_, clone, copy));
        });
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
