#!/bin/sh
# From ghostgrid's folder:  oarsub -S "config/oar-job.sh CONFIG OUT [OPTION...]"
# The run saves itself before the walltime and exits with 99. OAR then submits the job again, and
# it carries on. Change the nodes and the walltime below; a second -l would add an alternative.
#
#OAR --name ghostgrid
#OAR -l nodes=4,walltime=1:00:00
#OAR -t idempotent
#
# Five minutes before the walltime, send SIGTERM. The default, SIGUSR2, can crash a JVM.
#OAR --checkpoint 300
#OAR --signal 15
set -eu

if [ $# -lt 2 ]; then
  echo 'usage: oarsub -S "config/oar-job.sh CONFIG OUT [OPTION...]"' >&2
  exit 2
fi
config=$1
out=$2
shift 2

# A job gets none of the variables of the shell that submits it. If the nodes' Java is older than
# 17, unpack a JDK in your home, which all nodes of a Grid'5000 site share, and name it here:
# export JAVA_HOME="$HOME/jdk-21"

# To submit from another folder, set GHOSTGRID here to the path of the ghostgrid script.
set -- "${GHOSTGRID:-./ghostgrid}" launch "$config" --via oar --resume --out "$out" "$@"

# In a job of under ten minutes the signal would come too soon, or at once. This script then keeps
# it from the launcher, and sends its own after three quarters of the time.
if [ "${OAR_JOB_WALLTIME_SECONDS:-600}" -lt 600 ]; then
  trap : TERM HUP
  timeout --foreground --preserve-status $((OAR_JOB_WALLTIME_SECONDS * 3 / 4 + 1)) "$@"
else
  # With exec, the signal reaches the launcher.
  exec "$@"
fi
