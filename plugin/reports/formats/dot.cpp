// The families of files as a Graphviz graph: a cluster for each, with an edge for each link. Bugs are one
// more cluster, in which each is joined to its original.
#include <cmath>

#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/warnings.hpp"
#include "plugin/reports/formats/writers.hpp"
#include "plugin/reports/output/escape.hpp"

namespace clonewheel::reports {
namespace {

// In a label, Graphviz acts on backslashes and on character references.
constexpr Escape kDotEscapes[] = {{"\"", "\\\""}, {"\\", "\\\\"}, {"&", "&amp;"}};

/// 1 point up to 100 tokens, and one and a half more for each power of ten.
double pen_width(std::uint64_t shared_tokens) {
    return 1 + 1.5 * std::log10(std::max(1.0, static_cast<double>(shared_tokens) / 100));
}

void write_bug_nodes(const Corpus& corpus, std::span<const Warning> bugs, Output& out) {
    if (bugs.empty()) return;
    out.print("  subgraph cluster_bugs {{\n    label=\"{}\";\n", counted(bugs.size(), "bug"));
    for (std::size_t at = 0; at < bugs.size(); ++at) {
        const Warning& bug = bugs[at];
        out.print("    b{} [label=\"{}\\n{}\", fillcolor=\"#fdecea\", color=\"#bd2c26\"];\n", at,
                  escaped(label_of(corpus, bug.place), kDotEscapes), escaped(claim_of(bug), kDotEscapes));
        out.print("    o{} [label=\"{}\"];\n", at,
                  escaped(label_of(corpus, bug.original_place), kDotEscapes));
        out.print("    o{0} -- b{0} [label=\"{1}, {2}\\n{3}\"];\n", at, name_of(bug.rule),
                  name_of(bug.confidence), hex_id(bug.id));
    }
    out.put("  }\n");
}

}  // namespace

void write_dot(const Report& report, Output& out) {
    const Corpus& corpus = report.workspace.corpus();
    const auto node = [](FileId file) { return static_cast<std::uint32_t>(file); };
    out.put(R"(graph families {
  graph [fontname="sans-serif", rankdir=LR, style=rounded, color="#999999"];
  node [fontname="sans-serif", shape=box, style="rounded,filled", fillcolor="#eef3fb", color="#4477aa"];
  edge [fontname="sans-serif", fontsize=10, color="#4477aa"];
)");
    write_bug_nodes(corpus, warnings_of(corpus, report.findings).bugs, out);
    std::size_t rank = 0;
    for (const clones::Family& family : report.findings.families) {
        out.print("  subgraph cluster_{} {{\n    label=\"{} share {}\";\n", ++rank,
                  counted(family.files.size(), "file"), counted(family.shared_tokens, "token"));
        for (const FileId file : family.files) {
            out.print("    f{} [label=\"{}\"];\n", node(file), escaped(label_of(corpus[file]), kDotEscapes));
        }
        for (const clones::Family::Link& link : family.links) {
            out.print("    f{} -- f{} [label=\"{}\", penwidth={:.1f}];\n", node(link.first),
                      node(link.second), with_commas(link.shared_tokens), pen_width(link.shared_tokens));
        }
        out.put("  }\n");
    }
    out.put("}\n");
}

}  // namespace clonewheel::reports
