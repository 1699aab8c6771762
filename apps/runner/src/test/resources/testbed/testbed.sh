#!/bin/sh
# A small cluster in namespaces: a front end, and the hosts h1 to h4 on a bridge.
#
#   testbed.sh up HOME [SLURM]
#                           makes it, prints "ready", and ends it all when standard input closes;
#                           SLURM holds the unpacked packages of a Slurm to use in place of the machine's
#
# Inside, where it is /run/testbed/testbed.sh:
#
#   as-user COMMAND...      runs a command on the front end as alice, in HOME
#   ssh | slurm | oar       starts those services
#   jump                    has ssh go through a jump host that lets in one caller at a time
#   on HOST COMMAND...      runs a command on a host, as root
#   left                    lists alice's processes on all hosts
#   kill HOST               ends every process of a host
#   cut HOST [OTHER]        drops every packet to and from a host, or only those of one other
#   heal HOST               undoes that
#
# No interface leads out, there is no default route, and names come from /etc/hosts alone. The
# machine's sockets in /run and /tmp, its control groups, accounts and keys are hidden.
set -eu
bed=/run/testbed
hosts='h1 h2 h3 h4'
export PATH=/usr/sbin:/usr/bin:/sbin:/bin

address() { echo "10.77.0.${1#h}"; }

on() {
  target=1
  [ "$1" = front ] || target=$(cat "$bed/$1.pid")
  shift
  nsenter --target "$target" --net --uts --mount --pid "$@"
}

await() {
  tries=0
  until "$@" >/dev/null 2>&1; do
    [ $((tries += 1)) -le 600 ] || { echo "gave up waiting for: $*" >&2; exit 1; }
    sleep 0.1
  done
}

# Lays standard input over a file of the machine.
cover() {
  cat >"$bed/${1##*/}"
  mount --bind "$bed/${1##*/}" "$1"
}

hide() {
  for folder; do mount -t tmpfs -o mode=755 none "$folder"; done
}

isolate() {
  hide /run
  mkdir $bed /run/sshd /run/home
  cp "$0" $bed/testbed.sh
  mount --bind "$1" /run/home
  cd /
  hide /home /var/log /etc/ssh
  mount -t tmpfs none /tmp
  mount -t tmpfs none /dev/shm
  mount -t sysfs none /sys
  mkdir /home/alice
  mount --bind /run/home /home/alice
  printf '%s: files\n' passwd group shadow hosts services protocols | cover /etc/nsswitch.conf
  [ ! -e /etc/resolv.conf ] || cover /etc/resolv.conf </dev/null
  {
    echo '127.0.0.1 localhost'
    echo '10.77.0.254 front'
    for host in $hosts; do echo "$(address "$host") $host"; done
  } | cover /etc/hosts
  system='^(root|sshd|nobody|nogroup|oar|postgres|munge):'
  { grep -E "$system" /etc/passwd; echo 'alice:x:4242:4242::/home/alice:/bin/bash'; } | cover /etc/passwd
  { grep -E "$system" /etc/group; echo 'alice:x:4242:'; } | cover /etc/group
  sed 's/:.*/:*:19000::::::/' /etc/passwd | cover /etc/shadow
  chown alice: /home/alice
}

make_host() {
  unshare --net --uts --mount --pid --fork --mount-proc \
    sh -c "mount -t tmpfs none /tmp; hostname $1; touch $bed/$1.up; while :; do sleep 3600; done" &
  await test -e "$bed/$1.up"
  pgrep -P $! >"$bed/$1.pid"
  ip link add name "to-$1" type veth peer name eth0 netns "$(cat "$bed/$1.pid")"
  ip link set dev "to-$1" master hub up
  on "$1" sh -c "ip link set lo up; ip address add $(address "$1")/24 dev eth0; ip link set eth0 up"
}

replace_slurm() {
  for path in "$1"/usr/bin/* "$1"/usr/sbin/* "$1"/usr/lib/*/slurm-wlm; do
    [ ! -e "${path#"$1"}" ] || mount --bind "$path" "${path#"$1"}"
  done
}

