// A run that fails or is interrupted must not leave half a table, or a new parser beside an old
// header. So writing has three stages, and what can fail comes before what cannot be undone:
//
// 1. Every path is examined, and is refused if it cannot be written.
// 2. Streams (standard output, devices and pipes) are written. A stream can block, so signals still
//    end the program here.
// 3. With signals held back, each file is written as a draft beside its target, and the drafts are
//    renamed. Some files cannot be replaced by a rename, such as one with hard links or another
//    owner. Those are overwritten in place, and their old bytes are put back if anything fails.
#include "tools/common/output_files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <csignal>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "lib/base/files.hpp"
#include "tools/common/program.hpp"

namespace llk {
namespace {

namespace fs = std::filesystem;

/// Gives 0, or the `errno` of the failure.
int write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return errno;
    if (written > 0) bytes.remove_prefix(written);
  }
  return 0;
}

/// Opens `path` with further `flags`, and writes it. Gives 0, or the `errno` of the failure.
int write_path(const fs::path& path, int flags, std::string_view bytes) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666);
  if (descriptor < 0) return errno;
  const int failure = write_all(descriptor, bytes);
  return close(descriptor) != 0 && failure == 0 ? errno : failure;
}

bool is_writable(const fs::path& path) {
  return faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0;
}

/// An output, and how it is going to be written.
struct Destination {
  enum class Method : std::uint8_t { stream, rename, in_place };
  const OutputFile* file;
  Method method;
  /// The path with links followed.
  fs::path target;
  /// The status of the file that is there now, if there is one.
  std::optional<struct stat> old;
};

Destination examine_new_file(const OutputFile& file) {
  std::error_code ignored;
  if (fs::is_symlink(file.path, ignored))
    cannot_write("through the dangling link " + file.path, ENOENT);
  const fs::path target = fs::absolute(file.path);
  if (!is_writable(target.parent_path())) cannot_write(file.path);
  return {&file, Destination::Method::rename, target};
}

Destination examine(const OutputFile& file) {
  if (descriptor_named_by(file.path)) return {&file, Destination::Method::stream};
  struct stat old {};
  if (stat(file.path.c_str(), &old) != 0) {
    if (errno != ENOENT) cannot_write(file.path);
    return examine_new_file(file);
  }
  if (S_ISDIR(old.st_mode)) cannot_write(file.path, EISDIR);
  if (!is_writable(file.path)) cannot_write(file.path);
  if (!S_ISREG(old.st_mode)) return {&file, Destination::Method::stream};

  const fs::path target = fs::canonical(file.path);
  struct stat folder {};
  // A rename would cut the file off from its other names, and would make it ours.
  const bool is_only_ours = old.st_nlink == 1 && old.st_uid == geteuid() && old.st_gid == getegid();
  // A file on another device than its folder is a mount point, as containers make them.
  const bool is_on_folders_device =
      stat(target.parent_path().c_str(), &folder) == 0 && folder.st_dev == old.st_dev;
  const bool can_rename = is_only_ours && is_on_folders_device && is_writable(target.parent_path());
  const auto method = can_rename ? Destination::Method::rename : Destination::Method::in_place;
  return {&file, method, target, old};
}

void write_to_stream(const OutputFile& file) {
  const std::optional<int> descriptor = descriptor_named_by(file.path);
  const int failure =
      descriptor ? write_all(*descriptor, file.bytes) : write_path(file.path, 0, file.bytes);
  if (failure != 0) cannot_write(file.path == "-" ? "the output" : file.path, failure);
}

/// While it lives, the signals that ask a program to stop must wait.
class HeldSignals {
 public:
  HeldSignals() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : signals) sigaddset(&held, signal);
    sigprocmask(SIG_BLOCK, &held, &before_);
  }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals() { sigprocmask(SIG_SETMASK, &before_, nullptr); }

  /// Whether a signal is waiting that will end the program as soon as it is let through.
  bool will_stop() const {
    sigset_t pending;
    sigpending(&pending);
    return std::ranges::any_of(signals, [&](int signal) {
      struct sigaction action {};
      sigaction(signal, nullptr, &action);
      return sigismember(&pending, signal) == 1 && sigismember(&before_, signal) == 0 &&
             action.sa_handler == SIG_DFL;
    });
  }

 private:
  static constexpr int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
  sigset_t before_{};
};

/// Changes to files, which are undone unless `commit` is reached.
class Transaction {
 public:
  Transaction() = default;
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;
  ~Transaction() {
    for (const Draft& draft : drafts_) unlink(draft.path.c_str());
    for (const auto& [path, bytes] : old_contents_) write_path(path, O_TRUNC, bytes);
  }

  void write_draft(const Destination& destination) {
    const std::string name =
        ".llk-" + std::to_string(getpid()) + '-' + std::to_string(drafts_.size());
    const fs::path path = destination.target.parent_path() / name;
    drafts_.push_back({path, &destination});
    // The name has our process id in it, so such a file can only be left from a killed run.
    unlink(path.c_str());
    const int failure = write_path(path, O_CREAT | O_EXCL, destination.file->bytes);
    if (failure != 0) cannot_write(destination.file->path, failure);
    if (destination.old) chmod(path.c_str(), destination.old->st_mode & 0777);
  }

  void overwrite(const Destination& destination) {
    if (faccessat(AT_FDCWD, destination.target.c_str(), R_OK, AT_EACCESS) == 0) {
      old_contents_.emplace_back(destination.target, read_file(destination.target, UINT64_MAX));
    }
    const int failure = write_path(destination.target, O_TRUNC, destination.file->bytes);
    if (failure != 0) cannot_write(destination.file->path, failure);
  }

  void commit() {
    for (const Draft& draft : drafts_) {
      if (std::rename(draft.path.c_str(), draft.destination->target.c_str()) == 0) continue;
      if (errno != EBUSY) cannot_write(draft.destination->file->path);
      // It is a mount point after all, on the same device.
      overwrite(*draft.destination);
    }
    old_contents_.clear();
  }

 private:
  struct Draft {
    fs::path path;
    const Destination* destination;
  };
  std::vector<Draft> drafts_;
  std::vector<std::pair<fs::path, std::string>> old_contents_;
};

}  // namespace

std::optional<int> descriptor_named_by(const std::string& path) {
  if (path == "-") return STDOUT_FILENO;
  constexpr int most_links = 40;
  std::error_code error;
  const fs::path descriptors = fs::canonical("/dev/fd", error);
  fs::path link = error || path.empty() ? fs::path() : fs::absolute(path);
  for (int links = 0; links < most_links && fs::is_symlink(link, error); ++links) {
    if (fs::canonical(link.parent_path(), error) == descriptors) {
      const std::string name = link.filename();
      int descriptor = 0;
      std::from_chars(name.data(), name.data() + name.size(), descriptor);
      return descriptor;
    }
    link = link.parent_path() / fs::read_symlink(link, error);
  }
  return std::nullopt;
}

void write_files(const std::vector<OutputFile>& files) {
  std::vector<Destination> destinations;
  destinations.reserve(files.size());
  for (const OutputFile& file : files) destinations.push_back(examine(file));

  flush_output();
  for (const Destination& each : destinations) {
    if (each.method == Destination::Method::stream) write_to_stream(*each.file);
  }

  const HeldSignals signals;
  Transaction transaction;
  for (const Destination& each : destinations) {
    if (each.method == Destination::Method::rename) transaction.write_draft(each);
  }
  for (const Destination& each : destinations) {
    if (each.method == Destination::Method::in_place) transaction.overwrite(each);
  }
  if (!signals.will_stop()) transaction.commit();
}

}  // namespace llk
