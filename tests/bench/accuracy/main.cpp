// Plants copies of real functions in real code, and counts how many a scan finds. docs/accuracy.md has the
// method.
#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <filesystem>
#include <functional>
#include <map>
#include <set>
#include <span>

#include "plugin/engine/workspace/workspace.hpp"
#include "tests/bench/accuracy/mutations.hpp"

namespace clonewheel::bench {
namespace {

constexpr std::size_t kPlants = 1000;
/// An occurrence stands for a function if it holds this share of its tokens.
constexpr double kMinCover = 0.7;

struct Lines {
    FileId file{};
    std::uint32_t first = 0;
    std::uint32_t last = 0;
};

struct Plant {
    Lines original;
    Lines copy;
    std::string forgotten;
};

struct Tally {
    std::size_t hits = 0;
    std::size_t tries = 0;
};

/// The share of the tokens on `lines` that `occurrence` holds.
double cover(const Corpus& corpus, const clones::Occurrence& occurrence, const Lines& lines) {
    if (occurrence.file != lines.file) return 0;
    const Layout& layout = corpus[lines.file].code().layout;
    const auto first_from = [&](std::uint32_t line) {
        std::uint32_t low = 0;
        for (std::uint32_t high = layout.size(); low < high;) {
            const std::uint32_t middle = (low + high) / 2;
            layout[middle].start.line < line ? low = middle + 1 : high = middle;
        }
        return low;
    };
    const TokenRange all{first_from(lines.first), first_from(lines.last + 1)};
    const TokenRange common{std::max(all.begin, occurrence.tokens.begin),
                            std::min(all.end, occurrence.tokens.end)};
    return common.empty() ? 0 : static_cast<double>(common.size()) / all.size();
}

bool joins(const Corpus& corpus, const clones::CloneClass& clone, const Plant& plant, double share) {
    const auto holding = [&](const Lines& lines) {
        return std::ranges::find_if(clone.occurrences,
                                    [&](const auto& at) { return cover(corpus, at, lines) >= share; });
    };
    const auto copy = holding(plant.copy);
    return copy != clone.occurrences.end() && holding(plant.original) != clone.occurrences.end() &&
           holding(plant.original) != copy;
}

class Bench {
public:
    using Mutation = std::function<bool(Function&, Plant&)>;
    using Test = std::function<bool(const Corpus&, const clones::CloneClass&, const Plant&)>;

    explicit Bench(const std::string& folder)
        : folder_(folder), clean_({.paths = {folder}}, settings_, job_) {}

    /// Counts the plants for which some class passes `test`.
    Tally run(const Mutation& mutate, bool near_miss, const Test& test) {
        engine::Inputs inputs{.paths = {folder_}};
        const std::vector<Plant> plants = plant(mutate, inputs.buffers);
        settings_.clones.near_miss = near_miss;
        const engine::Workspace planted(inputs, settings_, job_, &clean_);
        const clones::Findings findings = planted.find_clones(settings_, job_);
        const auto hits = std::ranges::count_if(plants, [&](const Plant& one) {
            return std::ranges::any_of(findings.classes,
                                       [&](const auto& clone) { return test(planted.corpus(), clone, one); });
        });
        return {static_cast<std::size_t>(hits), plants.size()};
    }

