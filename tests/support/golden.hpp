#pragma once

#include <string>
#include <vector>

namespace llk::test {

/// The files of a folder of the checkout that have that extension, in order.
std::vector<std::string> files_in(const std::string& folder, const std::string& extension);

/// What the file holds. With LLK_REFRESH set, `actual` is written to it first.
std::string golden(const std::string& path, const std::string& actual);

/// Runs the commands of a transcript in one empty folder, and gives it with what they really print.
/// A command is a line that starts with "$ ", and the lines after it that start with "> ". What it
/// prints follows it, and then "[exit N]" unless N is 0. Lines that start with "# " are comments.
/// In Markdown, only blocks marked `console` count.
std::string rerun_transcript(const std::string& path);

}  // namespace llk::test
