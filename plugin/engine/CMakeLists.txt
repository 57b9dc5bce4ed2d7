find_package(tomlplusplus REQUIRED)

clonewheel_library(engine
    SOURCES
        scan.cpp
        gates/accepting.cpp gates/baseline.cpp gates/baseline_view.cpp gates/changed_files.cpp gates/changes.cpp
        gates/format1/check.cpp gates/format1/pieces.cpp gates/moves.cpp gates/verdicts.cpp
        packing/pack.cpp packing/unpack.cpp
        settings/settings.cpp settings/settings_file.cpp
        sources/archive_source.cpp sources/archive_upgrade.cpp sources/buffer_source.cpp
        sources/disk_source.cpp sources/git_source.cpp sources/open.cpp sources/source.cpp
        workspace/load.cpp workspace/repository_paths.cpp workspace/snippet.cpp workspace/workspace.cpp
    PUBLIC clonewheel::archive clonewheel::clones clonewheel::documents clonewheel::user_languages
    PRIVATE tomlplusplus::tomlplusplus)
