// The session runs the panel's scans, searches and exports, and has no widgets, so that it can be
// tested without a window. Every call returns at once; a failure or a cancellation leaves the last
// results as they were.
#pragma once

#include <QObject>
#include <QTimer>
#include <optional>
#include <string>
#include <vector>

#include "gui/panel/model/background_worker.hpp"
#include "gui/panel/model/exports.hpp"
#include "gui/panel/model/results.hpp"
#include "gui/panel/model/scan_request.hpp"

namespace clonewheel::gui {

class FolderWatcher;
class Scanner;

class Session : public QObject {
    Q_OBJECT

public:
    explicit Session(QObject* parent = nullptr);

    /// Scans folders, files and archives, under the `.clonewheel.toml` in or above the first of them, and
    /// with the choices that the user last made for them. From then on it follows the files.
    void open(const std::vector<std::string>& paths);
    /// Scans again at once, and reads the state that it is compared with again.
    void rescan();
    /// Takes in whatever has changed, without disturbing the user: it waits for a scan that is under way, and
    /// shows no progress unless it is slow. If nothing has changed, the results stay the same.
    void refresh();
    /// Lays an editor's text over a file, or with nothing goes back to the disk.
    void set_buffer(const std::string& path, std::optional<std::string> text);

    /// These two override the settings file.
    void set_options(const clones::Options& options);
    void set_baseline(std::string file);
    void compare_with(EarlierState earlier);

    /// The copies of some code take the place of the scan in shown(), until end_search().
    void find(const SharedResults& in, const clones::Occurrence& snippet);
    void find(std::string snippet, std::string language);
    void end_search();

    /// These three need a finished scan. They share one worker, so starting one cancels another.
    void export_report(std::string_view format, std::string file, SharedResults results = nullptr,
                       std::optional<Listed> only = {});
    void save_archive(std::string file, bool structure_only);
    void save_baseline(std::string file);

    void cancel();

    [[nodiscard]] const std::vector<std::string>& paths() const { return latest_.request.paths; }
    /// What scan() answers.
    [[nodiscard]] const ScanRequest& request() const { return fulfilled_.request; }
    /// Null until a scan has succeeded.
    [[nodiscard]] const SharedResults& scan() const { return scan_; }
    [[nodiscard]] const SharedResults& shown() const { return search_ ? search_ : scan_; }
    [[nodiscard]] bool busy() const { return is_scanning() || searching_.busy() || writing_.busy(); }
    [[nodiscard]] bool is_scanning() const { return scanning_.busy() && !is_quiet_; }
    [[nodiscard]] bool is_writing() const { return writing_.busy(); }

Q_SIGNALS:
    /// These two come before scanned() if the scan is of other paths than the last: while request() and
    /// scan() are still the last one's, and then when they are not.
    void leaving();
    void opened();
    void scanned();
    /// In place of scanned(), after a refresh that found no change.
    void unchanged();
    void shown_changed();
    void busy_changed();
    void progressed(const QString& stage, double fraction);
    void informed(const QString& message);
    void failed(const QString& message);
    /// A scan has succeeded after one had failed.
    void recovered();

private:
    struct Task {
        ScanRequest request;
        Buffers buffers;
        std::shared_ptr<Scanner> scanner;
    };

    struct Failure {
        QString message;
        bool of_refresh = false;
    };

    /// With `last`, it is a refresh.
    void start_scan(const SharedResults& last = nullptr);
    void take_scan(const Task& task, SharedResults results);
    void end_scan();
    void search(SharedResults in, std::function<clones::Findings(const engine::Workspace&, Job&)> query);
    void write(std::function<QString(Job&)> writer);

    Task latest_;
    Task fulfilled_;  ///< the one that scan_ answers
    SharedResults scan_;
    SharedResults search_;
    Failure failure_;          ///< of a scan, until it is put right
    bool is_refresh_ = false;  ///< the latest scan
    bool is_quiet_ = false;
    bool needs_refresh_ = false;
    QTimer patience_;  ///< ends is_quiet_
    FolderWatcher* watcher_;
    BackgroundWorker scanning_{this};
    BackgroundWorker searching_{this};
    BackgroundWorker writing_{this};
};

}  // namespace clonewheel::gui
