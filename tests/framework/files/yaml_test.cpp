#include "anchorsim/framework/files/yaml.hpp"

#include <fmt/core.h>

#include "support/catch.hpp"
#include "support/refusal.hpp"

namespace anchorsim::test {
namespace {

std::string yaml_refusal(const std::string& text) {
  return refusal_of([&] { Yaml::parse(text, "f"); });
}

}  // namespace

TEST_CASE("YAML and JSON give the same values, each with its line") {
  const std::string text = GENERATE("# A comment\nid: '007'\nat:\n  - 1.50\n  - x\n",
                                    "{\n\t\"id\": \"007\",\n\t\"at\": [\n1.50\n,\"x\"]}");
  const Yaml document = Yaml::parse(text, "f");
  CHECK(document["id"].text() == "007");
  CHECK(document["at"].items()[0].text() == "1.50");
  CHECK(document["at"].items()[0].line() == 4);
  CHECK(refusal_of([&] { document["at"].items()[1].number(); }) ==
        R"(f:5: "at" must be a finite number, not "x")");
  CHECK(refusal_of([&] { document["at"].text(); }) ==
        R"(f:3: "at" must be a single value, not a list)");
  CHECK_FALSE(document["none"]["deeper"]);
}

TEST_CASE("aliases and merge keys are expanded") {
  const Yaml document = Yaml::parse("a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}\nc: *a", "f");
  CHECK(document.dump() == R"({a: {x: 1, "y": 2}, b: {"y": 3, x: 1}, c: {x: 1, "y": 2}})");
}

TEST_CASE("any text is written so that it reads back") {
  const std::string text =
      GENERATE("", "null", "~", " a ", "a: b", "\"\\", "a\n\tb", "#", "*a", "货架", "1e3", "-");
  CHECK(Yaml::parse("[" + yaml_text(text) + ", x]", "f").items()[0].text() == text);
  CHECK(Yaml::parse(Yaml().with("k", Yaml().with_text(text)).dump(), "f")["k"].text() == text);
}

TEST_CASE("a document that could be misread is refused") {
  CHECK(yaml_refusal("a: 1\nb: 2\na: 3") == R"(f:3: the key "a" is given twice)");
  CHECK(yaml_refusal("{\"a\": 1,\n\"a\": 3}") == R"(f:2: the key "a" is given twice)");
  CHECK_THAT(yaml_refusal("a: 1\n---\nb: 2"), ContainsSubstring("f:3: a second document"));
  CHECK_THAT(yaml_refusal("a: [1, 2\nb: 3"), ContainsSubstring("not valid YAML"));
  CHECK_THAT(yaml_refusal(","), ContainsSubstring("not valid YAML"));
  CHECK_THAT(yaml_refusal("a: &a [*a]"), ContainsSubstring("inside the value that it names"));
}

TEST_CASE("a syntax error in JSON says JSON") {
  const auto refusal = [](const std::string& text) {
    return refusal_of([&] { Yaml::parse(text, "f.json"); });
  };
  CHECK(refusal("{\"a\": 1,\n\"b\": [2}") ==
        "f.json:2: not valid JSON: unexpected '}'; expected ']'");
  CHECK_THAT(refusal("{\"a\": 1\n\"b\": 2}"), ContainsSubstring("f.json:2: not valid JSON"));
  CHECK_THAT(refusal("{\"a\": 1,5}"), ContainsSubstring("f.json:1: not valid JSON"));
  CHECK_THAT(refusal("{\"a\": , \"b\": 1}"), ContainsSubstring("f.json:1: not valid JSON"));
  CHECK_THAT(yaml_refusal("{\"a\": [1"),
             ContainsSubstring("not valid JSON: unexpected end of input"));
  CHECK(Yaml::parse("{\"a\": 1, \"b\": null,}", "f.json")["a"].text() == "1");
}

TEST_CASE("a no-break space where YAML or JSON needs a plain one is named") {
  const std::string text =
      GENERATE("a: 1\nb:\u00A02\n", "a: 1\nb:\u00A02\nc: 3\n", "a:\n\u00A0\u00A0b: 2\n",
               "a: 1\nb\u00A0: 2\n", "a:\n  -\u00A0x\n", "a: 1\nb: {c:\u00A02}\n",
               "a: 1\nb: 2\u00A0# two\n", "{\"a\": 1,\n\u00A0\"b\": 2}");
  CAPTURE(text);
  CHECK_THAT(yaml_refusal(text),
             ContainsSubstring("a no-break space (U+00A0)") &&
                 (ContainsSubstring("f:2: ") || ContainsSubstring("on line 2")));
}

TEST_CASE("a no-break space in a name or a comment is kept, and shows in a message") {
  const Yaml document = Yaml::parse("# a:\u00A0b\na: Dock\u00A01\nb: 'c:\u00A0d'\n", "f");
  CHECK(document["b"].text() == "c:\u00A0d");
  CHECK_THAT(refusal_of([&] { document["a"].number(); }),
             ContainsSubstring("Dock<no-break space>1"));
}

TEST_CASE("a document past the limits of nesting or alias expansion is refused") {
  CHECK(yaml_refusal(std::string(64, '[') + std::string(64, ']')) == "accepted");
  CHECK_THAT(yaml_refusal(std::string(100'000, '[')), ContainsSubstring("nested more than 64"));
  CHECK_THAT(yaml_refusal("a: " + std::string(100'000, '[')),
             ContainsSubstring("nested more than 64"));
  CHECK_THAT(yaml_refusal("[" + std::string(1'100'000, ',')),
             ContainsSubstring("one pair of brackets"));
  std::string doubling = "a0: &a0 [x, x]\n";
  for (int i = 1; i < 40; ++i) doubling += fmt::format("a{0}: &a{0} [*a{1}, *a{1}]\n", i, i - 1);
  CHECK_THAT(yaml_refusal(doubling), ContainsSubstring("aliases expand to over 1000000 values"));
}

}  // namespace anchorsim::test
