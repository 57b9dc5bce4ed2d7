// A tool describes its parameters as data, so that the schema that a model reads and the checks on what it
// sends cannot disagree. That also keeps JSON out of the tools themselves.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "plugin/mcp/project/project.hpp"

namespace clonewheel::mcp {

struct Parameter {
    enum class Type { Text, Count, Switch };

    std::string name;
    Type type = Type::Text;
    std::string description;
    bool is_required = false;
    std::vector<std::string> choices;  ///< if not empty, the only values allowed
};

/// What a model gave, by Parameter::name, after it was checked. A switch is "true" or "false".
struct Arguments {
    std::map<std::string, std::string> values;

    [[nodiscard]] std::string text(const std::string& name, const std::string& otherwise = {}) const {
        return values.contains(name) ? values.at(name) : otherwise;
    }
    [[nodiscard]] std::size_t count(const std::string& name, std::size_t otherwise) const {
        return values.contains(name) ? std::stoull(values.at(name)) : otherwise;
    }
};

/// One use of a tool.
struct Call {
    const Arguments& arguments;
    const std::vector<std::string>& served_paths;
    ProjectState& project;
    Job& job;
};

struct Tool {
    std::string name;
    std::string title;
    std::string description;
    std::vector<Parameter> parameters;
    /// Gives lines of plain text. An Error that is thrown becomes a message for the model.
    std::string (*answer)(const Call&);
};

[[nodiscard]] std::span<const Tool> tools();

/// The tool's answer from the files as they are now, with the notes on what was not read.
[[nodiscard]] std::string use(const Tool& tool, const Arguments& arguments, Project& project, Job& job);

[[nodiscard]] std::string find_copies(const Call& call);
[[nodiscard]] std::string list_clones(const Call& call);
[[nodiscard]] std::string show_clone(const Call& call);
[[nodiscard]] std::string check_changes(const Call& call);

}  // namespace clonewheel::mcp
