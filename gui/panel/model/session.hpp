// The session runs the panel's scans, searches and exports, and has no widgets, so that it can be
// tested without a window. Every call returns at once; a failure or a cancellation leaves the last
// results as they were.
#pragma once

#include <QObject>
#include <optional>
#include <string>
#include <vector>

#include "gui/panel/model/background_worker.hpp"
#include "gui/panel/model/results.hpp"

namespace clonewheel::gui {

class Session : public QObject {
    Q_OBJECT

public:
    explicit Session(QObject* parent = nullptr);

    /// Scans folders, files and archives, under the `.clonewheel.toml` in or above the first of them.
    void open(std::vector<std::string> paths);
    /// Reads the settings again, and parses the files that have changed.
    void rescan();
    /// These two override the settings file until the next open(). They scan again without parsing.
    void set_options(const clones::Options& options);
    void set_baseline(std::string file);

    /// The copies of some code take the place of the scan in shown(), until end_search().
    void find(const SharedResults& in, const clones::Occurrence& snippet);
    void find(std::string snippet, std::string language);
    void end_search();

    /// These three need a finished scan. They share one worker, so starting one cancels another.
    void export_report(std::string_view format, std::string file);
    void save_archive(std::string file, bool structure_only);
    void save_baseline(std::string file);

    void cancel();

    [[nodiscard]] const std::vector<std::string>& paths() const { return request_.paths; }
    /// Null until a scan has succeeded.
    [[nodiscard]] const SharedResults& scan() const { return scan_; }
    [[nodiscard]] const SharedResults& shown() const { return search_ ? search_ : scan_; }
    [[nodiscard]] bool busy() const { return scanning_.busy() || searching_.busy() || writing_.busy(); }
    [[nodiscard]] bool is_scanning() const { return scanning_.busy(); }
    [[nodiscard]] bool is_writing() const { return writing_.busy(); }

Q_SIGNALS:
    /// Comes before scanned() if the scan is of other paths than the last.
    void opened();
    void scanned();
    void shown_changed();
    void busy_changed();
    void progressed(const QString& stage, double fraction);
    void informed(const QString& message);
    void failed(const QString& message);

private:
    struct Request {
        std::vector<std::string> paths;
        std::optional<clones::Options> options;
        std::optional<std::string> baseline;
        bool reads_files = true;
    };

    void start_scan();
    void search(SharedResults in, std::function<clones::Findings(const engine::Workspace&, Job&)> query);
    void write(std::function<QString(const Results&, Job&)> writer, SharedResults results);

    Request request_;    ///< the latest
    Request fulfilled_;  ///< the one that scan_ answers
    SharedResults scan_;
    SharedResults search_;
    BackgroundWorker scanning_{this};
    BackgroundWorker searching_{this};
    BackgroundWorker writing_{this};
};

}  // namespace clonewheel::gui
