#include "anchorsim/framework/store/study_database.hpp"

#include <fmt/core.h>

#include <utility>

#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

// Variants, replications and runs count from 1 here, as users see them. The table `run` has a
// further column for each figure, which takes the place of the braces.
constexpr std::string_view study_schema = R"(
CREATE TABLE header(program TEXT NOT NULL, scenario TEXT NOT NULL, replications INTEGER NOT NULL,
                    warmup REAL NOT NULL, search INTEGER NOT NULL);
CREATE TABLE file(path TEXT PRIMARY KEY, bytes BLOB NOT NULL);
CREATE TABLE plugin(name TEXT NOT NULL, digest TEXT NOT NULL);
CREATE TABLE override(setting TEXT NOT NULL);
CREATE TABLE target(text TEXT NOT NULL);
CREATE TABLE figure(id INTEGER PRIMARY KEY, name TEXT NOT NULL, unit TEXT NOT NULL);
CREATE TABLE varied(id INTEGER PRIMARY KEY, key TEXT NOT NULL);
CREATE TABLE station(station_set INTEGER NOT NULL, id TEXT NOT NULL);
CREATE TABLE variant(id INTEGER PRIMARY KEY, seed INTEGER NOT NULL, station_set INTEGER);
CREATE TABLE choice(variant INTEGER, varied INTEGER, value TEXT NOT NULL,
                    PRIMARY KEY(variant, varied)) WITHOUT ROWID;
CREATE TABLE run(run INTEGER PRIMARY KEY, variant INTEGER NOT NULL, replication INTEGER NOT NULL,
                 seed INTEGER NOT NULL, status TEXT NOT NULL, reason TEXT{});
CREATE TABLE estimate(variant INTEGER, figure INTEGER, runs INTEGER NOT NULL, mean REAL, low REAL,
                      high REAL, PRIMARY KEY(variant, figure)) WITHOUT ROWID;

CREATE TABLE limiting_station(run INTEGER PRIMARY KEY, id TEXT NOT NULL);

CREATE VIEW settings(variant, key, value) AS
  SELECT variant, key, value FROM choice JOIN varied ON varied.id = choice.varied
  UNION ALL
  SELECT variant.id, substr(setting, 1, instr(setting, '=') - 1),
         substr(setting, instr(setting, '=') + 1) FROM variant, override;
CREATE VIEW runs AS SELECT * FROM run;
CREATE VIEW summary(variant, metric, unit, runs, mean, low, high) AS
  SELECT variant, name, unit, runs, mean, low, high
  FROM estimate JOIN figure ON figure.id = estimate.figure;
)";
constexpr int first_figure_column = 6;

void insert_texts(Database& database, std::string_view sql, const std::vector<std::string>& texts) {
  Statement insert = database.prepare(sql);
  for (const std::string& text : texts) insert.run(text);
}

std::vector<std::string> select_texts(Database& database, std::string_view sql) {
  std::vector<std::string> texts;
  for (Statement row = database.prepare(sql); row.next();) texts.push_back(row.text(0));
  return texts;
}

void write_study_inputs(Database& database, const StudyPlan& plan) {
  database.prepare("INSERT INTO header VALUES(?, ?, ?, ?, ?)")
      .run(plan.program, plan.scenario, plan.replications, plan.warmup, plan.search);
  Statement file = database.prepare("INSERT INTO file VALUES(?, CAST(? AS BLOB))");
  for (const auto& [path, bytes] : plan.files) file.run(path, bytes);
  Statement plugin = database.prepare("INSERT INTO plugin VALUES(?, ?)");
  for (const PluginMark& mark : plan.plugins) plugin.run(mark.name, mark.digest);
  Statement figure = database.prepare("INSERT INTO figure(name, unit) VALUES(?, ?)");
  for (const FigureName& name : plan.figures) figure.run(name.name, name.unit);
  insert_texts(database, "INSERT INTO override VALUES(?)", plan.settings);
  insert_texts(database, "INSERT INTO target VALUES(?)", plan.targets);
  insert_texts(database, "INSERT INTO varied(key) VALUES(?)", plan.keys);
}

