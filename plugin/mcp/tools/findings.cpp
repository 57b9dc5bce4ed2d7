// list_clones and check_changes. Both list bugs and then classes, in a few lines each, and differ in which.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "plugin/mcp/tools/page.hpp"
#include "plugin/mcp/tools/thresholds.hpp"
#include "plugin/mcp/tools/tool.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/warnings.hpp"

namespace clonewheel::mcp {
namespace {

using clones::CloneClass;
using reports::counted;
using reports::Warning;

struct Listed {
    std::vector<Warning> bugs;
    std::vector<const CloneClass*> classes;

    [[nodiscard]] std::size_t size() const { return bugs.size() + classes.size(); }
    [[nodiscard]] std::string counts() const {
        return counted(bugs.size(), "bug") + " and " +
               counted(classes.size(), "clone class", "clone classes");
    }
    /// Returns how many it dropped. `is_unwanted` takes some places, their role, and whether they are
    /// accepted.
    std::size_t drop(const Corpus& corpus, const auto& is_unwanted) {
        const auto is_unwanted_bug = [&](const Warning& bug) {
            return is_unwanted(std::span(&bug.place, 1), role_of(corpus, bug.place), bug.is_accepted);
        };
        const auto is_unwanted_class = [&](const CloneClass* clone) {
            return is_unwanted(std::span(clone->occurrences), clone->role, clone->is_accepted);
        };
        return std::erase_if(bugs, is_unwanted_bug) + std::erase_if(classes, is_unwanted_class);
    }
};

std::string bug_entry(const Corpus& corpus, const Warning& bug) {
    return fmt::format("[{}] {} bug at {}{}\n  {}\n",
                       reports::short_id(bug.clone != nullptr ? bug.clone->id : bug.id),
                       name_of(bug.confidence), reports::label_of(corpus, bug.place),
                       bug.is_accepted ? " (accepted)" : "", reports::message_of(corpus, bug));
}

std::string class_entry(const Corpus& corpus, const CloneClass& clone, clones::FunctionNames& functions) {
    std::string text = fmt::format("[{}] {}", reports::short_id(clone.id), reports::title_of(corpus, clone));
    if (clone.role != Role::Product) text += fmt::format(" ({})", name_of(clone.role));
    if (clone.is_new == false) text += clone.is_accepted ? " (accepted)" : " (older)";
    text += "\n";
    const std::vector<clones::Occurrence> copies = reports::new_copies_first(clone);
    for (std::size_t at = 0; at < copies.size(); ++at) {
        if (at == kCopiesOfListedClass) return text + fmt::format("  and {} more\n", copies.size() - at);
        text += fmt::format("  {} {}{}\n", reports::label_of(corpus, copies[at]),
                            reports::caption_of(corpus, clone, copies[at], functions),
                            clone.has_new(copies[at]) ? " (new)" : "");
    }
    return text;
}

std::string page_of_findings(const Call& call, const Listed& listed) {
    const Corpus& corpus = call.project.corpus();
    clones::FunctionNames functions(corpus);
    return page_of(call.arguments, listed.size(), kFindingsOnPage, [&](std::size_t item) {
        return item < listed.bugs.size()
                   ? bug_entry(corpus, listed.bugs[item])
                   : class_entry(corpus, *listed.classes[item - listed.bugs.size()], functions);
    });
}

std::vector<Warning> all_warnings(const Corpus& corpus, const clones::Findings& findings) {
    auto [bugs, renames, accepted] = reports::warnings_of(corpus, findings);
    for (const auto* more : {&renames, &accepted}) bugs.insert(bugs.end(), more->begin(), more->end());
    return std::move(bugs);
}

/// By FileId, whether a file is `path` or below it. The path may start at the working folder or at a served
/// one. Only names are compared, so the answer tells nothing of what is on disk elsewhere.
std::vector<bool> files_at(const std::string& path, const Call& call) {
    const std::filesystem::path here = std::filesystem::current_path();
    const auto normal = [&](const std::filesystem::path& given) {
        return (here / given / "").lexically_normal().parent_path();
    };
    std::vector<std::string> starts{"."};
    starts.insert(starts.end(), call.served_paths.begin(), call.served_paths.end());
    for (const std::filesystem::path start : starts) {
        const std::filesystem::path wanted = normal(start / path);
        std::vector<bool> is_there;
        for (const SourceFile& file : call.project.corpus().files)
            is_there.push_back(lies_in(normal(file.path), wanted));
        if (std::ranges::count(is_there, true) > 0) return is_there;
    }
    throw UsageError(fmt::format("no scanned file is at or below '{}'; give a path as the answers do", path));
}

}  // namespace

std::string list_clones(const Call& call) {
    const Corpus& corpus = call.project.corpus();
    const clones::Findings findings = call.project.judged("", call.job);
    Listed listed{all_warnings(corpus, findings), reports::all_classes(findings)};

    const std::string path = call.arguments.text("path");
    if (!path.empty()) {
        const std::vector<bool> is_there = files_at(path, call);
        listed.drop(corpus, [&](std::span<const Fragment> places, Role, bool) {
            return std::ranges::none_of(places, [&](const Fragment& place) {
                return is_there[static_cast<std::size_t>(place.file)];
            });
        });
    }
    const bool with_accepted = call.arguments.text("include_accepted") == "true";
    const std::size_t accepted =
        listed.drop(corpus, [&](auto, Role, bool is_accepted) { return is_accepted && !with_accepted; });
    const std::string role = call.arguments.text("role", "product");
    const std::size_t others =
        listed.drop(corpus, [&](auto, Role own, bool) { return role != "all" && name_of(own) != role; });

    std::string answer =
        fmt::format("{} in {} code{}. The project has {}, and {:.1f}% of its lines are copies.\n",
                    listed.counts(), role, path.empty() ? "" : " at " + printable(path),
                    counted(findings.summary.files, "file"), findings.summary.percent());
    answer += page_of_findings(call, listed);
    if (others > 0) answer += fmt::format("Not listed: {} in other kinds of code (see role).\n", others);
    if (accepted > 0) answer += fmt::format("Not listed: {} that the baseline accepts.\n", accepted);
    return answer;
}

std::string check_changes(const Call& call) {
    const std::string since = call.arguments.text("since", call.project.revision);
    const clones::Findings findings = call.project.judged(since, call.job);
    Listed listed{all_warnings(call.project.corpus(), findings), reports::unaccepted_classes(findings)};
    std::erase_if(listed.bugs, [](const Warning& bug) { return bug.is_accepted; });

    const std::size_t added = reports::count_new(findings);
    const std::size_t older = listed.classes.size() - added;
    const auto amount = [](std::size_t count, std::string_view one, std::string_view many) {
        return count == 0 ? fmt::format("no {}", many) : counted(count, one, many);
    };
    std::string answer = fmt::format("The changes since {} bring {} and {}.\n", printable(since),
                                     amount(listed.bugs.size(), "bug", "bugs"),
                                     amount(added, "new clone class", "new clone classes"));
    if (older > 0) {
        answer += fmt::format("They also touch {}; see whether the other copies need the same change.\n",
                              counted(older, "older class", "older classes"));
    }
    return answer + page_of_findings(call, listed);
}

}  // namespace clonewheel::mcp
