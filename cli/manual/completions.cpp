#include "cli/manual/completions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <vector>

#include "parsers/languages/language.hpp"

namespace clonewheel::cli {
namespace {

using Words = std::vector<std::string>;

Words suggestions(const Flag& flag) {
    Words words = flag.choices;
    if (flag.name == "language" && words.empty()) {
        for (const parsers::Language& language : parsers::languages()) words.push_back(language.name);
    }
    return words;
}

bool takes_files(const Flag& flag) {
    if (flag.is_operand()) return flag.choices.empty();
    return flag.value == "PATH" || flag.value == "FILE" || flag.value == "DIR" || flag.value == "FOLDER" ||
           flag.value == "ARCHIVE" || flag.name == "output";
}

/// The command names that may be typed next, with their summaries. The key is the command typed so far: "" at
/// the start, or "pbwt" for the commands within that one.
std::map<std::string, std::map<std::string, std::string>> menus_of(std::span<const Command> commands) {
    std::map<std::string, std::map<std::string, std::string>> menus;
    for (const Command& command : commands) {
        const std::string first = command.name.substr(0, command.name.find(' '));
        menus[""].emplace(first, command.summary);
        if (first != command.name)
            menus[first].emplace(command.name.substr(first.size() + 1), command.summary);
    }
    return menus;
}

std::string escaped(std::string_view text, std::string_view special) {
    std::string result;
    for (const char letter : text) {
        if (special.find(letter) != special.npos) result += '\\';
        result += letter;
    }
    return result;
}

/// Quotes `text` as one word, in a way that bash, zsh and fish all accept.
std::string shell_word(std::string_view text) {
    std::string word = "'";
    for (const char letter : text) word += letter == '\'' ? "'\\''" : std::string(1, letter);
    return word + "'";
}

std::string bash_case(const Command& command) {
    Words flags{"--help"};
    Words operands;
    std::string values;
    for (const Flag& flag : command.flags) {
        if (flag.is_operand()) {
            operands.insert(operands.end(), flag.choices.begin(), flag.choices.end());
            continue;
        }
        flags.push_back("--" + flag.name);
        if (flag.is_switch()) continue;
        const std::string letter = flag.letter != 0 ? fmt::format("|-{}", flag.letter) : "";
        const std::string action =
            takes_files(flag) ? "return" : fmt::format("words='{}'", fmt::join(suggestions(flag), " "));
        values += fmt::format("        --{}{}) {} ;;\n", flag.name, letter, action);
    }
    const std::string otherwise =
        operands.empty() ? "return" : fmt::format("words='{}'", fmt::join(operands, " "));
    return fmt::format(
        "    '{} '*)\n        case $previous in\n{}        *) if [[ $current == -* ]]; then words='{}'; else "
        "{}; fi ;;\n        esac ;;\n",
        command.name, values, fmt::join(flags, " "), otherwise);
}

std::string zsh_arguments(const Command& command) {
    std::string lines = "_arguments -S '--help[Show help]'";
    for (const Flag& flag : command.flags) {
        const std::string action = takes_files(flag) ? "_files"
                                   : suggestions(flag).empty()
                                       ? " "
                                       : fmt::format("({})", fmt::join(suggestions(flag), " "));
        const std::string repeats = flag.repeats ? "*" : "";
        const auto add = [&](const std::string& specification) {
            lines += " \\\n            " + shell_word(repeats + specification);
        };
        if (flag.is_operand()) {
            add(fmt::format(":{}:{}", flag.name, action));
            continue;
        }
        const std::string rest = "[" + escaped(flag.help, "[]\\") + "]" +
                                 (flag.is_switch() ? "" : fmt::format(":{}:{}", flag.value, action));
        add("--" + flag.name + (flag.is_switch() ? "" : "=") + rest);
        if (flag.letter != 0) add(fmt::format("-{}{}", flag.letter, rest));
    }
    return lines;
}

std::string fish_line(std::string_view place, std::string_view what, std::string_view help) {
    return fmt::format("complete -c clonewheel -n \"__clonewheel_in '{}'\"{} -d {}\n", place, what,
                       shell_word(escaped(help, "\\")));
}

}  // namespace

std::string bash_completions(std::span<const Command> commands) {
    std::string cases;
    for (const Command& command : commands) cases += bash_case(command);
    for (const auto& [before, menu] : menus_of(commands)) {
        std::string words = before.empty() ? "--help --version" : "--help";
        for (const auto& [word, summary] : menu) words += " " + word;
        cases += fmt::format("    '{} ') words='{}' ;;\n", before, words);
    }
    return R"(_clonewheel() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]} words=
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD-2]}
    [[ $current == = ]] && current=
    COMPREPLY=()
    case "${COMP_WORDS[*]:1:COMP_CWORD-1} " in
)" + cases +
           R"(    esac
    compopt +o default 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _clonewheel clonewheel
)";
}

std::string zsh_completions(std::span<const Command> commands) {
    std::string cases;
    for (const Command& command : commands) {
        cases += fmt::format("    '{} '*)\n        shift {} words; (( CURRENT -= {} ))\n        {} ;;\n",
                             command.name, 1 + std::ranges::count(command.name, ' '),
                             1 + std::ranges::count(command.name, ' '), zsh_arguments(command));
    }
    for (const auto& [before, menu] : menus_of(commands)) {
        std::string entries;
        for (const auto& [word, summary] : menu)
            entries += fmt::format("\n            {}", shell_word(fmt::format("{}:{}", word, summary)));
        cases += fmt::format("    '{} ')\n        local -a menu=({})\n        _describe command menu ;;\n",
                             before, entries);
    }
    return "#compdef clonewheel\n\n_clonewheel() {\n    case \"${words[2,CURRENT-1]} \" in\n" + cases +
           "    esac\n}\n\n" +
           "if [[ $funcstack[1] == _clonewheel ]]; then _clonewheel \"$@\"; else compdef _clonewheel "
           "clonewheel; fi\n";
}

std::string fish_completions(std::span<const Command> commands) {
    std::string script = R"(function __clonewheel_in
    set -l typed (commandline -opc)
    string match -q -- "$argv[1]" "$typed[2..-1] "
end
)";
    for (const auto& [before, menu] : menus_of(commands)) {
        for (const auto& [word, summary] : menu) script += fish_line(before + " ", " -f -a " + word, summary);
    }
    for (const Command& command : commands) {
        for (const Flag& flag : command.flags) {
            if (flag.is_operand() && flag.choices.empty()) continue;
            std::string what = flag.is_operand() ? " -f" : " -l " + flag.name;
            if (flag.letter != 0) what += fmt::format(" -s {}", flag.letter);
            if (!flag.value.empty()) what += takes_files(flag) ? " -r" : " -x";
            if (!suggestions(flag).empty())
                what += fmt::format(" -a '{}'", fmt::join(suggestions(flag), " "));
            script += fish_line(command.name + " *", what, flag.help);
        }
    }
    return script;
}

}  // namespace clonewheel::cli