inside() {
  [ -z "$2" ] || replace_slurm "$2"
  isolate "$1"
  hostname front
  ip link set lo up
  ip link add name hub type bridge
  ip address add 10.77.0.254/24 dev hub
  ip link set hub up
  # Before the hosts are made, since each takes a copy of the mounts.
  for folder in /etc/oar /var/lib/oar; do [ ! -d $folder ] || hide $folder; done
  for host in $hosts; do make_host "$host"; done
  echo ready
  cat >/dev/null
}

key() { ssh-keygen -q -t ed25519 -N '' -C testbed -f "$1"; }

# start_sshd PORT OPTION...
start_sshd() {
  port=$1
  shift
  key "$bed/host-key-$port"
  for host in $hosts; do
    on "$host" /usr/sbin/sshd -f /dev/null -h "$bed/host-key-$port" -p "$port" -E "/var/log/sshd-$host" \
      -o PidFile=none -o PasswordAuthentication=no "$@"
  done
  for host in $hosts; do await sh -c "ssh-keyscan -p $port $host | grep ssh-ed25519"; done
  echo "* $(cat "$bed/host-key-$port.pub")" >>/etc/ssh/ssh_known_hosts
}

start_ssh() {
  mkdir -m 700 /home/alice/.ssh
  key /home/alice/.ssh/id_ed25519
  cp /home/alice/.ssh/id_ed25519.pub /home/alice/.ssh/authorized_keys
  chown -R alice: /home/alice/.ssh
  start_sshd 22
}

start_jump_host() {
  /usr/sbin/sshd -f /dev/null -h $bed/host-key-22 -E /var/log/sshd-front -o PidFile=none \
    -o PasswordAuthentication=no -o MaxStartups=1
  await sh -c "ssh-keyscan -t ed25519 front | grep ssh-ed25519"
  printf 'Host h*\n  ProxyJump front\n' >/etc/ssh/ssh_config
}

# The nodes' names are padded, and resolve nowhere.
start_slurm() {
  mkdir -p /run/munge $bed/slurm
  mungekey --create --keyfile $bed/slurm/munge.key
  munged --force --key-file $bed/slurm/munge.key --seed-file $bed/slurm/seed --log-file /var/log/munged
  cat >$bed/slurm.conf <<END
ClusterName=test
SlurmctldHost=front
SlurmUser=root
StateSaveLocation=$bed/slurm
SlurmdSpoolDir=/tmp/spool
SlurmdPidFile=/tmp/slurmd.pid
SlurmctldLogFile=/var/log/slurmctld
SlurmdLogFile=/var/log/slurmd-%n
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_Core_Memory
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=node-[08-10] NodeHostname=h[1-3] NodeAddr=10.77.0.[1-3] CPUs=2 RealMemory=1000
PartitionName=p Nodes=ALL Default=YES State=UP
END
  # No plugin here uses control groups, but slurmd fails unless it finds or is told their version.
  slurmd -V | grep -q ' 20\.' || echo CgroupPlugin=cgroup/v1 >$bed/cgroup.conf
  export SLURM_CONF=$bed/slurm.conf
  slurmctld
  for host in h1 h2 h3; do on $host mkdir /tmp/spool; done
  on h1 slurmd -N node-08
  on h2 slurmd -N node-09
  on h3 slurmd -N node-10
  await sh -c 'scontrol show nodes | grep -c "SlurmdStartTime=[0-9]" | grep -x 3'
}

start_database() {
  bin=$(find /usr/lib/postgresql -name initdb -printf '%h\n' | sort -V | tail -n 1)
  install -d -o postgres $bed/database /run/postgresql
  become="setpriv --reuid postgres --regid postgres --clear-groups"
  $become "$bin/initdb" --no-sync --auth trust $bed/database
  echo 'host oar oar 10.77.0.0/24 trust' >>$bed/database/pg_hba.conf
  $become "$bin/pg_ctl" -D $bed/database -l $bed/database/log -o '-c fsync=off -h front' start
  $become "$bin/createuser" oar
  $become "$bin/createdb" --owner oar oar
  for part in pg_structure default_data pg_default_admission_rules; do
    "$bin/psql" --quiet --username oar --file /usr/lib/oar/database/$part.sql oar
  done
}

