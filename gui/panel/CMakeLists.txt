# clonewheel_panel(QT_MAJOR)
# The panel as the static library clonewheel::panel_qtQT_MAJOR, for a host that has found that Qt.
function(clonewheel_panel qt)
    set(model all_copies background_worker class_table code_listing display_text edit_history editor exports
        file_tree filter folder_watcher grouping list_state mend_diff places places_to_set_aside preferences results
        scan_request scanner session shared_code side_by_side tables)
    set(code code_view compare_view mend_view row_painter)
    set(pictures dot_plot picture picture_file picture_view sharing_chart treemap)
    set(lists browser bug_list class_list copies_view difference_delegate difference_view filter_bar list_bar
        occurrence_list table_view)
    set(overview overview_page section_card sections)
    set(frame arrangement commands dialogs finding_actions finding_commands finding_dialogs notice_bar status_bar view_tabs
        welcome)

    set(here ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
    set(sources ${here}/panel.cpp ${here}/panel_input.cpp ${here}/theme.cpp)
    foreach(folder model code pictures lists overview frame)
        list(TRANSFORM ${folder} REPLACE ".+" "${here}/${folder}/\\0.cpp")
        list(APPEND sources ${${folder}})
    endforeach()

    clonewheel_library(panel_qt${qt} SOURCES ${sources} PUBLIC clonewheel::engine clonewheel::reports Qt${qt}::Widgets
        Qt${qt}::Svg)
    target_compile_definitions(clonewheel_panel_qt${qt} PUBLIC QT_NO_KEYWORDS)
    target_compile_options(clonewheel_panel_qt${qt} PRIVATE $<$<CONFIG:Release>:-O1>)
    set_target_properties(clonewheel_panel_qt${qt} PROPERTIES AUTOMOC ON)
endfunction()
