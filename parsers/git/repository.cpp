#include "parsers/git/repository.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "base/text.hpp"

#include "base/files.hpp"

namespace clonewheel::git {
namespace {

namespace fs = std::filesystem;

fs::path path_from_environment(const char* name, const fs::path& otherwise) {
    const char* value = std::getenv(name);
    return value != nullptr && *value != '\0' ? value : otherwise;
}

std::string first_line(std::string_view output) {
    return std::string(take_until('\n', output));
}

Entry entry_with_mode(std::string_view mode) {
    return {.is_link = mode == "120000", .is_submodule = mode == "160000", .is_executable = mode == "100755"};
}

std::vector<std::string> lines_in(std::string_view output) {
    std::vector<std::string> lines;
    while (!output.empty()) lines.emplace_back(take_until('\n', output));
    return lines;
}

Arguments list_index() {
    return {"ls-files", "-z", "-t", "--stage", "--full-name", "--", ":/"};
}

std::vector<Entry> entries_of_index(std::string_view listed) {
    std::vector<Entry> entries;
    while (!listed.empty()) {
        std::string_view line = take_until('\0', listed);  // "TAG MODE ID STAGE\tPATH"
        const bool is_sparse = take_until(' ', line) == "S";
        Entry& entry = entries.emplace_back(entry_with_mode(take_until(' ', line)));
        entry.is_sparse = is_sparse;
        entry.id = take_until(' ', line);
        entry.is_unmerged = take_until('\t', line) != "0";
        entry.path = line;
    }
    return entries;
}

/// A path as a line of git's input.
std::string quoted_line(std::string_view path) {
    std::string line = "\"";
    for (const char byte : path) {
        if (byte == '"' || byte == '\\' || byte == '\n') line += '\\';
        line += byte == '\n' ? 'n' : byte;
    }
    return line + "\"\n";
}

}  // namespace

const Entry* entry_at(std::string_view path, const std::vector<Entry>& entries) {
    const auto entry = std::ranges::lower_bound(entries, path, {}, &Entry::path);
    return entry != entries.end() && entry->path == path ? &*entry : nullptr;
}

Repository::Repository(fs::path top, Runner runner) : top_(std::move(top)), runner_(std::move(runner)) {}

std::string Repository::output_or_empty(const Arguments& arguments) try {
    return runner_.try_output(arguments, Access::Settings).value_or("");
} catch (const IoError&) {
    return "";
}

const IgnoreSettings& Repository::ignore_settings() {
    if (ignore_settings_) return *ignore_settings_;
    const fs::path home = path_from_environment("HOME", "/");
    fs::path of_user = path_from_environment("XDG_CONFIG_HOME", home / ".config") / "git/ignore";
    bool ignores_case = false;
    const std::string listed =
        output_or_empty({"config", "-z", "--get-regexp", R"(^core\.(excludesfile|ignorecase)$)"});
    for (std::string_view rest = listed; !rest.empty();) {
        std::string_view value = take_until('\0', rest);
        const bool has_value = value.find('\n') != value.npos;
        if (take_until('\n', value) == "core.excludesfile") {
            of_user = value.starts_with("~/") ? home / value.substr(2) : top_ / value;
        } else {
            const std::string word = lower_case(value);
            ignores_case = !has_value || word == "true" || word == "yes" || word == "on" || word == "1";
        }
    }
    // Starting git takes as long as scanning a few files, so it is not asked for the usual place.
    fs::path of_repository = top_ / ".git/info/exclude";
    if (std::error_code error; environment_names_repository() || !fs::is_directory(top_ / ".git", error))
        of_repository = first_line(
            output_or_empty({"rev-parse", "--path-format=absolute", "--git-path", "info/exclude"}));
    return ignore_settings_.emplace(IgnoreSettings{{of_user, of_repository}, ignores_case});
}

const std::vector<Entry>& Repository::index() {
    if (!index_) index_ = entries_of_index(output_or_empty(list_index()));
    return *index_;
}

std::vector<Entry> Repository::staged_files() {
    return entries_of_index(runner_.output_of(list_index()));
}

std::optional<Repository::Object> Repository::object_named(const std::string& name) {
    if (name.empty() || name.find_first_of(std::string_view("\n\0", 2)) != name.npos) return std::nullopt;
    if (!object_reader_) object_reader_ = runner_.start({"cat-file", "--batch"}, Access::Objects);
    object_reader_->write(name + '\n');
    const std::optional<std::string> head = object_reader_->read_line();  // "ID TYPE SIZE"
    if (head && (head->ends_with(" missing") || head->ends_with(" ambiguous"))) return std::nullopt;
    std::optional<std::string> bytes =
        head ? object_reader_->read(std::strtoull(head->c_str() + (head->rfind(' ') + 1), nullptr, 10) + 1)
             : std::nullopt;
    if (!head || !bytes) throw runner_.failure(*object_reader_);
    bytes->pop_back();
    return Object{head->substr(0, head->find(' ')), std::move(*bytes)};
}

std::optional<ObjectId> Repository::commit_named(const std::string& revision) {
    std::optional<Object> object = object_named(revision);
    if (object) object = object_named(object->id + "^{commit}");
    return object ? std::optional(object->id) : std::nullopt;
}

std::optional<ObjectId> Repository::merge_base(const ObjectId& one, const ObjectId& other) {
    const std::optional<std::string> output = runner_.try_output({"merge-base", one, other}, Access::Objects);
    return output && !output->empty() ? std::optional(first_line(*output)) : std::nullopt;
}

std::optional<ObjectId> Repository::last_commit_to_change(const std::string& path) {
    ObjectId commit =
        first_line(runner_.output_of({"rev-list", "-1", "HEAD", "--", ":(top,literal)" + path}));
    // The oldest commit of a shallow clone seems to have added every file.
    if (commit.empty() || (is_shallow() && !commit_named(commit + "^"))) return std::nullopt;
    return commit;
}

std::vector<ObjectId> Repository::commits_being_merged() {
    const fs::path list = top_ / first_line(runner_.output_of({"rev-parse", "--git-path", "MERGE_HEAD"}));
    std::error_code error;
    std::vector<ObjectId> commits = lines_in(fs::is_regular_file(list, error) ? read_file(list) : "");
    // The hook pre-merge-commit runs before that file is written. Git names the commits to it in variables.
    constexpr std::string_view kVariable = "GITHEAD_";
    for (char** entry = environ; *entry != nullptr; ++entry) {
        std::string_view variable = *entry;
        if (variable.starts_with(kVariable))
            commits.emplace_back(take_until('=', variable).substr(kVariable.size()));
    }
    std::erase_if(commits, [&](const ObjectId& commit) { return !commit_named(commit); });
    return commits;
}

bool Repository::is_shallow() {
    return first_line(runner_.output_of({"rev-parse", "--is-shallow-repository"})) == "true";
}

std::vector<std::string> Repository::remotes() {
    return lines_in(runner_.output_of({"remote"}));
}

std::vector<Entry> Repository::files_in(const ObjectId& commit) {
    const std::string listed = runner_.output_of({"ls-tree", "-r", "-z", "--full-tree", commit});
    std::vector<Entry> entries;
    for (std::string_view rest = listed; !rest.empty();) {
        std::string_view line = take_until('\0', rest);  // "MODE TYPE ID\tPATH"
        Entry& entry = entries.emplace_back(entry_with_mode(take_until(' ', line)));
        line.remove_prefix(line.find(' ') + 1);
        entry.id = take_until('\t', line);
        entry.path = line;
    }
    std::ranges::sort(entries, {}, &Entry::path);
    return entries;
}

std::string Repository::bytes_of(const ObjectId& blob) {
    const std::scoped_lock lock(reading_);
    std::optional<Object> object = object_named(blob);
    if (!object) throw runner_.failure(*object_reader_);
    return std::move(object->bytes);
}

std::vector<std::uint64_t> Repository::sizes_of(std::span<const ObjectId> blobs) {
    std::string input;
    for (const ObjectId& blob : blobs) input += blob + '\n';
    std::vector<std::uint64_t> sizes;
    // The answer for a missing blob is no size, but reading that blob fails with the cause.
    for (const std::string& line :
         lines_in(runner_.output_of({"cat-file", "--buffer", "--batch-check"}, input)))
        sizes.push_back(std::strtoull(line.c_str() + (line.rfind(' ') + 1), nullptr, 10));
    sizes.resize(blobs.size());
    return sizes;
}

std::vector<ObjectId> Repository::ids_of(std::span<const fs::path> files) {
    if (files.empty()) return {};
    std::string input;
    for (const fs::path& file : files) input += quoted_line(file.native());
    std::vector<ObjectId> ids =
        lines_in(runner_.output_of({"hash-object", "--no-filters", "--stdin-paths"}, input));
    ids.resize(files.size());
    return ids;
}

}  // namespace clonewheel::git