# Without cpusets, which would touch the machine's control groups.
start_oar() {
  start_database
  cat >/etc/oar/oar.conf <<END
DB_TYPE="Pg"
DB_HOSTNAME="front"
DB_PORT="5432"
DB_BASE_NAME="oar"
DB_BASE_LOGIN="oar"
DB_BASE_PASSWD="oar"
DB_BASE_LOGIN_RO="oar"
DB_BASE_PASSWD_RO="oar"
SERVER_HOSTNAME="front"
SERVER_PORT="6666"
OARSUB_DEFAULT_RESOURCES="/resource_id=1"
OARSUB_NODES_RESOURCES="network_address"
LOG_LEVEL="2"
LOG_FILE="/var/log/oar.log"
OAR_RUNTIME_DIRECTORY="/tmp/oar_runtime"
DETACH_JOB_FROM_SERVER="1"
OPENSSH_CMD="/usr/bin/ssh -p 6667 -e none"
FINAUD_FREQUENCY="0"
PINGCHECKER_SENTINELLE_SCRIPT_COMMAND="/usr/lib/oar/sentinelle.pl -t 30 -w 20"
SCHEDULER_RESOURCE_ORDER="resource_id ASC"
SCHEDULER_JOB_SECURITY_TIME="1"
OARSH_OARSTAT_CMD="/usr/bin/oarstat"
JOB_RESOURCE_MANAGER_PROPERTY_DB_FIELD="cpuset"
JOB_RESOURCE_MANAGER_FILE="/etc/oar/no_cpusets.pl"
END
  echo 'my @job = <STDIN>; exit(0);' >/etc/oar/no_cpusets.pl
  mkdir /var/lib/oar/.ssh
  key /var/lib/oar/.ssh/id_ed25519
  sed 's/^/environment="OAR_KEY=1" /' /var/lib/oar/.ssh/id_ed25519.pub >/var/lib/oar/.ssh/authorized_keys
  echo "PATH=/usr/lib/oar/oardodo:$PATH" >/var/lib/oar/.bashrc
  touch /var/lib/oar/.batch_job_bashrc /etc/oar/scheduler_quotas.conf /var/log/oar.log
  chown -R oar: /var/lib/oar /var/log/oar.log /etc/oar/oar.conf
  start_sshd 6667 -o PermitUserEnvironment=yes -o 'AcceptEnv OAR_*' -o AllowUsers=oar
  oar-server
  for host in $hosts $hosts; do oarnodesetting --add --hostname "$host"; done
  await sh -c 'oarnodes --state | grep -c Alive | grep -x 8'
}

command=$1
shift
case $command in
  up)
    exec env -i unshare --net --uts --ipc --mount --pid --fork --kill-child --mount-proc /bin/sh "$0" inside "$1" "${2-}"
    ;;
  inside)
    [ $$ = 1 ] || { echo "only for 'up'" >&2; exit 1; }
    inside "$1" "$2"
    exit
    ;;
esac
[ -d $bed ] || { echo "'$command' works only inside the testbed" >&2; exit 1; }
cd /
case $command in
  as-user)
    cd /home/alice
    exec setpriv --reuid alice --regid alice --clear-groups \
      env HOME=/home/alice USER=alice LOGNAME=alice SLURM_CONF=$bed/slurm.conf "$@"
    ;;
  ssh) start_ssh ;;
  jump) start_jump_host ;;
  slurm) start_slurm ;;
  oar) start_oar ;;
  kill) kill -KILL "$(cat "$bed/$1.pid")" ;;
  cut)
    on "$1" nft "add table inet cut;
      add chain inet cut incoming { type filter hook input priority 0; };
      add chain inet cut outgoing { type filter hook output priority 0; };
      add rule inet cut incoming ${2:+ip saddr $(address "$2")} drop;
      add rule inet cut outgoing ${2:+ip daddr $(address "$2")} drop"
    ;;
  heal) on "$1" nft delete table inet cut ;;
  on) on "$@" ;;
  # Not sshd's own, which on a host that is cut off waits for its client for hours.
  left) ps -o args= -u alice | sed '/^sshd/d' ;;
  *) echo "unknown command $command" >&2; exit 1 ;;
esac
