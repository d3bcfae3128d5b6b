// A thin wrapper of SQLite: a connection, statements and transactions that fail by exception.
#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

struct sqlite3;
struct sqlite3_stmt;

namespace anchorsim {

/// What marks a file as one of our databases.
struct DatabaseFormat {
  std::string_view name;  ///< For messages: "run database".
  std::int32_t application_id = 0;
  int version = 0;  ///< The newest that this release reads, and the one that it writes.
};

inline constexpr DatabaseFormat run_format{"run database", 0x416e5275, 3};      // "AnRu"
inline constexpr DatabaseFormat study_format{"study database", 0x416e5374, 2};  // "AnSt"

enum class DatabaseKind { none, run, study, foreign };

/// Told from the file's first bytes: `none` if it is no SQLite file, or cannot be read.
DatabaseKind database_kind(const std::filesystem::path& file);

/// Another connection held its lock for longer than this one waits. Nothing was changed.
class DatabaseLocked : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class Statement;

/// Errors name the file. One that the file's content causes is an InputError; any other, such as a
/// full disk, is a std::runtime_error.
class Database {
 public:
  enum class Access { read, write };

  /// With `write`, a missing file is made. Either way, a write that was cut short is undone.
  /// Messages call it `name`, or else by its path.
  Database(const std::filesystem::path& file, Access access, const std::string& name = "");
  /// In memory while it is small, then in a nameless, unsynced file.
  static Database temporary();
  /// In an empty file that is open for reading and writing and need have no name. It keeps no
  /// journal, takes no locks and does not sync. `name` is for messages.
  static Database on_descriptor(int descriptor, std::string name);

  const std::string& name() const { return connection_->name; }

  /// How long a statement waits for another's lock before DatabaseLocked. At first, ten seconds.
  void wait_for_locks(std::chrono::milliseconds longest);

  /// Runs statements that have no parameters.
  void execute(const std::string& sql);
  Statement prepare(std::string_view sql);

  /// Marks the file as being of this format.
  void stamp(const DatabaseFormat& format);
  /// Returns the file's version. Throws InputError if it is of another kind, or newer.
  int require(const DatabaseFormat& format);

  /// Throws the InputError that says the file is damaged, and how.
  [[noreturn]] void damaged(std::string_view how) const;

 private:
  friend class Statement;
  friend class Transaction;
  struct Connection {
    ~Connection();
    [[noreturn]] void fail() const;
    [[noreturn]] void damaged(std::string_view how) const;

    sqlite3* handle = nullptr;
    std::string name;
    bool writing = false;
  };

  Database(const std::string& path, std::string name, int flags, const char* file_system);

  std::shared_ptr<Connection> connection_;
};

/// Keeps its connection open. Parameters and columns both count from 0.
class Statement {
 public:
  enum class Type { null, integer, real, text };

  /// Starts again with these parameters: numbers, enumerators, text, nullopt or optionals.
  template <class... Values>
  Statement& with(const Values&... values) {
    reset();
    [[maybe_unused]] int index = 0;
    (bind(index++, values), ...);
    return *this;
  }
  /// Runs a statement that gives no rows.
  template <class... Values>
  void run(const Values&... values) {
    with(values...).next();
  }
  /// Moves to the next row, if there is one.
  bool next();
  void reset();

  void bind(int index, std::nullopt_t);
  void bind(int index, std::int64_t value);
  void bind(int index, double value);
  void bind(int index, std::string_view text);
  template <class T>
  requires std::is_integral_v<T> || std::is_enum_v<T>
  void bind(int index, T value) { bind(index, static_cast<std::int64_t>(value)); }
  template <class T>
  void bind(int index, const std::optional<T>& value) {
    value ? bind(index, *value) : bind(index, std::nullopt);
  }

  int columns() const;
  Type type(int column) const;
  bool is_null(int column) const { return type(column) == Type::null; }
  /// These three call the file damaged if the column holds anything else.
  std::int64_t integer(int column) const;
  double real(int column) const;
  std::string text(int column) const;
  std::optional<double> optional_real(int column) const;

 private:
  friend class Database;
  struct Finalize {
    void operator()(sqlite3_stmt* statement) const;
  };

  Statement(std::shared_ptr<Database::Connection> connection, std::string_view sql);
  void check(int result) const;
  [[noreturn]] void wrong_type(int column, std::string_view wanted) const;

  std::shared_ptr<Database::Connection> connection_;
  std::unique_ptr<sqlite3_stmt, Finalize> statement_;
};

/// Takes the whole lock at the start, so no reader can stop it halfway. Rolls back unless
/// committed.
class Transaction {
 public:
  explicit Transaction(Database& database);
  ~Transaction();
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;

  void commit();

 private:
  Database* database_;
};

}  // namespace anchorsim