void write_study_variants(Database& database, const StudyPlan& plan) {
  Statement station = database.prepare("INSERT INTO station VALUES(?, ?)");
  for (std::size_t set = 0; set < plan.station_sets.size(); ++set) {
    for (const std::string& id : plan.station_sets[set]) station.run(set, id);
  }
  Statement variant = database.prepare("INSERT INTO variant VALUES(?, ?, ?)");
  Statement choice = database.prepare("INSERT INTO choice VALUES(?, ?, ?)");
  for (std::size_t i = 0; i < plan.variants.size(); ++i) {
    variant.run(i + 1, plan.variants[i].seed, plan.variants[i].stations);
    for (std::size_t key = 0; key < plan.keys.size(); ++key) {
      choice.run(i + 1, key + 1, plan.variants[i].values[key]);
    }
  }
}

void read_study_variants(Database& database, StudyPlan& plan) {
  for (Statement row = database.prepare("SELECT * FROM station ORDER BY rowid"); row.next();) {
    const std::size_t set = row.integer(0);
    if (set == plan.station_sets.size()) plan.station_sets.emplace_back();
    if (set >= plan.station_sets.size()) database.damaged("a set of stations is missing");
    plan.station_sets[set].push_back(row.text(1));
  }
  Statement choice = database.prepare("SELECT value FROM choice WHERE variant = ? ORDER BY varied");
  for (Statement row = database.prepare("SELECT * FROM variant ORDER BY id"); row.next();) {
    Variant variant{.seed = static_cast<std::uint64_t>(row.integer(1))};
    if (!row.is_null(2)) variant.stations = row.integer(2);
    for (choice.with(plan.variants.size() + 1); choice.next();) {
      variant.values.push_back(choice.text(0));
    }
    if (variant.values.size() != plan.keys.size() || variant.stations >= plan.station_sets.size()) {
      database.damaged("a variant is incomplete");
    }
    plan.variants.push_back(std::move(variant));
  }
}

/// The encoding that a study of format 1 guessed for a file. Nothing for a picture, a workbook, or
/// text that is read today as it was then.
std::optional<std::string> encoding_in_format_1(const std::string& path, const std::string& bytes) {
  if (bytes.size() >= 4 && (bytes[0] == 0) != (bytes[1] == 0) &&
      (bytes[0] == 0) == (bytes[2] == 0) && (bytes[1] == 0) == (bytes[3] == 0)) {
    return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
  }
  if (bytes.find('\0') != std::string::npos) return std::nullopt;
  try {
    if (!is_garbled(decode_text(bytes, path))) return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;  // The run that needs the file tells why.
  }
  return "windows-1252";
}

void migrate_from_format_1(StudyPlan& plan) {
  plan.times_at_face_value = true;
  for (auto& [path, bytes] : plan.files) {
    if (const std::optional<std::string> encoding = encoding_in_format_1(path, bytes))
      bytes = "\uFEFF" + decode_text(bytes, path, *encoding);
  }
}

}  // namespace

void StudyDatabase::create(const std::filesystem::path& file, const StudyPlan& plan, bool force) {
  std::string columns;
  for (const FigureName& figure : plan.figures) {
    columns += ", \"";
    // A class's name is the user's text.
    for (const char letter : figure.name) columns.append(letter == '"' ? 2 : 1, letter);
    columns += "\" REAL";
  }

  OutputFile output(file, force);
  {
    Database database(output.path(), Database::Access::write, file.string());
    database.execute("PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF");
    Transaction transaction(database);
    database.execute(fmt::format(study_schema, columns));
    write_study_inputs(database, plan);
    write_study_variants(database, plan);
    database.stamp(study_format);
    transaction.commit();
  }
  output.commit();
}

StudyDatabase::StudyDatabase(const std::filesystem::path& file, Database::Access access)
    : StudyDatabase(Database(file, access)) {}

StudyDatabase::StudyDatabase(Database database) : database_(std::move(database)) {
  database_.require(study_format);
}