    /// Scans functions alone, each from another file, and counts the pairs of about one size that a class
    /// joins.
    Tally unrelated() {
        engine::Inputs inputs;
        std::set<FileId> used;
        for (std::size_t tries = 0; tries < kPlants; ++tries) {
            const Function& function = functions_[mutator.below(functions_.size())];
            if (!used.insert(function.file).second) continue;
            const std::string extension =
                std::filesystem::path(clean_.corpus()[function.file].path).extension();
            const std::string text = function.text("");
            inputs.buffers.push_back({fmt::format("alone/{}{}", tries, extension),
                                      extension == ".java" ? "class A {\n" + text + "}\n" : text});
        }
        settings_.clones.near_miss = true;
        const engine::Workspace alone(inputs, settings_, job_);
        std::set<std::pair<FileId, FileId>> joined;
        for (const clones::CloneClass& clone : alone.find_clones(settings_, job_).classes) {
            for (const auto& a : clone.occurrences) {
                for (const auto& b : clone.occurrences) joined.emplace(a.file, b.file);
            }
        }
        Tally tally;
        const std::vector<SourceFile>& files = alone.corpus().files;
        for (std::uint32_t a = 0; a < files.size(); ++a) {
            for (std::uint32_t b = 0; b < a; ++b) {
                const auto [shorter, longer] = std::minmax({files[a].code().size(), files[b].code().size()});
                if (shorter < kMinCover * longer) continue;
                ++tally.tries;
                tally.hits += joined.count({FileId{a}, FileId{b}});
            }
        }
        return tally;
    }

private:
    /// Puts each copy before a random function of another file. Nobody pastes into a generated file.
    std::vector<Plant> plant(const Mutation& mutate, std::vector<engine::Buffer>& buffers) {
        std::vector<Plant> plants;
        std::map<FileId, std::map<std::uint32_t, std::pair<std::size_t, std::string>>> insertions;  // by line
        while (plants.size() < std::min(kPlants, functions_.size() / 4)) {
            Function copy = functions_[mutator.below(functions_.size())];
            const Function& host = functions_[mutator.below(functions_.size())];
            Plant next{{copy.file, copy.first_line, copy.last_line}};
            if (host.file == copy.file || is_nested(host) ||
                clean_.corpus()[host.file].role == Role::Generated ||
                insertions[host.file].contains(host.first_line) || !mutate(copy, next))
                continue;
            insertions[host.file][host.first_line] = {plants.size(), copy.text(host.indent)};

            plants.push_back(next);
        }
        for (const auto& [file, by_line] : insertions) {
            std::string text = clean_.text(file);
            const std::vector<std::size_t> starts = line_starts(text);
            for (auto at = by_line.rbegin(); at != by_line.rend(); ++at) {
                const auto& [index, added] = at->second;
                const auto lines = static_cast<std::uint32_t>(std::ranges::count(added, '\n'));
                text.insert(starts[at->first], added);
                for (Plant& other : plants) {
                    for (Lines* moved : {&other.original, &other.copy}) {
                        if (moved->file == file && moved->first >= at->first)
                            *moved = {file, moved->first + lines, moved->last + lines};
                    }
                }
                plants[index].copy = {file, at->first, at->first + lines - 1};
            }
            buffers.push_back({clean_.corpus()[file].path, std::move(text)});
        }
        return plants;
    }

    /// A copy put there would change the function around it, which may be an original.
    [[nodiscard]] bool is_nested(const Function& host) const {
        return std::ranges::any_of(std::span(functions_.data(), &host), [&](const Function& outer) {
            return outer.file == host.file && outer.last_line >= host.last_line;
        });
    }

    std::string folder_;
    engine::Settings settings_;
    Job job_;
    engine::Workspace clean_;
    std::vector<Function> functions_ = functions_of(clean_);

public:
    Mutator mutator{functions_, clean_.corpus().files.front().language() == "python"};
};

void measure(const std::string& folder) {
    Bench bench(folder);
    Mutator& mutator = bench.mutator;
    const auto print = [&](std::string_view what, Tally tally) {
        fmt::print("{:12} {:34} {:6} of {:6} {:7.2f}%\n", std::filesystem::path(folder).filename().string(),
                   what, tally.hits, tally.tries,
                   100 * static_cast<double>(tally.hits) / static_cast<double>(tally.tries));
    };
    const auto found = [](const Corpus& corpus, const clones::CloneClass& clone, const Plant& plant) {
        return joins(corpus, clone, plant, kMinCover);
    };
    const auto pointed_at = [](const Corpus& corpus, const clones::CloneClass& clone, const Plant& plant) {
        return std::ranges::any_of(clone.forgotten_renames, [&](const clones::ForgottenRename& at) {
            return at.found == plant.forgotten && at.expected == plant.forgotten + "_2" &&
                   cover(corpus, {at.file, {at.token, at.token + 1}}, plant.copy) > 0;
        });
    };
    const auto whole = [](const Corpus& corpus, const clones::CloneClass& clone, const Plant& plant) {
        return joins(corpus, clone, plant, 1);
    };
    print("reformatted, found",
          bench.run([&](Function& f, Plant&) { return mutator.reformat(f); }, false, found));
    print("renamed, found", bench.run([&](Function& f, Plant&) { return mutator.rename(f); }, false, found));
    print("edited, found", bench.run([&](Function& f, Plant&) { return mutator.edit(f); }, true, found));
    print("forgotten rename, pointed at",
          bench.run([&](Function& f, Plant& p) { return mutator.forget(f, p.forgotten); }, true, pointed_at));
    print("names merged, whole as renamed",
          bench.run([&](Function& f, Plant&) { return mutator.merge(f); }, false, whole));
    print("unrelated pairs, matched", bench.unrelated());
}

}  // namespace
}  // namespace clonewheel::bench

int main(int argc, char** argv) try {
    if (argc < 2) throw std::runtime_error("usage: accuracy_bench FOLDER...   (one language in each)");
    for (const char* folder : std::span(argv + 1, argv + argc)) clonewheel::bench::measure(folder);
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
}
