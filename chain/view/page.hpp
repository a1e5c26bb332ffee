// Joins the files in web/ and one run's data into a page that needs nothing else.
#pragma once

#include <string>
#include <string_view>

namespace ctchain::view {

/// `data` is what pageData gives.
std::string page(std::string_view data);

}  // namespace ctchain::view