StudyPlan StudyDatabase::plan() {
  Statement header = database_.prepare("SELECT * FROM header");
  if (!header.next()) database_.damaged("it has no header");
  StudyPlan plan{.program = header.text(0),
                 .scenario = header.text(1),
                 .replications = static_cast<std::size_t>(header.integer(2)),
                 .warmup = header.real(3),
                 .search = header.integer(4) != 0};
  for (Statement row = database_.prepare("SELECT path, CAST(bytes AS TEXT) FROM file");
       row.next();) {
    plan.files.emplace(row.text(0), row.text(1));
  }
  for (Statement row = database_.prepare("SELECT * FROM plugin ORDER BY rowid"); row.next();) {
    plan.plugins.push_back({row.text(0), row.text(1)});
  }
  for (Statement row = database_.prepare("SELECT * FROM figure ORDER BY id"); row.next();) {
    plan.figures.push_back({row.text(1), row.text(2)});
  }
  plan.settings = select_texts(database_, "SELECT setting FROM override ORDER BY rowid");
  plan.targets = select_texts(database_, "SELECT text FROM target ORDER BY rowid");
  plan.keys = select_texts(database_, "SELECT key FROM varied ORDER BY id");
  read_study_variants(database_, plan);
  if (database_.require(study_format) == 1) migrate_from_format_1(plan);
  if (plan.variants.empty() || plan.replications == 0 ||
      plan.replications > StudyPlan::max_runs / plan.variants.size()) {
    database_.damaged("it has no runs, or too many");
  }
  return plan;
}

RunRecords StudyDatabase::records(const StudyPlan& plan) {
  Statement row = database_.prepare("SELECT * FROM run");
  if (row.columns() != first_figure_column + static_cast<int>(plan.figures.size())) {
    database_.damaged("its runs do not have its metrics");
  }
  RunRecords records;
  while (row.next()) {
    const RunIndex run = static_cast<RunIndex>(row.integer(0)) - 1;
    const std::optional<RunStatus> status = run_status_named(row.text(4));
    if (!status || run >= plan.runs()) database_.damaged("it has a run that was not planned");
    RunRecord& record = records[run];
    record.status = status.value_or(RunStatus::failed);
    if (record.status != RunStatus::ok) {
      record.reason = row.text(5);
      continue;
    }
    for (int column = first_figure_column; column < row.columns(); ++column) {
      record.figures.push_back(row.optional_real(column));
    }
  }
  // A study from before there was this table opens without it, and cannot be added to.
  if (!database_
           .prepare(
               "SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = 'limiting_station'")
           .next())
    return records;
  for (Statement station = database_.prepare("SELECT run, id FROM limiting_station");
       station.next();) {
    const auto record = records.find(static_cast<RunIndex>(station.integer(0)) - 1);
    if (record != records.end()) record->second.limiting_station = station.text(1);
  }
  return records;
}

void StudyDatabase::reopen(const StudyPlan& plan) {
  Transaction transaction(database_);
  database_.prepare("UPDATE header SET replications = ?").run(plan.replications);
  database_.execute(
      "DELETE FROM target; DELETE FROM estimate;"
      "DELETE FROM run WHERE status IN ('failed', 'crashed')");
  insert_texts(database_, "INSERT INTO target VALUES(?)", plan.targets);
  transaction.commit();
}

void StudyDatabase::add(const StudyPlan& plan, const RunRecords& records) {
  std::string sql = "INSERT INTO run VALUES(?, ?, ?, ?, ?, ?";
  for (std::size_t i = 0; i < plan.figures.size(); ++i) sql += ", ?";
  Transaction transaction(database_);
  Statement insert = database_.prepare(sql + ')');
  for (const auto& [run, record] : records) {
    const bool ok = record.status == RunStatus::ok;
    insert.with(run + 1, plan.variant_of(run) + 1, plan.replication_of(run) + 1, plan.seed_of(run),
                name_of(record.status), ok ? std::nullopt : std::optional(record.reason));
    for (std::size_t i = 0; i < plan.figures.size(); ++i) {
      insert.bind(first_figure_column + static_cast<int>(i), ok ? record.figures[i] : std::nullopt);
    }
    insert.next();
    if (!record.limiting_station.empty())
      database_.prepare("INSERT INTO limiting_station VALUES(?, ?)")
          .run(run + 1, record.limiting_station);
  }
  transaction.commit();
}

void StudyDatabase::set_summary(const std::vector<SummaryRow>& rows) {
  Transaction transaction(database_);
  Statement insert = database_.prepare("INSERT OR REPLACE INTO estimate VALUES(?, ?, ?, ?, ?, ?)");
  for (const SummaryRow& row : rows) {
    insert.run(row.variant + 1, row.figure + 1, row.runs, row.mean, row.low, row.high);
  }
  transaction.commit();
}

}  // namespace anchorsim
