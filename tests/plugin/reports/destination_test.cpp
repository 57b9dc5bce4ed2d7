#include "plugin/reports/output/destination.hpp"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <thread>

#include "base/error.hpp"
#include "base/files.hpp"
#include "tests/support/scratch_folder.hpp"

namespace clonewheel::reports {
namespace {

namespace fs = std::filesystem;

void put(const std::string& path, std::string_view bytes) {
    write_to_path(path, [&](const Sink& sink) { sink(bytes); });
}

std::string error_of(const std::string& path) {
    try {
        put(path, "report");
        return "no error";
    } catch (const Error& error) {
        return error.what();
    }
}

std::string read_and_close(int descriptor) {
    std::string bytes;
    std::array<char, 4096> piece{};
    for (ssize_t got = 0; (got = ::read(descriptor, piece.data(), piece.size())) > 0;) {
        bytes.append(piece.data(), got);
    }
    ::close(descriptor);
    return bytes;
}

class Destination : public testing::Test {
protected:
    test::ScratchFolder folder_;
};

TEST_F(Destination, MakesTheFolder) {
    put("new/deep/report", "text");
    EXPECT_EQ(read_file("new/deep/report"), "text");
}

TEST_F(Destination, AFailedReportLeavesWhatWasThere) {
    folder_.write("report", "old");
    const auto fail_halfway = [](const Sink& sink) {
        sink("new");
        throw Cancelled();
    };
    EXPECT_THROW(write_to_path("report", fail_halfway), Cancelled);
    EXPECT_EQ(read_file("report"), "old");
    EXPECT_EQ(std::distance(fs::directory_iterator("."), {}), 1);
}

TEST_F(Destination, WritesThroughALink) {
    fs::create_directory("links");
    fs::create_symlink("../real", "links/report");
    put("links/report", "text");
    EXPECT_TRUE(fs::is_symlink("links/report"));
    EXPECT_EQ(read_file("real"), "text");
}

TEST_F(Destination, ErrorsNameTheFileAndTheCause) {
    folder_.write("folder/file", "");
    fs::create_symlink("loop", "loop");
    EXPECT_EQ(error_of("folder"), "folder: cannot write: Is a directory");
    EXPECT_EQ(error_of("folder/file/report"), "folder/file/report: cannot write: Not a directory");
    EXPECT_EQ(error_of("loop"), "loop: cannot write: Too many levels of symbolic links");
    EXPECT_EQ(error_of("/dev/full"), "/dev/full: cannot write: No space left on device");
    EXPECT_EQ(error_of(""), "the name of a report's file is empty");
}

TEST_F(Destination, WritesIntoANamedPipe) {
    ASSERT_EQ(::mkfifo("pipe", 0600), 0);
    const int reader = ::open("pipe", O_RDONLY | O_NONBLOCK);
    put("pipe", "text");
    EXPECT_EQ(read_and_close(reader), "text");
}

TEST_F(Destination, WaitsForAFullPipeThatDoesNotBlock) {
    std::array<int, 2> ends{};
    ASSERT_EQ(::pipe(ends.data()), 0);
    ::fcntl(ends[1], F_SETFL, O_NONBLOCK);
    const std::string report(1'000'000, 'x');
    std::string received;
    std::jthread reader([&] { received = read_and_close(ends[0]); });
    put("/dev/fd/" + std::to_string(ends[1]), report);
    ::close(ends[1]);
    reader.join();
    EXPECT_EQ(received.size(), report.size());
}

TEST_F(Destination, AClosedPipeEndsTheReportQuietly) {
    std::array<int, 2> ends{};
    ASSERT_EQ(::pipe(ends.data()), 0);
    ::close(ends[0]);
    const auto handler = std::signal(SIGPIPE, SIG_IGN);
    bool went_on = false;
    write_to_path("/dev/fd/" + std::to_string(ends[1]), [&](const Sink& sink) {
        sink("text");
        went_on = true;
    });
    EXPECT_FALSE(went_on);
    std::signal(SIGPIPE, handler);
    ::close(ends[1]);
}

}  // namespace
}  // namespace clonewheel::reports
