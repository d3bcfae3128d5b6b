#include "anchorsim/framework/tables/workbook.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <pugixml.hpp>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/tables/cell_style.hpp"
#include "anchorsim/framework/tables/csv_writer.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

constexpr std::size_t max_unpacked_bytes = std::size_t{256} << 20U;
constexpr std::size_t max_sheet_rows = 1'048'576;
constexpr std::string_view compound_file_mark = "\xD0\xCF\x11\xE0";

/// Writers differ in the prefixes that they give the standard's namespaces.
bool has_local_name(std::string_view name, std::string_view wanted) {
  return name.substr(name.find(':') + 1) == wanted;
}

std::vector<pugi::xml_node> elements_in(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node child : parent) {
    if (has_local_name(child.name(), name)) found.push_back(child);
  }
  return found;
}

pugi::xml_node element_in(pugi::xml_node parent, std::string_view name) {
  return parent.find_child(
      [&](pugi::xml_node child) { return has_local_name(child.name(), name); });
}

/// The text of a string, which may come in runs of different fonts.
std::string rich_text(pugi::xml_node item) {
  std::string text = element_in(item, "t").child_value();
  for (const pugi::xml_node run : elements_in(item, "r"))
    text += element_in(run, "t").child_value();
  return text;
}

/// The zip file round a workbook's XML parts.
class Archive {
 public:
  Archive(const std::string& bytes, std::string name) : name_(std::move(name)) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    if (source != nullptr) zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (zip_) return;
    zip_source_free(source);
    fail("is a damaged workbook");
  }

  /// An empty document if there is no such part.
  pugi::xml_document part(const std::string& path) {
    pugi::xml_document document;
    zip_stat_t stated{};
    if (zip_stat(zip_.get(), path.c_str(), ZIP_FL_NOCASE, &stated) != 0) return document;
    spend(stated.size);
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen_index(zip_.get(), stated.index, 0), zip_fclose);
    // Asking for a byte more reaches the checksum, and shows a size that was understated.
    std::string xml(stated.size + 1, '\0');
    const bool whole = file && zip_fread(file.get(), xml.data(), xml.size()) ==
                                   static_cast<zip_int64_t>(stated.size);
    constexpr unsigned options =
        pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata;
    if (!whole || !document.load_buffer(xml.data(), stated.size, options)) {
      fail(fmt::format("is a damaged workbook: its part {} cannot be read", in_quotes(path)));
    }
    return document;
  }

  /// Counts memory that the workbook unfolds into.
  void spend(std::size_t bytes) {
    if (bytes > left_) {
      fail(fmt::format("unpacks to more than the limit of {} MB; save the sheet as CSV",
                       max_unpacked_bytes >> 20U));
    }
    left_ -= bytes;
  }

  [[noreturn]] void fail(std::string_view message) const { fail_at(name_, 0, message); }

 private:
  std::string name_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> zip_{nullptr, zip_discard};
  std::size_t left_ = max_unpacked_bytes;
};

/// The parts that the part at `path` refers to, both by id and by kind, such as "styles".
std::map<std::string, std::string> relations_of(Archive& archive,
                                                const std::filesystem::path& path) {
  const std::filesystem::path folder = path.parent_path();
  const pugi::xml_document list = archive.part(folder / "_rels" / path.filename().concat(".rels"));
  std::map<std::string, std::string> parts;
  for (const pugi::xml_node relation : list.document_element()) {
    const std::string_view type = relation.attribute("Type").value();
    const std::string target =
        (folder / relation.attribute("Target").value()).lexically_normal().relative_path();
    parts.emplace(relation.attribute("Id").value(), target);
    parts.emplace(type.substr(type.rfind('/') + 1), target);
  }
  return parts;
}

/// What the sheets of a workbook share.
class CellReader {
 public:
  CellReader(Archive& archive, std::map<std::string, std::string>& parts, bool days_from_1904)
      : archive_(archive), days_from_1904_(days_from_1904) {
    const pugi::xml_document strings = archive.part(parts["sharedStrings"]);
    for (const pugi::xml_node item : elements_in(strings.document_element(), "si")) {
      strings_.push_back(rich_text(item));
    }
    const pugi::xml_document styles = archive.part(parts["styles"]);
    std::map<int, CellStyle> custom;
    for (const pugi::xml_node format : element_in(styles.document_element(), "numFmts")) {
      custom[format.attribute("numFmtId").as_int()] =
          CellStyle::of(format.attribute("formatCode").value());
    }
    for (const pugi::xml_node style :
         elements_in(element_in(styles.document_element(), "cellXfs"), "xf")) {
      const int id = style.attribute("numFmtId").as_int();
      styles_.push_back(custom.contains(id) ? custom[id] : CellStyle::built_in(id));
    }
  }

