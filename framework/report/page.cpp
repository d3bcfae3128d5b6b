#include "anchorsim/framework/report/page.hpp"

#include <zlib.h>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <filesystem>
#include <fstream>
#include <stdexcept>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/report/report.hpp"
#include "anchorsim/framework/report/shell.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace report {
namespace {

std::string deflated(std::string_view text) {
  uLongf size = compressBound(text.size());
  std::string packed(size, '\0');
  if (compress(reinterpret_cast<Bytef*>(packed.data()), &size,
               reinterpret_cast<const Bytef*>(text.data()), text.size()) != Z_OK) {
    throw std::runtime_error("cannot compress the report");
  }
  packed.resize(size);
  return packed;
}

/// A note may begin "/home/me/site.xml: ", and a report that is mailed should not say where.
std::string without_folders(const std::string& note) {
  const std::size_t colon = note.find(": ");
  if (!note.starts_with('/') || colon == std::string::npos) return note;
  return note.substr(note.rfind('/', colon) + 1);
}

}  // namespace

std::string base64(std::string_view bytes) {
  using namespace boost::archive::iterators;
  using Digits = base64_from_binary<transform_width<const char*, 6, 8>>;
  return {Digits(bytes.data()), Digits(bytes.data() + bytes.size())};
}

std::string page(std::string_view kind, const std::string& file,
                 const std::vector<std::string>& notes, Json data) {
  data["kind"] = kind;
  data["title"] = std::filesystem::path(file).filename().string();
  data["notes"] = column(
      notes, [](const std::string& note) { return without_folders(Message(note).spelled()); });
  data["version"] = ANCHORSIM_VERSION;
  // As base64, no text of the user's can be taken for markup.
  const std::string text = data.dump(-1, ' ', false, Json::error_handler_t::replace);
  // Browsers hold no text above 512 MB.
  if (text.size() > 400'000'000)
    fail_at(file, 0, "is too large for a report: its data exceed 400 MB");
  return std::string(before_data).append(base64(deflated(text))).append(after_data);
}

}  // namespace report

bool is_report(const std::filesystem::path& file) {
  std::error_code absent;
  if (!std::filesystem::is_regular_file(file, absent)) return false;
  std::string head(256, '\0');
  std::ifstream(file).read(head.data(), std::ssize(head));
  return head.find(R"(<meta name="generator" content="anchorsim">)") != std::string::npos;
}

}  // namespace anchorsim
