#include "slurm/cluster.hpp"

#include <fmt/core.h>
#include <netinet/in.h>
#include <pwd.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <sstream>
#include <stdexcept>

namespace anchorsim::test {
namespace {

constexpr std::string_view slurm_settings = R"(
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={controller}
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/munge
AuthInfo=socket={folder}/munge.socket
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=3
KillWait=2
StateSaveLocation={folder}/state
SlurmctldPidFile={folder}/slurmctld.pid
SlurmctldLogFile={folder}/slurmctld.log
SlurmdSpoolDir={folder}/spool-%n
SlurmdPidFile={folder}/%n.pid
SlurmdLogFile={folder}/%n.log
NodeName=n1 NodeHostname={host} NodeAddr=127.0.0.1 CPUs=1 Port={first}
NodeName=n2 NodeHostname={host} NodeAddr=127.0.0.1 CPUs=1 Port={second}
PartitionName=main Nodes=n1,n2 Default=YES State=UP
PartitionName=short Nodes=n1,n2 State=UP
)";

/// Ports that the kernel says are free on loopback.
std::array<int, 3> free_ports() {
  std::array<int, 3> sockets{};
  std::array<int, 3> ports{};
  for (std::size_t i = 0; i < ports.size(); ++i) {
    sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    auto* const generic = reinterpret_cast<sockaddr*>(&address);
    socklen_t size = sizeof(address);
    sockets[i] = socket(AF_INET, SOCK_STREAM, 0);
    if (bind(sockets[i], generic, size) != 0 || getsockname(sockets[i], generic, &size) != 0) {
      throw std::runtime_error("there is no free port on loopback");
    }
    ports[i] = ntohs(address.sin_port);
  }
  for (const int descriptor : sockets) close(descriptor);
  return ports;
}

std::string short_host_name() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  const std::string whole = name.data();
  return whole.substr(0, whole.find('.'));
}

}  // namespace

Cluster::Cluster() {
  const std::string folder = scratch_.path();
  const std::array<int, 3> ports = free_ports();
  const std::string settings = fmt::format(
      slurm_settings, fmt::arg("host", short_host_name()),
      fmt::arg("user", getpwuid(getuid())->pw_name), fmt::arg("folder", folder),
      fmt::arg("controller", ports[0]), fmt::arg("first", ports[1]), fmt::arg("second", ports[2]));
  setenv("SLURM_CONF", scratch_.write("slurm.conf", settings).c_str(), 1);

  const auto start = [&](const std::vector<std::string>& command) {
    daemons_.emplace_front(command);
  };
  execute({"/usr/sbin/mungekey", "--create", "--keyfile", folder + "/munge.key"});
  start({"/usr/sbin/munged", "-F", "--force", "--key-file", folder + "/munge.key", "--socket",
         folder + "/munge.socket", "--pid-file", folder + "/munge.pid", "--log-file",
         folder + "/munge.log", "--seed-file", folder + "/munge.seed"});
  eventually([&] { return std::filesystem::exists(folder + "/munge.socket"); });
  start({"/usr/sbin/slurmctld", "-D"});
  for (const char* node : {"n1", "n2"}) start({"/usr/sbin/slurmd", "-D", "-N", node});
  if (eventually([] {
        return execute({"sinfo", "-h", "-p", "main", "-o", "%D %T"}).out == "2 idle\n";
      }))
    return;
  std::string logs;
  for (const Background& daemon : daemons_) logs += daemon.errors();
  throw std::runtime_error("the cluster did not come up:\n" + logs);
}

Cluster::~Cluster() {
  const std::string alive = "PENDING,RUNNING,COMPLETING";
  for (const std::string& task : tasks(alive)) execute({"scancel", task});
  eventually([&] { return tasks(alive).empty(); });
  while (!daemons_.empty()) daemons_.pop_front();
}

bool Cluster::installed() {
  return std::filesystem::exists("/usr/sbin/slurmctld") &&
         std::filesystem::exists("/usr/sbin/slurmd") && std::filesystem::exists("/usr/sbin/munged");
}

std::vector<std::string> Cluster::tasks(const std::string& states) {
  std::istringstream listing(execute({"squeue", "-h", "--array", "-t", states, "-o", "%i"}).out);
  std::vector<std::string> ids;
  for (std::string id; listing >> id;) ids.push_back(id);
  return ids;
}

}  // namespace anchorsim::test
