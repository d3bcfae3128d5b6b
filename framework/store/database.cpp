#include "anchorsim/framework/store/database.hpp"

#include <fmt/core.h>
#include <sqlite3.h>

#include <array>
#include <fstream>
#include <stdexcept>
#include <system_error>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/store/descriptor_files.hpp"

namespace anchorsim {
namespace {

constexpr std::chrono::milliseconds usual_lock_wait(10'000);
constexpr int create_flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE;
constexpr const char* unjournalled =
    "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA secure_delete = OFF;"
    "PRAGMA locking_mode = EXCLUSIVE;";

/// Absolute, as SQLite gives a meaning to names such as ":memory:" and "file:a".
std::string checked_database_path(const std::filesystem::path& file, Database::Access access) {
  std::error_code error;
  const auto status = std::filesystem::status(file, error);
  if (is_directory(status)) fail_at(file.string(), 0, "is a folder, not a database");
  if (exists(status) && !is_regular_file(status)) {
    fail_at(file.string(), 0, "is not an ordinary file, which a database must be");
  }
  if (!exists(status) && (access == Database::Access::read || file.empty())) {
    fail_at(file.string(), 0, "cannot be read: " + error.message());
  }
  return std::filesystem::absolute(file).string();
}

std::int64_t pragma_value(Database& database, std::string_view name) {
  Statement query = database.prepare(fmt::format("PRAGMA {}", name));
  return query.next() ? query.integer(0) : 0;
}

/// A writer that is killed leaves a journal, and nothing can be read until that is rolled back.
/// SQLite does so at the first read, but only through a connection that may write.
void roll_back_for(sqlite3* reader) {
  constexpr const char* first_read = "PRAGMA schema_version";
  const char* const file = sqlite3_db_filename(reader, "main");
  std::error_code absent;
  if (!std::filesystem::exists(sqlite3_filename_journal(file), absent)) return;
  sqlite3_exec(reader, first_read, nullptr, nullptr, nullptr);
  if (sqlite3_extended_errcode(reader) != SQLITE_READONLY_ROLLBACK) return;
  sqlite3* writer = nullptr;
  if (sqlite3_open_v2(file, &writer, SQLITE_OPEN_READWRITE, nullptr) == SQLITE_OK) {
    sqlite3_busy_timeout(writer, static_cast<int>(usual_lock_wait.count()));
    sqlite3_exec(writer, first_read, nullptr, nullptr, nullptr);
  }
  sqlite3_close(writer);  // If it failed, the reader's next statement tells.
}

}  // namespace

DatabaseKind database_kind(const std::filesystem::path& file) {
  constexpr std::string_view magic("SQLite format 3\0", 16);
  constexpr std::size_t id_offset = 68;
  std::error_code error;
  if (!is_regular_file(file, error)) return DatabaseKind::none;
  std::array<char, id_offset + 4> header{};
  std::ifstream(file, std::ios::binary).read(header.data(), header.size());
  if (std::string_view(header.data(), magic.size()) != magic) return DatabaseKind::none;
  std::int64_t id = 0;
  for (std::size_t i = id_offset; i < header.size(); ++i) {
    id = id * 256 + static_cast<unsigned char>(header[i]);
  }
  if (id == run_format.application_id) return DatabaseKind::run;
  return id == study_format.application_id ? DatabaseKind::study : DatabaseKind::foreign;
}

Database::Connection::~Connection() { sqlite3_close_v2(handle); }

void Database::Connection::fail() const {
  const int code = sqlite3_errcode(handle) & 0xff;
  std::string cause = sqlite3_errmsg(handle);
  if (code == SQLITE_NOTADB) fail_at(name, 0, "is not a database, or its header is damaged");
  if (code == SQLITE_BUSY) throw DatabaseLocked(name + ": another program has it locked");
  if (sqlite3_extended_errcode(handle) == SQLITE_READONLY_ROLLBACK) {
    fail_at(name, 0,
            "a write to it was cut short, and undoing that needs leave to write; use a copy of it "
            "and of its -journal file");
  }
  // Our queries are sound, so one that cannot be run on a file means that a table is missing.
  if (code == SQLITE_CORRUPT || (code == SQLITE_ERROR && !writing)) damaged(cause);
  const int detail = sqlite3_extended_errcode(handle);
  int number = sqlite3_system_errno(handle);
  // After a commit that failed, only the file itself remembers why.
  if (number == 0 && code == SQLITE_IOERR)
    sqlite3_file_control(handle, "main", SQLITE_FCNTL_LAST_ERRNO, &number);
  if (number != 0 && (code == SQLITE_IOERR || code == SQLITE_CANTOPEN)) {
    cause = std::generic_category().message(number);
  } else if (detail == SQLITE_IOERR_WRITE || detail == SQLITE_IOERR_FSYNC) {
    cause = "the disk refused a write; it may be full, or a quota or a limit on file size used up";
  }
  if (code == SQLITE_FULL) cause = "the disk is full, or a quota is used up";
  const std::string message = fmt::format("cannot be {}: {}", writing ? "written" : "read", cause);
  if (code == SQLITE_CANTOPEN || code == SQLITE_READONLY) fail_at(name, 0, message);
  throw std::runtime_error(name + ": " + message);
}

void Database::Connection::damaged(std::string_view how) const {
  fail_at(name, 0, fmt::format("is damaged: {}", take_line(how)));
}

Database::Database(const std::string& path, std::string name, int flags, const char* file_system)
    : connection_(std::make_shared<Connection>()) {
  connection_->name = std::move(name);
  connection_->writing = flags != SQLITE_OPEN_READONLY;
  if (sqlite3_open_v2(path.c_str(), &connection_->handle, flags | SQLITE_OPEN_NOMUTEX,
                      file_system) != SQLITE_OK) {
    connection_->fail();
  }
  sqlite3_db_config(connection_->handle, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, nullptr);
  wait_for_locks(usual_lock_wait);
  if (!connection_->writing) roll_back_for(connection_->handle);
}

Database::Database(const std::filesystem::path& file, Access access, const std::string& name)
    : Database(checked_database_path(file, access), name.empty() ? file.string() : name,
               access == Access::read ? SQLITE_OPEN_READONLY : create_flags, nullptr) {}

Database Database::temporary() {
  Database database("", "the temporary log", create_flags, nullptr);
  database.execute(unjournalled);
  return database;
}

Database Database::on_descriptor(int descriptor, std::string name) {
  Database database(std::to_string(descriptor), std::move(name), create_flags,
                    descriptor_file_system());
  database.execute(unjournalled);
  return database;
}

void Database::wait_for_locks(std::chrono::milliseconds longest) {
  sqlite3_busy_timeout(connection_->handle, static_cast<int>(longest.count()));
}

void Database::execute(const std::string& sql) {
  if (sqlite3_exec(connection_->handle, sql.c_str(), nullptr, nullptr, nullptr) != SQLITE_OK) {
    connection_->fail();
  }
}

Statement Database::prepare(std::string_view sql) { return {connection_, sql}; }

void Database::stamp(const DatabaseFormat& format) {
  execute(fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {};",
                      format.application_id, format.version));
}

int Database::require(const DatabaseFormat& format) {
  if (const std::int64_t id = pragma_value(*this, "application_id"); id != format.application_id) {
    for (const DatabaseFormat& other : {run_format, study_format}) {
      if (id != other.application_id) continue;
      fail_at(name(), 0, fmt::format("is a {}, not a {}", other.name, format.name));
    }
    fail_at(name(), 0, fmt::format("is not an anchorsim {}", format.name));
  }
  const std::int64_t version = pragma_value(*this, "user_version");
  if (version > format.version) {
    fail_at(name(), 0,
            fmt::format("is a {} of format {}, newer than the {} that this release reads; use a "
                        "newer anchorsim",
                        format.name, version, format.version));
  }
  if (version < 1) damaged("it states no format");
  return static_cast<int>(version);
}

void Database::damaged(std::string_view how) const { connection_->damaged(how); }

Transaction::Transaction(Database& database) : database_(&database) {
  database.execute("BEGIN EXCLUSIVE");
}

Transaction::~Transaction() {
  // This fails only where SQLite has rolled back already, as it does on a full disk.
  if (database_ != nullptr) {
    sqlite3_exec(database_->connection_->handle, "ROLLBACK", nullptr, nullptr, nullptr);
  }
}

void Transaction::commit() {
  database_->execute("COMMIT");
  database_ = nullptr;
}

}  // namespace anchorsim
