// Which files were handed in.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace ctchain::mark {

/// The files among `paths`, and those in its folders at any depth, in the order of their names.
/// A folder's hidden files are passed over, and so are the teacher's `own`. A folder in it that has
/// no files stands for itself, so that its student has a row. Throws InputError if a path does not
/// exist, or nothing is found.
std::vector<std::string> findSubmissions(std::span<const std::string> paths,
                                         std::span<const std::string> own);

/// Throws InputError, saying why, if that is such a folder.
void requireFile(const std::string& submission);

}  // namespace ctchain::mark
