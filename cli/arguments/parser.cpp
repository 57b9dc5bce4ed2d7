#include "cli/arguments/parser.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "base/did_you_mean.hpp"
#include "base/error.hpp"
#include "cli/arguments/help.hpp"

namespace clonewheel::cli {
namespace {

using Words = std::vector<std::string>;

CLI::Option* declare(CLI::App& app, const Flag& flag) {
    std::string names = "--" + flag.name;
    if (flag.letter != 0) names += fmt::format(",-{}", flag.letter);
    if (!flag.alias.empty()) names += ",--" + flag.alias;
    if (flag.is_switch()) return app.add_flag(names)->disable_flag_override(!flag.negatable);
    return app.add_option(names)->type_name(flag.value)->take_all()->allow_extra_args(false);
}

[[noreturn]] void reject_flag(const Command& command, const std::string& word) {
    Words names;
    for (const Flag& flag : command.flags) {
        if (!flag.is_operand()) names.push_back("--" + flag.name);
    }
    const std::string name = word.substr(0, word.find('='));
    throw UsageError(fmt::format("'{}' has no flag '{}'{}", command.name, name, did_you_mean(name, names)));
}

/// Assigns the words that are not flags to the command's operands. CLI11 is not used for this, because it
/// would read a folder named `[id]` as a list.
void add_operands(const Command& command, const Words& words, Arguments& arguments) {
    auto operand = std::ranges::find_if(command.flags, &Flag::is_operand);
    bool flags_ended = false;
    for (const std::string& word : words) {
        if (!flags_ended && word == "--") {
            flags_ended = true;
            continue;
        }
        if (!flags_ended && word.size() > 1 && word.front() == '-') reject_flag(command, word);
        if (operand == command.flags.end()) {
            throw UsageError(fmt::format("'{}' is one argument too many for '{}'", word, command.name));
        }
        arguments.values[operand->name].push_back(word);
        if (operand->repeats) continue;
        operand = std::ranges::find_if(std::next(operand), command.flags.end(), &Flag::is_operand);
    }
}

void check(const Command& command, const Flag& flag, const Arguments& arguments) {
    const std::string name = flag.is_operand() ? flag.name : "--" + flag.name;
    if (flag.required && !arguments.has(flag.name)) {
        throw UsageError(fmt::format("{} is missing; usage: {}", name, usage(command)));
    }
    if (flag.value.ends_with(",...")) return;  // a list of choices, which its setting checks
    for (const std::string& value : arguments.all(flag.name)) {
        if (flag.choices.empty() || std::ranges::count(flag.choices, value) > 0) continue;
        throw UsageError(fmt::format("{}: '{}' is not one of {}{}", name, value,
                                     fmt::join(flag.choices, ", "), did_you_mean(value, flag.choices)));
    }
}

Request parse_command(const Command& command, std::span<const std::string> words) {
    CLI::App app;
    app.allow_extras();
    std::map<std::string, const CLI::Option*> options;
    for (const Flag& flag : command.flags) {
        if (!flag.is_operand()) options[flag.name] = declare(app, flag);
    }
    try {
        app.parse(Words(words.rbegin(), words.rend()));
    } catch (const CLI::CallForHelp&) {
        return {.text = help(command)};
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what());
    }
    Request request{.command = &command};
    for (const auto& [name, option] : options) {
        if (option->count() > 0) request.arguments.values[name] = option->results();
    }
    add_operands(command, app.remaining(), request.arguments);
    for (const Flag& flag : command.flags) check(command, flag, request.arguments);
    return request;
}

bool asks_for_help(const std::string& word) {
    return word == "--help" || word == "-h" || word == "help";
}

}  // namespace

Request parse(std::span<const Command> commands, std::span<const std::string> words) {
    if (words.empty()) throw UsageError("no command; try 'clonewheel scan .' or 'clonewheel --help'");
    if (words[0] == "--version") return {.text = "clonewheel " CLONEWHEEL_VERSION "\n"};
    if (asks_for_help(words[0])) {
        if (words.size() == 1 || asks_for_help(words[1])) return {.text = help(commands)};
        Words reordered(words.begin() + 1, words.end());
        reordered.emplace_back("--help");
        return parse(commands, reordered);
    }

    const std::string two_words = words.size() > 1 ? words[0] + " " + words[1] : "";
    Words names;
    std::vector<Command> within;
    for (const Command& command : commands) {
        if (command.name == words[0]) return parse_command(command, words.subspan(1));
        if (command.name == two_words) return parse_command(command, words.subspan(2));
        if (command.name.starts_with(words[0] + " ")) within.push_back(command);
        names.push_back(command.name.substr(0, command.name.find(' ')));
    }
    if (within.empty()) {
        const std::string guess = did_you_mean(words[0], names);
        throw UsageError(fmt::format("there is no command '{}'{}", words[0],
                                     guess.empty() ? "; see 'clonewheel --help'" : guess));
    }
    if (words.size() > 1 && asks_for_help(words[1])) return {.text = help(within)};
    names.clear();
    for (const Command& command : within) names.push_back("'" + command.name + "'");
    throw UsageError(fmt::format("say which: {}", fmt::join(names, " or ")));
}

}  // namespace clonewheel::cli
