#include "plugin/reports/content/overview.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "base/text.hpp"
#include "index/clones/repeats/scope.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/thresholds.hpp"

namespace clonewheel::reports {
namespace {

using Classes = std::vector<const clones::CloneClass*>;

struct FileShare {
    std::string_view path;
    std::uint32_t lines = 0;
    std::uint32_t duplicated_lines = 0;
};

Role leading_role(const clones::Summary& summary) {
    const auto* const role =
        std::ranges::find_if(kRoles, [&](Role each) { return summary.roles[each].lines > 0; });
    return role == kRoles.end() ? Role::Product : *role;
}

bool is_scanned_as(const Corpus& corpus, const Fragment& copy, Role role) {
    return corpus[copy.file].purpose == Purpose::Scanned && role_of(corpus, copy) == role;
}

/// The scanned files that have code of that role, by path.
std::vector<FileShare> file_shares(const Corpus& corpus, const Classes& classes, Role role) {
    std::vector<Fragment> copies;
    for (const clones::CloneClass* clone : classes) {
        for (const Fragment& copy : clone->occurrences) {
            if (is_scanned_as(corpus, copy, role)) copies.push_back(copy);
        }
    }
    clones::unite(copies);
    std::vector<std::vector<TokenRange>> duplicated(corpus.files.size());
    for (const Fragment& copy : copies)
        duplicated[static_cast<std::size_t>(copy.file)].push_back(copy.tokens);

    RoleFilter only;
    only.add(role);
    std::vector<FileShare> shares;
    for (std::size_t id = 0; id < corpus.files.size(); ++id) {
        const SourceFile& file = corpus.files[id];
        const std::vector<TokenRange> parts = file.parts_in(only);
        if (file.purpose != Purpose::Scanned || parts.empty()) continue;
        const Layout& layout = file.code().layout;
        shares.push_back({file.path, layout.code_lines(parts), layout.code_lines(duplicated[id])});
    }
    return shares;
}

void add_to(FolderShare& folder, std::span<const FileShare> files) {
    for (const FileShare& file : files) {
        folder.lines += file.lines;
        folder.duplicated_lines += file.duplicated_lines;
    }
}

/// Divides the folder at `path`, which holds `files`, until no part with subfolders has more than `most`
/// duplicated lines.
void divide(std::string_view path, std::span<const FileShare> files, double most,
            std::vector<FolderShare>& parts) {
    FolderShare whole{.path = std::string(path)};
    add_to(whole, files);
    if (static_cast<double>(whole.duplicated_lines) <= most) {
        parts.push_back(std::move(whole));
        return;
    }
    FolderShare own_files{.path = whole.path};
    while (!files.empty()) {
        const std::size_t slash = files.front().path.find('/', path.size());
        std::size_t taken = 1;
        if (slash == std::string_view::npos) {
            add_to(own_files, files.first(taken));
        } else {
            const std::string_view subfolder = files.front().path.substr(0, slash + 1);
            while (taken < files.size() && files[taken].path.starts_with(subfolder)) ++taken;
            divide(subfolder, files.first(taken), most, parts);
            own_files.without_subfolders = true;
        }
        files = files.subspan(taken);
    }
    parts.push_back(std::move(own_files));
}

std::vector<FolderShare> fullest_folders(const Corpus& corpus, const Classes& classes, Role role) {
    const std::vector<FileShare> files = file_shares(corpus, classes, role);
    FolderShare all;
    add_to(all, files);
    std::vector<FolderShare> folders;
    divide("", files, kMaxShareOfFolder * static_cast<double>(all.duplicated_lines), folders);
    std::erase_if(folders, [](const FolderShare& folder) { return folder.duplicated_lines == 0; });
    std::ranges::stable_sort(folders, std::greater(), &FolderShare::duplicated_lines);
    folders.resize(std::min(folders.size(), kOverviewFolders));
    for (FolderShare& folder : folders) {
        const auto holds = [&](const Fragment& copy) { return folder.holds(corpus[copy.file].path); };
        folder.classes = std::ranges::count_if(classes, [&](const clones::CloneClass* clone) {
            return std::ranges::any_of(clone->occurrences, holds);
        });
    }
    return folders;
}

Classes saving_most(Classes ranked) {
    ranked.resize(std::min(ranked.size(), kOverviewCandidates));
    std::ranges::stable_sort(ranked, std::greater(), &clones::CloneClass::saved_lines);
    ranked.resize(std::min(ranked.size(), kOverviewClasses));
    return ranked;
}

std::string not_read_in(const Corpus& corpus) {
    std::string unread = unread_note(corpus);
    if (corpus.skipped.empty()) return unread;
    return fmt::format("{} skipped.{}{}", counted(corpus.skipped.size(), "file"), unread.empty() ? "" : " ",
                       unread);
}

}  // namespace

bool FolderShare::holds(std::string_view file_path) const {
    return file_path.starts_with(path) &&
           !(without_subfolders && file_path.find('/', path.size()) != std::string_view::npos);
}

std::string FolderShare::label() const {
    return (path.empty() ? "./" : printable(path)) + (without_subfolders ? "*" : "");
}

std::string Overview::headline() const {
    const std::string code = role == Role::Test ? "test code" : lower_case(title_of(role));
    if (totals.duplicated_lines == 0) return "No clones in the " + code;
    return fmt::format("{} of the {} is duplicated", percentage(totals.duplicated_lines, totals.lines), code);
}

Overview overview_of(const Corpus& corpus, const clones::Findings& findings) {
    const Role role = leading_role(findings.summary);
    Classes open = all_classes(findings);
    std::erase_if(open,
                  [&](const clones::CloneClass* clone) { return clone->is_accepted || clone->role != role; });
    Overview overview{.role = role,
                      .totals = findings.summary.roles[role],
                      .classes = saving_most(open),
                      .folders = fullest_folders(corpus, open, role),
                      .not_read = not_read_in(corpus)};
    if (findings.bugs) {
        for (const clones::Bug& bug : *findings.bugs) {
            if (!bug.is_accepted) overview.bugs.push_back(&bug);
        }
    }
    return overview;
}

std::string percentage(std::uint64_t duplicated_lines, std::uint64_t lines) {
    return fmt::format("{:.1f}%",
                       clones::Summary{.lines = lines, .duplicated_lines = duplicated_lines}.percent());
}

}  // namespace clonewheel::reports
