#include "anchorsim/framework/store/database.hpp"

#include "anchorsim/models/error.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace anchorsim::test {

TEST_CASE("values come back as they were bound") {
  Database database = Database::temporary();
  const std::string text("a'\0b", 4);
  Statement query = database.prepare("SELECT ?, ?, ?, ?, ?");
  REQUIRE(query.with(7U, 0.1, text, std::optional<double>(), std::string_view()).next());
  CHECK(query.integer(0) == 7);
  CHECK(query.real(1) == 0.1);
  CHECK(query.text(2) == text);
  CHECK_FALSE(query.optional_real(3));
  CHECK(query.text(4).empty());
  CHECK_THROWS_AS(query.integer(2), InputError);
}

TEST_CASE("a transaction that is not committed is rolled back") {
  const Scratch scratch;
  Database database(scratch / "a.db", Database::Access::write);
  database.execute("CREATE TABLE numbers(n)");
  for (const int number : {1, 2}) {
    Transaction transaction(database);
    database.prepare("INSERT INTO numbers VALUES (?)").run(number);
    if (number == 2) transaction.commit();
  }
  Statement sum = database.prepare("SELECT sum(n) FROM numbers");
  REQUIRE(sum.next());
  CHECK(sum.integer(0) == 2);
}

TEST_CASE("the kind of a database is told from its content") {
  const Scratch scratch;
  Database(scratch / "study", Database::Access::write).stamp(study_format);
  Database(scratch / "other", Database::Access::write).execute("CREATE TABLE t(n)");
  CHECK(database_kind(scratch / "study") == DatabaseKind::study);
  CHECK(database_kind(scratch / "other") == DatabaseKind::foreign);
  CHECK(database_kind(scratch.write("text.db", "vehicle,time")) == DatabaseKind::none);
  CHECK(database_kind(scratch / "missing") == DatabaseKind::none);
}

}  // namespace anchorsim::test
