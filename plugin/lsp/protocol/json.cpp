#include "plugin/lsp/protocol/json.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <nlohmann/json.hpp>

#include "plugin/rpc/errors.hpp"

namespace clonewheel::lsp {
namespace {

/// In the order of Encoding.
constexpr std::array kEncodingNames{"utf-8", "utf-16", "utf-32"};

/// Some clients say "to the end" with a number that is too large.
std::uint32_t count_from(const Json& value) {
    constexpr double kLargest = std::numeric_limits<std::uint32_t>::max();
    const auto number = value.get<double>();
    if (number < 0) throw rpc::RequestError(rpc::ErrorCode::InvalidParams, "a position is negative");
    return static_cast<std::uint32_t>(std::min(number, kLargest));
}

/// The first of the client's that is known, since it lists the one that it prefers first.
Encoding encoding_among(const Json& offered) {
    for (const Json& name : offered) {
        for (std::size_t known = 0; known < kEncodingNames.size(); ++known) {
            if (name == kEncodingNames[known]) return static_cast<Encoding>(known);
        }
    }
    return Encoding::Utf16;
}

Json json_of(Position position) {
    return {{"line", position.line}, {"character", position.character}};
}

Json json_of(Range range) {
    return {{"start", json_of(range.start)}, {"end", json_of(range.end)}};
}

Json json_of(const Location& location) {
    return {{"uri", location.uri}, {"range", json_of(location.range)}};
}

Json workspace_edit_of(std::span<const DocumentEdit> documents, const Capabilities& client) {
    Json whole;
    for (const auto& [uri, version, edits] : documents) {
        Json list;
        for (const auto& [range, new_text] : edits)
            list.push_back({{"range", json_of(range)}, {"newText", new_text}});
        if (client.versioned_edits) {
            const Json document{{"uri", uri}, {"version", version ? Json(*version) : Json()}};
            whole["documentChanges"].push_back({{"textDocument", document}, {"edits", std::move(list)}});
        } else {
            whole["changes"][uri] = std::move(list);
        }
    }
    return whole;
}

}  // namespace

const Json& member_of(const Json& value, const std::string& path) {
    static const Json kMissing;
    const Json::json_pointer pointer(path);
    return value.contains(pointer) ? value.at(pointer) : kMissing;
}

Position position_from(const Json& value) {
    return {count_from(value.at("line")), count_from(value.at("character"))};
}

Range range_from(const Json& value) {
    return {position_from(value.at("start")), position_from(value.at("end"))};
}

Acceptance acceptance_from(const Json& value) {
    return {value.at("uri").get<std::string>(), value.at("id").get<std::string>(), value.value("reason", "")};
}

Capabilities capabilities_from(const Json& value) {
    const auto has = [&](const char* path) { return member_of(value, path) == true; };
    const Json& formats = member_of(value, "/textDocument/hover/contentFormat");
    return {.encoding = encoding_among(member_of(value, "/general/positionEncodings")),
            .related_information = has("/textDocument/publishDiagnostics/relatedInformation"),
            .markdown = std::find(formats.begin(), formats.end(), "markdown") != formats.end(),
            .versioned_edits = has("/workspace/workspaceEdit/documentChanges"),
            .progress = has("/window/workDoneProgress"),
            .watches_files = has("/workspace/didChangeWatchedFiles/dynamicRegistration")};
}

Json server_capabilities(const Capabilities& client) {
    constexpr int kIncrementalChanges = 2;
    return {{"positionEncoding", kEncodingNames[static_cast<std::size_t>(client.encoding)]},
            {"textDocumentSync", {{"openClose", true}, {"change", kIncrementalChanges}, {"save", true}}},
            {"hoverProvider", true},
            {"referencesProvider", true},
            {"codeActionProvider", {{"codeActionKinds", Json::array({"quickfix"})}}},
            {"executeCommandProvider", {{"commands", Json::array({kAcceptCommand})}}},
            {"workspace", {{"workspaceFolders", {{"supported", true}, {"changeNotifications", true}}}}}};
}

Json json_of(std::span<const Location> locations) {
    Json list = Json::array();
    for (const Location& location : locations) list.push_back(json_of(location));
    return list;
}

Json json_of(std::span<const Diagnostic> diagnostics, const Capabilities& client) {
    Json list = Json::array();
    for (const Diagnostic& diagnostic : diagnostics) {
        list.push_back({{"range", json_of(diagnostic.range)},
                        {"severity", static_cast<int>(diagnostic.severity)},
                        {"source", kServerName},
                        {"code", diagnostic.code},
                        {"message", diagnostic.message}});
        if (!client.related_information) continue;
        Json& related = list.back()["relatedInformation"] = Json::array();
        for (const auto& [location, message] : diagnostic.related)
            related.push_back({{"location", json_of(location)}, {"message", message}});
    }
    return list;
}

Json json_of(std::span<const CodeAction> actions, const Capabilities& client) {
    Json list = Json::array();
    for (const auto& [title, diagnostics, edits, acceptance] : actions) {
        Json action{{"title", title}, {"kind", "quickfix"}, {"diagnostics", json_of(diagnostics, client)}};
        if (acceptance) {
            const Json argument{{"uri", acceptance->uri}, {"id", acceptance->id}};
            action["command"] = {
                {"title", title}, {"command", kAcceptCommand}, {"arguments", Json::array({argument})}};
        } else {
            action["edit"] = workspace_edit_of(edits, client);
        }
        list.push_back(std::move(action));
    }
    return list;
}

Json json_of(const Hover& hover, const Capabilities& client) {
    return {{"contents", {{"kind", client.markdown ? "markdown" : "plaintext"}, {"value", hover.text}}},
            {"range", json_of(hover.range)}};
}

}  // namespace clonewheel::lsp
