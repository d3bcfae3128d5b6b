#include "anchorsim/framework/tables/workbook.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <pugixml.hpp>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/tables/cell_style.hpp"
#include "anchorsim/framework/tables/workbook_cells.hpp"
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
  std::string text = without_escapes(element_in(item, "t").child_value());
  for (const pugi::xml_node run : elements_in(item, "r"))
    text += without_escapes(element_in(run, "t").child_value());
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
  CellReader(Archive& archive, std::map<std::string, std::string>& parts, pugi::xml_node book)
      : archive_(archive),
        days_from_1904_(element_in(book, "workbookPr").attribute("date1904").as_bool()),
        asks_to_calculate_(element_in(book, "calcPr").attribute("fullCalcOnLoad").as_bool()) {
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

  SheetCells sheet_in(const std::string& part) {
    const pugi::xml_document document = archive_.part(part);
    const pugi::xml_node root = document.document_element();
    if (!root) archive_.fail("is a damaged workbook: a sheet is missing");
    day_zero_ = day_zero_of(root);
    SheetCells sheet;
    Placeholders placeholders;
    std::size_t line = 0;
    for (const pugi::xml_node row : elements_in(element_in(root, "sheetData"), "row")) {
      const std::size_t number = row.attribute("r").as_ullong(line + 1);
      if (number <= line || number > max_sheet_rows)
        archive_.fail("is a damaged workbook: its rows are out of order");
      line = number;
      std::vector<Cell> cells = cells_of(row, line, placeholders);
      sheet.width = std::max(sheet.width, cells.size());
      if (!cells.empty()) sheet.rows.push_back({line, std::move(cells)});
    }
    if (asks_to_calculate_) placeholders.mark(sheet);
    for (const pugi::xml_node range : element_in(root, "mergeCells")) {
      fill_merged(sheet, range.attribute("ref").value(),
                  [&](std::size_t bytes) { archive_.spend(bytes); });
    }
    return sheet;
  }

 private:
  /// Writers differ by a day in the date that they give a bare time.
  std::string_view day_zero_of(pugi::xml_node sheet) const {
    if (days_from_1904_) return "1904-01-01";
    const auto has_the_earlier = [](pugi::xml_node node) {
      return std::string_view(node.child_value()).starts_with("1899-12-30");
    };
    return sheet.find_node(has_the_earlier) ? "1899-12-30" : "1899-12-31";
  }

  std::vector<Cell> cells_of(pugi::xml_node row, std::size_t line, Placeholders& placeholders) {
    std::vector<Cell> cells;
    std::size_t column = 0;
    for (const pugi::xml_node element : elements_in(row, "c")) {
      const std::size_t stated = CellReference(element.attribute("r").value()).column;
      column = stated != 0 ? stated : column + 1;
      if (column > Rows::max_cells)
        archive_.fail("is a damaged workbook: a cell is beyond the last column");
      Cell cell = cell_of(element);
      std::ranges::replace_if(
          cell.text, [](unsigned char c) { return c < ' ' && c != '\t'; }, ' ');
      cell.text = std::string(trimmed(cell.text));
      if (!is_utf8(cell.text)) archive_.fail("is a damaged workbook: a cell's text is not UTF-8");
      if (element_in(element, "f")) {
        placeholders.see(line, column, element_in(element, "v").child_value());
      } else if (cell.text.empty()) {
        continue;
      }
      const std::size_t added = column - std::min(column, cells.size());
      archive_.spend(cell.text.size() + cell.bare.size() + added * sizeof(Cell));
      cells.resize(cells.size() + added);
      cells[column - 1] = std::move(cell);
    }
    return cells;
  }

  Cell cell_of(pugi::xml_node cell) const {
    static const CellStyle general;
    const std::size_t style_index = cell.attribute("s").as_uint();
    const CellStyle& style = style_index < styles_.size() ? styles_[style_index] : general;
    const std::string_view type = cell.attribute("t").as_string("n");
    const pugi::xml_node value = element_in(cell, "v");
    const std::string_view stored = value.child_value();
    if (type == "inlineStr") return style.text(rich_text(element_in(cell, "is")));
    if (stored.empty()) {
      // Only a formula for text can have an empty result.
      return element_in(cell, "f") && !(type == "str" && value) ? uncalculated_cell() : Cell();
    }
    if (type == "s") {
      const auto index = static_cast<std::size_t>(parse_integer(stored).value_or(-1));
      if (index >= strings_.size())
        archive_.fail("is a damaged workbook: a cell's text is missing");
      return style.text(strings_[index]);
    }
    if (type == "n") return style.number(stored, days_from_1904_);
    if (type == "d") return {iso_cell_text(stored, day_zero_)};
    if (type == "b") return {stored == "0" || stored == "false" ? "FALSE" : "TRUE"};
    if (type == "e") return {std::string(stored), 0, Cell::Kind::error};
    return style.text(without_escapes(stored));
  }

  Archive& archive_;
  bool days_from_1904_;
  bool asks_to_calculate_;
  std::string_view day_zero_;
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
  CellReader reader(archive, parts, book);

  std::vector<Sheet> sheets;
  std::vector<std::string> titles;
  for (const pugi::xml_node sheet : elements_in(element_in(book, "sheets"), "sheet")) {
    const std::string& title =
        titles.emplace_back(without_escapes(sheet.attribute("name").value()));
    const bool visible =
        std::string_view(sheet.attribute("state").as_string("visible")) == "visible";
    if (only.empty() ? !visible : folded_name(title) != folded_name(only)) continue;
    const pugi::xml_attribute id =
        sheet.find_attribute([](pugi::xml_attribute a) { return has_local_name(a.name(), "id"); });
    const std::string place = fmt::format("{}[{}]", name, title);
    sheets.push_back(
        {place, nullptr, std::make_shared<const SheetCells>(reader.sheet_in(parts[id.value()]))});
  }
  if (sheets.empty()) {
    archive.fail(only.empty() ? "has no visible sheet"
                              : "has no sheet " + in_quotes(only) + did_you_mean(only, titles));
  }
  return sheets;
}

}  // namespace anchorsim
