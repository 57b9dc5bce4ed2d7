// A settings file may have a report written over an earlier one, and over nothing else. Reports carry no mark
// for that, so they are told by how they start.
#include <algorithm>
#include <array>

#include "plugin/reports/write.hpp"

namespace clonewheel::reports {
namespace {

struct Signature {
    std::string_view start;
    std::string_view further;  ///< must follow somewhere
};

/// Never take one out: users keep the reports of earlier releases.
constexpr std::array kSignatures{
    Signature{"Clones in ", ", the most worth merging first\n\n1. "},
    Signature{"New clones in ", ", the most worth merging first\n\n1. "},
    Signature{"Older clones in ", ", which the change touches\n\n1. "},
    Signature{"Clones\n\n1. ", " copies of "},
    Signature{"New clones\n\n1. ", " copies of "},
    Signature{"Bugs, the surest first\n\n", ": "},
    Signature{"Forgotten renames\n\n", " should probably be "},
    Signature{"Families of files\n\n", " files share "},
    Signature{"Largest families of files\n\n", " files share "},
    Signature{"Skipped files\n\n    ", ": "},
    Signature{"No clones in ", " line"},
    Signature{"{\n  \"schema\": 1,\n  \"summary\": {", "\"duplicated_lines\": "},
    Signature{"{\n  \"$schema\": ", "\"name\": \"Clonewheel\""},
    Signature{"<?xml ", " pmdVersion=\"clonewheel-"},
    Signature{"{\n  \"duplicates\": [", "\"isNew\": "},
    Signature{"{\n  \"duplicates\": [", "\"detectionDate\": \"1970-"},
    Signature{"[\n", "\"check_name\": \"duplicate-code\""},
    Signature{"[\n", "\"check_name\": \"forgotten-rename\""},
    Signature{"[\n", "\"check_name\": \"repeated\""},
    Signature{"[\n", "\"check_name\": \"unfixed-copy\""},
    Signature{"Clonewheel: ", " are duplicated ("},
    Signature{"<!doctype html>", "<title>Clonewheel report</title>"},
    Signature{"## Clonewheel: ", " are duplicated (**"},
    Signature{"class,id,language,kind,similarity,new,copies,", ""},
    Signature{"graph families {\n  graph [", ""},
};

/// "12 clone classes in 3 files: 40 of 200 lines are duplicated", with which a text report that lists nothing
/// starts.
bool is_summary(std::string_view line) {
    line.remove_prefix(std::min(line.find_first_not_of("0123456789,"), line.size()));
    return line.starts_with(" clone class") && line.find(" are duplicated (") != line.npos;
}

}  // namespace

bool is_report(std::string_view head, const Format& next) {
    return (head == "[]\n" && next.name == "gitlab") || is_summary(head.substr(0, head.find('\n'))) ||
           std::ranges::any_of(kSignatures, [&](const Signature& signature) {
               return head.starts_with(signature.start) && head.find(signature.further) != head.npos;
           });
}

}  // namespace clonewheel::reports
