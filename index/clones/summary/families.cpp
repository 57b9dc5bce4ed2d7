#include "index/clones/summary/families.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/kruskal_min_spanning_tree.hpp>
#include <iterator>
#include <tuple>
#include <utility>

#include "base/parallel.hpp"
#include "base/sorted.hpp"
#include "index/clones/repeats/scope.hpp"
#include "index/clones/summary/thresholds.hpp"

namespace clonewheel::clones {
namespace {

/// A file's part in a class.
struct Part {
    std::uint32_t clone;
    std::span<const Occurrence> occurrences;
};

struct Suggestion {
    FileId first;
    FileId second;
    bool by_boilerplate;

    friend auto operator<=>(const Suggestion&, const Suggestion&) = default;
};

std::size_t index(FileId file) {
    return static_cast<std::size_t>(file);
}

/// Fills in each file's parts, and returns each pair of files that may be linked, once.
std::vector<Suggestion> suggest(std::span<const CloneClass> classes, std::vector<std::vector<Part>>& parts) {
    std::vector<Suggestion> pairs;
    for (std::uint32_t clone = 0; clone < classes.size(); ++clone) {
        std::vector<FileId> files;
        for (const auto in_file : runs_of(classes[clone].occurrences, &Occurrence::file)) {
            files.push_back(in_file.front().file);
            parts[index(files.back())].push_back({clone, in_file});
        }
        const bool boilerplate = files.size() > kMaxFilesOfRareClass;
        for (std::size_t b = 1; b < files.size(); ++b) {
            for (std::size_t a = boilerplate ? b - 1 : 0; a < b; ++a)
                pairs.push_back({files[a], files[b], boilerplate});
        }
    }
    sort_unique(pairs, [](const Suggestion& s) { return std::pair(s.first, s.second); });
    return pairs;
}

/// How many tokens of one file lie in classes that the other has a part in.
std::uint64_t tokens_also_in(const std::vector<Part>& own, const std::vector<Part>& other) {
    std::vector<Part> common;
    std::ranges::set_intersection(own, other, std::back_inserter(common), {}, &Part::clone, &Part::clone);
    std::vector<Occurrence> places;
    for (const Part& part : common)
        places.insert(places.end(), part.occurrences.begin(), part.occurrences.end());
    unite(places);
    std::uint64_t tokens = 0;
    for (const Occurrence& place : places) tokens += place.tokens.size();
    return tokens;
}

std::vector<Family::Link> links_of(const Corpus& corpus, std::span<const CloneClass> classes) {
    std::vector<std::vector<Part>> parts(corpus.files.size());
    const std::vector<Suggestion> pairs = suggest(classes, parts);
    auto links =
        parallel_collect<Family::Link>(pairs.size(), [&](std::size_t item, std::vector<Family::Link>& found) {
            const auto [a, b, by_boilerplate] = pairs[item];
            const double needed = (by_boilerplate ? kMinShareOfBoilerplate : kMinShareOfFiles) *
                                  (corpus[a].code().size() + corpus[b].code().size()) / 2;
            std::uint64_t shared = tokens_also_in(parts[index(a)], parts[index(b)]);
            if (static_cast<double>(shared) >= needed)
                shared = std::min(shared, tokens_also_in(parts[index(b)], parts[index(a)]));
            if (static_cast<double>(shared) >= needed) found.push_back({a, b, shared});
        });
    std::vector<std::uint64_t> strongest(corpus.files.size());
    for (const Family::Link& link : links) {
        for (const FileId file : {link.first, link.second})
            strongest[index(file)] = std::max(strongest[index(file)], link.shared_tokens);
    }
    std::erase_if(links, [&](const Family::Link& link) {
        const std::uint64_t best = std::max(strongest[index(link.first)], strongest[index(link.second)]);
        return static_cast<double>(link.shared_tokens) < kMinStrengthOfLink * static_cast<double>(best);
    });
    return links;
}

}  // namespace

std::vector<Family> families_of(const Corpus& corpus, std::span<const CloneClass> classes) {
    using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                        boost::property<boost::edge_weight_t, std::int64_t>>;
    const std::vector<Family::Link> links = links_of(corpus, classes);
    if (links.empty()) return {};
    Graph graph(corpus.files.size());
    for (const Family::Link& link : links) {
        boost::add_edge(index(link.first), index(link.second), -static_cast<std::int64_t>(link.shared_tokens),
                        graph);
    }
    std::vector<std::size_t> component(corpus.files.size());
    std::vector<Family> families(boost::connected_components(graph, component.data()));
    for (std::uint32_t file = 0; file < component.size(); ++file)
        families[component[file]].files.push_back(FileId{file});
    for (const Family::Link& link : links) families[component[index(link.first)]].links.push_back(link);

    std::vector<Graph::edge_descriptor> strongest;
    boost::kruskal_minimum_spanning_tree(graph, std::back_inserter(strongest));
    for (const auto& edge : strongest) {
        families[component[boost::source(edge, graph)]].shared_tokens +=
            -boost::get(boost::edge_weight, graph, edge);
    }
    std::erase_if(families, [](const Family& family) { return family.links.empty(); });
    std::ranges::sort(families, {}, [](const Family& family) {
        return std::pair(~family.shared_tokens, family.files.front());
    });
    return families;
}

}  // namespace clonewheel::clones
