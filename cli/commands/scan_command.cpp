#include "cli/commands/scan_command.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <iterator>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "cli/arguments/input_paths.hpp"
#include "cli/arguments/settings_flags.hpp"
#include "cli/terminal/terminal.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/files/walk/discover.hpp"
#include "plugin/engine/gates/baseline.hpp"
#include "plugin/engine/scan.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/write.hpp"

namespace clonewheel::cli {
namespace {

namespace fs = std::filesystem;
using engine::ReportRequest;
using engine::Settings;
using engine::Topic;

const auto kScanTopics = {Topic::Matching, Topic::Clones, Topic::Comparing, Topic::Files,
                          Topic::Reports,  Topic::Gates,  Topic::Threads};
const auto kFindTopics = {Topic::Files, Topic::Reports, Topic::Threads};

Flag paths_operand() {
    return {
        .name = "PATH", .help = "Folders, files and archives (default: the working folder)", .repeats = true};
}

std::vector<std::string> paths_in(const Arguments& arguments) {
    const std::vector<std::string> paths = input_paths(arguments);
    return paths.empty() ? std::vector<std::string>{"."} : paths;
}

bool is_same_file(const std::string& one, const std::string& other) {
    if (one.empty() || other.empty()) return false;
    std::error_code error;
    const fs::path place = fs::weakly_canonical(fs::absolute(one), error);
    return !error && !fs::is_other(place, error) && place == fs::weakly_canonical(fs::absolute(other), error);
}

/// The reports to write. Files come first, so that a slow reader of standard output does not delay them.
std::vector<ReportRequest> reports_of(const Settings& settings) {
    std::vector<ReportRequest> all = settings.further_reports;
    const bool replaces_default =
        settings.report == Settings().report && std::ranges::count(all, "-", &ReportRequest::file) > 0;
    if (!replaces_default) all.push_back(settings.report);
    std::ranges::stable_partition(all, [](const ReportRequest& report) { return report.file != "-"; });
    return all;
}

/// Rejects unknown formats and clashing output files before the scan, so that a long scan is not wasted.
/// `taken` lists the files that no report may replace.
void check_reports(const Settings& settings, std::vector<std::string> taken) {
    taken.insert(taken.end(), settings.against.begin(), settings.against.end());
    taken.insert(taken.end(), settings.subtract.begin(), settings.subtract.end());
    const auto claim = [&](const std::string& file) {
        if (std::ranges::any_of(taken, [&](const std::string& other) { return is_same_file(file, other); })) {
            throw UsageError(
                fmt::format("{}: this command already reads or writes it; choose another file", file));
        }
        taken.push_back(file);
    };
    claim(settings.write_baseline);
    taken.push_back(settings.baseline);
    for (const ReportRequest& report : reports_of(settings)) {
        static_cast<void>(reports::format_named(report.format));
        claim(report.file);
    }
}

/// Refuses to write a report or a baseline over a source file. The request may come from a settings file in
/// the scanned code, which cannot be trusted.
void check_sources_stay(const engine::Workspace& workspace, const Settings& settings) {
    std::vector<std::string> outputs{settings.write_baseline};
    for (const ReportRequest& report : reports_of(settings)) outputs.push_back(report.file);
    for (const std::string& output : outputs) {
        std::error_code absent;
        const std::uintmax_t size = fs::file_size(output, absent);
        for (std::uint32_t file = 0; file < workspace.corpus().files.size(); ++file) {
            if (workspace.corpus().files[file].size == size &&
                fs::equivalent(output, workspace.path_on_disk(FileId{file}), absent)) {
                throw UsageError(output + ": it is one of the source files; choose another file");
            }
        }
    }
}

void check_gates(const Settings& settings) {
    if (!settings.baseline.empty() && !is_same_file(settings.baseline, settings.write_baseline)) {
        static_cast<void>(engine::read_baseline(settings.baseline));
    }
    if (settings.fail_on == engine::FailOn::New && settings.baseline.empty() &&
        settings.changed_since.empty()) {
        throw UsageError("--fail-on new needs --baseline FILE or --changed-since REF, to tell what is new");
    }
}

void write_reports(const engine::Workspace& workspace, const clones::Findings& findings,
                   const Settings& settings, reports::Options options) {
    erase_progress_bar();
    options.top = settings.top;
    for (const ReportRequest& report : reports_of(settings)) {
        options.color = report.file == "-" && stdout_takes_colour();
        options.brief = report.file == "-" && ::isatty(STDOUT_FILENO) != 0;
        reports::write_file({workspace, findings, options}, reports::format_named(report.format),
                            report.file);
    }
}

ExitStatus scan(const std::vector<std::string>& paths, const Settings& settings, Job& job) {
    const engine::Workspace workspace({.paths = paths}, settings, job);
    check_sources_stay(workspace, settings);
    clones::Findings findings = workspace.find_clones(settings, job);
    if (!settings.write_baseline.empty()) {
        engine::write_baseline(workspace, findings, settings, settings.write_baseline, job);
    }
    engine::Notes notes;
    findings = engine::apply_baseline_and_changes(workspace, std::move(findings), settings, job, &notes);
    write_reports(workspace, findings, settings, {.stop = job.stop_token()});

    const std::vector<std::string> failures = engine::failed_gates(findings, settings);
    for (const std::string& note : notes) say(note);
    for (const std::string& failure : failures) say(failure);
    return failures.empty() ? ExitStatus::Done : ExitStatus::GateFailed;
}

ExitStatus run_scan(const Arguments& arguments, Job& job) {
    Settings settings = settings_from(arguments, kScanTopics);
    if (settings.fail_on == engine::FailOn::New && settings.baseline.empty())
        settings.baseline = settings.write_baseline;
    const std::vector<std::string> paths = paths_in(arguments);
    check_reports(settings, paths);
    check_gates(settings);
    ExitStatus status{};
    with_threads(settings.threads, [&] { status = scan(paths, settings, job); });
    return status;
}

/// Keeps the classes whose id starts with `prefix`. They must all have one id.
void keep_classes_with_id(std::vector<clones::CloneClass>& classes, const std::string& prefix) {
    std::erase_if(classes, [&](const clones::CloneClass& clone) {
        return !reports::hex_id(clone.id).starts_with(lower_case(prefix));
    });
    if (classes.empty() || prefix.empty()) {
        throw UsageError(fmt::format(
            "no class has the id '{}'; give show the paths and flags of the scan that listed it", prefix));
    }
    for (const clones::CloneClass& other : classes) {
        if (other.id == classes.front().id) continue;
        throw UsageError(fmt::format("'{}' starts several ids, such as {} and {}; give more of it", prefix,
                                     reports::hex_id(classes.front().id), reports::hex_id(other.id)));
    }
}

/// Takes all flags of a scan, so that its command line can be reused.
/// It writes no baseline and fails no gate.
ExitStatus run_show(const Arguments& arguments, Job& job) {
    const Settings scanned = settings_from(arguments, kScanTopics);
    const Settings settings = with_flags({.files = scanned.files,
                                          .clones = scanned.clones,
                                          .against = scanned.against,
                                          .subtract = scanned.subtract,
                                          .threads = scanned.threads},
                                         arguments, {Topic::Reports});
    const std::vector<std::string> paths = paths_in(arguments);
    check_reports(settings, paths);
    with_threads(settings.threads, [&] {
        const engine::Workspace workspace({.paths = paths}, settings, job);
        check_sources_stay(workspace, settings);
        clones::Findings findings = workspace.find_clones(settings, job);
        keep_classes_with_id(findings.classes, arguments.get("ID"));
        write_reports(workspace, findings, settings, {.stop = job.stop_token(), .in_detail = true});
    });
    return ExitStatus::Done;
}

std::string language_of_snippet(const std::string& file, std::string_view bytes,
                                const files::Options& options) {
    if (const auto* language = files::language_of(file, bytes, options)) return language->name;
    if (options.languages.size() == 1) return options.languages.front();
    throw UsageError(fmt::format("{}: cannot tell the snippet's language; name it with --language", file));
}

ExitStatus run_find(const Arguments& arguments, Job& job) {
    // What a settings file says of reports is meant for scans, whose reports a search should not replace.
    const Settings project = settings_from(arguments, {Topic::Files, Topic::Threads});
    const Settings settings =
        with_flags({.files = project.files, .threads = project.threads}, arguments, {Topic::Reports});
    const std::string file = arguments.get("SNIPPET");
    if (file == "-" && std::ranges::count(arguments.all("file-list"), "-") > 0)
        throw UsageError("standard input cannot hold both the snippet and the file list");
    const std::vector<std::string> paths = paths_in(arguments);
    std::vector<std::string> inputs = paths;
    if (file != "-") inputs.push_back(file);
    check_reports(settings, inputs);

    const std::string bytes =
        file == "-" ? std::string(std::istreambuf_iterator(std::cin), {}) : read_file(file);
    const std::string language = language_of_snippet(file, bytes, settings.files);
    with_threads(settings.threads, [&] {
        const engine::Workspace workspace({.paths = paths}, settings, job);
        check_sources_stay(workspace, settings);
        const auto findings = workspace.find(files::decode(bytes, settings.files.encoding), language, job);
        write_reports(workspace, findings, settings, {.search = true, .stop = job.stop_token()});
        for (const std::string& note : workspace.notes()) say(note);
    });
    return ExitStatus::Done;
}

/// What stands on the command line of a command that reads inputs: `first`, then their paths.
std::vector<Flag> with_inputs(std::vector<Flag> first) {
    first.insert(first.end(), {paths_operand(), file_list_flag()});
    return first;
}

}  // namespace

Command scan_command() {
    return {"scan", "Report the copies in folders, files and archives",
            with_settings(with_inputs({}), kScanTopics), run_scan};
}

Command show_command() {
    const Flag id{
        .name = "ID", .help = "The id of a class in a report, or its first digits", .required = true};
    return {"show", "Show one class: its code, and what each copy has where they differ",
            with_settings(with_inputs({id}), kScanTopics), run_show};
}

Command find_command() {
    const Flag snippet{.name = "SNIPPET",
                       .help = "A file with the code to look for, or - for standard input",
                       .required = true};
    return {"find", "List every renamed copy of a snippet",
            with_settings(with_inputs({snippet}), kFindTopics), run_find};
}

}  // namespace clonewheel::cli
