#include "anchorsim/framework/files/text.hpp"

#include "anchorsim/framework/files/output_file.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"
#include "support/refusal.hpp"

namespace anchorsim::test {

using std::string_literals::operator""s;

TEST_CASE("every usual encoding and line ending decodes to the same text") {
  const std::string bytes =
      GENERATE("K\xC3\xBChl \xE2\x82\xAC\n2\n"s, "\xEF\xBB\xBFK\xC3\xBChl \xE2\x82\xAC\r\n2\r\n"s,
               "Kühl €\r2\r"s, "Kühl €\r\r\n2\r\r\n\x1A"s,
               "\xFF\xFEK\0\xFC\0h\0l\0 \0\xAC\x20\n\0\x32\0\n\0"s,
               "\xFE\xFF\0K\0\xFC\0h\0l\0 \x20\xAC\0\n\0\x32\0\n"s);
  CHECK(decode_text(bytes, "f") == "Kühl €\n2\n");
}

TEST_CASE("XML is decoded as it declares") {
  CHECK(
      decode_text("<?xml version='1.0' encoding='GBK'?>\xC8\xEB\xBF\xE2", "f").ends_with(">入库"));
  CHECK_THAT(refusal_of([] { decode_text("<?xml version='1.0' encoding='nonesuch'?>", "f"); }),
             ContainsSubstring(R"(f: the encoding "nonesuch" is not known)"));
}

TEST_CASE("other bytes are never guessed at, and a byte-order mark wins over the encoding given") {
  CHECK(is_garbled(decode_text("K\xFChl", "f")));
  CHECK(is_garbled(decode_text("\x81!", "f", "gbk")));
  CHECK(decode_text("K\xFChl \x80", "f", "windows-1252") == "Kühl €");
  CHECK(decode_text("\xD1\xEA\xEB\xE0\xE4", "f", "cp1251") == "Склад");
  CHECK(decode_text("\uFEFFKühl", "f", "windows-1252") == "Kühl");
}

TEST_CASE("what is not a text file of a sound size is refused by name") {
  const Scratch scratch;
  CHECK_THAT(refusal_of([] { decode_text("\x89PNG\r\n\x1A\n\0\0\0\rIHDR"s, "a.png"); }),
             ContainsSubstring("a.png: is not text: line 3 has a NUL character"));
  CHECK_THAT(refusal_of([&] { read_text(scratch / "none"); }),
             ContainsSubstring("none: cannot be read: No such file"));
  CHECK_THAT(refusal_of([&] { read_text(scratch.path()); }), ContainsSubstring("is a folder"));
  CHECK(refusal_of([] { read_bytes("/dev/zero", 1U << 20U); }) ==
        "/dev/zero: is larger than the limit of 1 MB");
}

TEST_CASE("a number is finite, and the whole of its text") {
  CHECK(parse_number(" +1.5e2 ") == 150.0);
  CHECK(parse_integer("-007") == -7);
  for (const char* text : {"", "1,5", "1.5m", "nan", "inf", "1e999", "0x10", "+-1"}) {
    CHECK_FALSE(parse_number(text));
  }
  CHECK_FALSE(parse_integer("99999999999999999999"));
}

TEST_CASE("an output appears whole or not at all, and replaces another only by force") {
  const Scratch scratch;
  const std::filesystem::path file = scratch.write("out", "old");
  const auto files_there = [&] {
    return std::distance(std::filesystem::directory_iterator(scratch.path()), {});
  };
  CHECK_THAT(refusal_of([&] { write_file(file, "new", false); }), ContainsSubstring("--force"));
  {
    OutputFile abandoned(file, true);
    abandoned.write("half");
    CHECK(contents_of(abandoned.path()) == "half");
  }
  CHECK(contents_of(file) == "old");
  CHECK(files_there() == 1);

  std::filesystem::create_symlink(file, scratch / "link");
  write_file(scratch / "link", "new", true);
  CHECK(contents_of(file) == "new");
  CHECK(files_there() == 2);
  CHECK_THAT(refusal_of([&] { write_file(scratch / "no/folder", "", true); }),
             ContainsSubstring("cannot be written"));
}

TEST_CASE("an output does not replace a file that appeared while it was being written") {
  const Scratch scratch;
  OutputFile output(scratch / "out", false);
  scratch.write("out", "theirs");
  CHECK_THAT(refusal_of([&] { output.commit(); }), ContainsSubstring("already exists"));
  CHECK(contents_of(scratch / "out") == "theirs");
}

}  // namespace anchorsim::test
