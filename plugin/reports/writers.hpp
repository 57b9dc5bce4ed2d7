// One function per format, each in a file of its own.
#pragma once

#include "plugin/reports/output.hpp"
#include "plugin/reports/report.hpp"

namespace clonewheel::reports {

void write_text(const Report& report, Output& out);
/// The text format where Options::in_detail is set.
void write_details(const Report& report, Output& out);
void write_json(const Report& report, Output& out);
void write_sarif(const Report& report, Output& out);
void write_cpd_xml(const Report& report, Output& out);
void write_jscpd_json(const Report& report, Output& out);
void write_gitlab(const Report& report, Output& out);
void write_html(const Report& report, Output& out);
void write_markdown(const Report& report, Output& out);
void write_csv(const Report& report, Output& out);
void write_dot(const Report& report, Output& out);

}  // namespace clonewheel::reports