  std::string csv_of(const std::string& part) {
    const pugi::xml_document sheet = archive_.part(part);
    if (!sheet.document_element()) archive_.fail("is a damaged workbook: a sheet is missing");
    std::vector<std::vector<std::string>> rows;
    std::size_t width = 0;
    for (const pugi::xml_node row :
         elements_in(element_in(sheet.document_element(), "sheetData"), "row")) {
      const std::size_t number = row.attribute("r").as_ullong(rows.size() + 1);
      if (number <= rows.size() || number > max_sheet_rows)
        archive_.fail("is a damaged workbook: its rows are out of order");
      archive_.spend(number - rows.size());
      rows.resize(number);
      rows.back() = cells_of(row);
      width = std::max(width, rows.back().size());
    }
    CsvWriter csv;
    for (std::vector<std::string>& cells : rows) {
      // A note to the right of the last heading is no fault in a sheet, so all rows are as wide.
      if (!cells.empty()) archive_.spend(width);
      for (std::size_t i = 0; !cells.empty() && i < width; ++i)
        csv.text(i < cells.size() ? cells[i] : "");
      csv.end_row();
    }
    return std::move(csv).finish();
  }

 private:
  std::vector<std::string> cells_of(pugi::xml_node row) {
    std::vector<std::string> cells;
    std::size_t column = 0;
    for (const pugi::xml_node cell : elements_in(row, "c")) {
      std::size_t stated = 0;
      for (const char letter : std::string_view(cell.attribute("r").value()).substr(0, 4)) {
        if (letter >= 'A' && letter <= 'Z')
          stated = stated * 26 + static_cast<std::size_t>(letter - 'A' + 1);
      }
      column = stated != 0 ? stated : column + 1;
      if (column > Rows::max_cells)
        archive_.fail("is a damaged workbook: a cell is beyond the last column");
      std::string text(trimmed(text_of(cell)));
      if (text.empty()) continue;
      std::replace_if(
          text.begin(), text.end(), [](char c) { return c == '\n' || c == '\r'; }, ' ');
      const std::size_t added = column - std::min(column, cells.size());
      archive_.spend(text.size() + added * sizeof(std::string));
      cells.resize(cells.size() + added);
      cells[column - 1] = std::move(text);
    }
    return cells;
  }

  std::string text_of(pugi::xml_node cell) const {
    const std::string_view type = cell.attribute("t").as_string("n");
    const std::string_view stored = element_in(cell, "v").child_value();
    if (type == "inlineStr") return rich_text(element_in(cell, "is"));
    // A script wrote the formula, and no spreadsheet has worked it out.
    if (stored.empty()) return type == "n" && element_in(cell, "f") ? "#NOT CALCULATED" : "";
    if (type == "s") {
      const auto index = static_cast<std::size_t>(parse_integer(stored).value_or(-1));
      if (index >= strings_.size())
        archive_.fail("is a damaged workbook: a cell's text is missing");
      return strings_[index];
    }
    if (type != "n") return std::string(stored);
    const std::size_t style = cell.attribute("s").as_uint();
    return (style < styles_.size() ? styles_[style] : CellStyle()).show(stored, days_from_1904_);
  }

  Archive& archive_;
  bool days_from_1904_;
  std::vector<std::string> strings_;
  std::vector<CellStyle> styles_;
};

}  // namespace

bool is_workbook(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with(compound_file_mark);
}

std::vector<Sheet> read_workbook(const std::string& bytes, const std::string& name,
                                 const std::string& only) {
  if (bytes.starts_with(compound_file_mark)) {
    fail_at(name, 0, "is an old or password-protected workbook; save it as .xlsx or CSV");
  }
  Archive archive(bytes, name);
  const std::string main_part = relations_of(archive, "")["officeDocument"];
  const pugi::xml_document document = archive.part(main_part);
  const pugi::xml_node book = document.document_element();
  if (!has_local_name(book.name(), "workbook")) {
    archive.fail("is a zip file but not an .xlsx workbook; save the table as .xlsx or CSV");
  }
  std::map<std::string, std::string> parts = relations_of(archive, main_part);
  CellReader reader(archive, parts, element_in(book, "workbookPr").attribute("date1904").as_bool());

  std::vector<Sheet> sheets;
  std::vector<std::string> titles;
  for (const pugi::xml_node sheet : elements_in(element_in(book, "sheets"), "sheet")) {
    const std::string& title = titles.emplace_back(sheet.attribute("name").value());
    const bool visible =
        std::string_view(sheet.attribute("state").as_string("visible")) == "visible";
    if (only.empty() ? !visible : lower_case(title) != lower_case(only)) continue;
    const pugi::xml_attribute id =
        sheet.find_attribute([](pugi::xml_attribute a) { return has_local_name(a.name(), "id"); });
    const std::string place = fmt::format("{}[{}]", name, title);
    sheets.push_back({place, std::make_shared<const std::string>(
                                 decode_text(reader.csv_of(parts[id.value()]), place))});
  }
  if (sheets.empty()) {
    archive.fail(only.empty() ? "has no visible sheet"
                              : "has no sheet " + in_quotes(only) + did_you_mean(only, titles));
  }
  return sheets;
}

}  // namespace anchorsim
