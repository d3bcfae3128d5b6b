// Lets Python carry out a command, and take what the terminal would have been shown.
#pragma once

#include <cstddef>
#include <string_view>

namespace anchorsim {
class Registry;
}

namespace anchorsim::cli {

/// While one exists, the commands of its thread speak to it, and leave the streams and signals be.
class Host {
 public:
  /// Null in the program.
  static Host* current();

  Host();
  virtual ~Host();
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;

  /// The document of --json.
  virtual void result(std::string_view json) = 0;
  virtual void warn(std::string_view message) = 0;
  virtual void note(std::string_view message) = 0;
  virtual void progress(std::string_view stage, std::size_t done, std::size_t total) = 0;
  virtual bool interrupted() = 0;
  /// Adds its own rules, after those of the plugins.
  virtual void add_rules(Registry& registry) = 0;

 private:
  Host* earlier_;
};

}  // namespace anchorsim::cli
