#include "plugin/lsp/requests.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "plugin/lsp/analysis/hover.hpp"
#include "plugin/lsp/protocol/json.hpp"
#include "plugin/rpc/errors.hpp"

namespace clonewheel::lsp {
namespace {

using rpc::ErrorCode;
using rpc::RequestError;

using DocumentQuery = std::function<Json(Project& project, const Marks& marks, FileId file, Job& job)>;

std::string uri_in(const Json& params) {
    return params.at("textDocument").at("uri").get<std::string>();
}

/// The result is null if the document is not scanned.
Query about_document(const Json& params, const EditorState& state, DocumentQuery query) {
    const std::string uri = uri_in(params);
    const SharedText text = state.documents.contains(uri) ? state.documents.at(uri).text : nullptr;
    return [uri, text, query = std::move(query)](Projects& projects, Job& job) -> Json {
        Project* project = projects.project_of(uri);
        if (project == nullptr) return nullptr;
        const Marks& marks = *project->marks_for(uri);
        if (marks.files().documents().at(uri).text != text)
            throw RequestError(ErrorCode::ContentModified, "the document has changed");
        return query(*project, marks, marks.files().scanned().at(uri), job);
    };
}

DocumentQuery hover_query(Position position, Capabilities client) {
    return [=](Project&, const Marks& marks, FileId file, Job&) {
        const std::optional<Hover> hover = hover_at(marks, file, position, client.markdown);
        return hover ? json_of(*hover, client) : Json();
    };
}

DocumentQuery references_query(Position position) {
    return [=](Project&, const Marks& marks, FileId file, Job&) {
        return json_of(references_at(marks, file, position));
    };
}

Query action_query(const Json& params, const EditorState& state, Capabilities client) {
    constexpr int kAutomaticTrigger = 2;
    const ActionRequest request{uri_in(params), range_from(params.at("range")),
                                member_of(params, "/context/triggerKind") == kAutomaticTrigger};
    const Json& kinds = member_of(params, "/context/only");
    const bool is_wanted = kinds.empty() || std::find(kinds.begin(), kinds.end(), "quickfix") != kinds.end();
    return about_document(params, state, [=](Project& project, const Marks&, FileId, Job& job) {
        return is_wanted ? json_of(project.actions_for(request, job), client) : Json::array();
    });
}

Query command_query(const Json& params) {
    if (params.at("command").get<std::string>() != kAcceptCommand)
        throw RequestError(ErrorCode::InvalidParams, "there is no such command");
    return [acceptance = acceptance_from(params.at("arguments").at(0))](Projects& projects, Job& job) {
        Project* project = projects.project_of(acceptance.uri);
        if (project == nullptr)
            throw RequestError(ErrorCode::RequestFailed, acceptance.uri + " is not open, or is not scanned");
        project->accept(acceptance, job);
        return Json();
    };
}

}  // namespace

Query query_for(const std::string& method, const Json& params, const EditorState& state,
                const Capabilities& client) {
    if (method == "textDocument/hover")
        return about_document(params, state, hover_query(position_from(params.at("position")), client));
    if (method == "textDocument/references")
        return about_document(params, state, references_query(position_from(params.at("position"))));
    if (method == "textDocument/codeAction") return action_query(params, state, client);
    if (method == "workspace/executeCommand") return command_query(params);
    throw RequestError(ErrorCode::MethodNotFound, "there is no method " + method);
}

}  // namespace clonewheel::lsp
