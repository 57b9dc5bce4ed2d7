clonewheel_library(lsp_protocol
    SOURCES protocol/client.cpp protocol/json.cpp protocol/positions.cpp protocol/uri.cpp protocol/work_done.cpp
    PUBLIC clonewheel::rpc)

clonewheel_library(lsp_analysis
    SOURCES
        analysis/baseline_verdicts.cpp analysis/code_actions.cpp analysis/diagnostics.cpp analysis/earlier_texts.cpp
        analysis/fix_search.cpp analysis/hover.cpp analysis/marks.cpp analysis/open_files.cpp
        analysis/project.cpp analysis/project_settings.cpp analysis/projects.cpp
    PUBLIC clonewheel::lsp_protocol clonewheel::reports)

clonewheel_library(lsp
    SOURCES editor_events.cpp preferences.cpp requests.cpp server.cpp worker.cpp
    PUBLIC clonewheel::lsp_analysis)
