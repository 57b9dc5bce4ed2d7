// A command describes its flags as data, so that the parser, the help, the manual page and the shell
// completions cannot disagree. It also keeps CLI11, which is slow to compile, in one file.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "base/job.hpp"

namespace clonewheel::cli {

enum class ExitStatus { Done = 0, GateFailed = 1, Error = 2 };

struct Flag {
    std::string name;   ///< "output" for `--output`; "PATH", in capitals, for an operand
    std::string value;  ///< stands for its value in help, such as "FILE"; empty for a switch or an operand
    std::string help;
    char letter = 0;                   ///< 'o' for `-o`
    std::vector<std::string> choices;  ///< if not empty, the only values allowed
    bool required = false;
    bool repeats = false;
    bool negatable = false;  ///< a switch that may be given as `--name=false`
    std::string alias;       ///< a second long name

    [[nodiscard]] bool is_operand() const { return name.front() >= 'A' && name.front() <= 'Z'; }
    [[nodiscard]] bool is_switch() const { return !is_operand() && value.empty(); }
};

/// What the user gave, by Flag::name. A switch has the value "true".
struct Arguments {
    std::map<std::string, std::vector<std::string>> values;

    [[nodiscard]] bool has(const std::string& name) const { return values.contains(name); }
    [[nodiscard]] std::string get(const std::string& name, const std::string& otherwise = {}) const {
        return has(name) ? values.at(name).back() : otherwise;
    }
    [[nodiscard]] std::vector<std::string> all(const std::string& name) const {
        return has(name) ? values.at(name) : std::vector<std::string>{};
    }
};

struct Command {
    std::string name;  ///< "scan", or "pbwt encode" for a command within another
    std::string summary;
    std::vector<Flag> flags;
    /// The job draws the progress bar, and Ctrl-C stops it. An Error that is thrown becomes a message.
    /// Output goes through cli/terminal/terminal.hpp.
    std::function<ExitStatus(const Arguments&, Job&)> run;
};

}  // namespace clonewheel::cli
