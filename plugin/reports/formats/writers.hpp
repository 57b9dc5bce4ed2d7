// Each format is written by one function in a file of its own. They are declared together for the table of
// formats in write.cpp, through which other code reaches them.
#pragma once

#include "plugin/reports/content/report.hpp"
#include "plugin/reports/output/json_writer.hpp"
#include "plugin/reports/output/output.hpp"

namespace clonewheel::reports {

void write_text(const Report& report, Output& out);
/// The text format where Options::in_detail is set.
void write_details(const Report& report, Output& out);
void write_json(const Report& report, Output& out);
/// The fields of a class that the HTML report's data shares with the JSON format.
void write_class_fields(const Corpus& corpus, const clones::CloneClass& clone, JsonWriter& json);
/// The member `bugs` of the JSON format, if they were looked for.
void write_bugs_field(const Corpus& corpus, const clones::Findings& findings, JsonWriter& json);
void write_sarif(const Report& report, Output& out);
void write_cpd_xml(const Report& report, Output& out);
void write_jscpd_json(const Report& report, Output& out);
void write_github(const Report& report, Output& out);
void write_gitlab(const Report& report, Output& out);
void write_html(const Report& report, Output& out);
void write_markdown(const Report& report, Output& out);
void write_csv(const Report& report, Output& out);
void write_dot(const Report& report, Output& out);

}  // namespace clonewheel::reports
