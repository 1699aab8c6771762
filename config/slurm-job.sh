#!/bin/sh
# From ghostgrid's folder:  sbatch config/slurm-job.sh CONFIG OUT [OPTION...]
# The run saves itself before the time limit. Submit the same line again, and it carries on.
# Options of sbatch, such as --nodes and --time, go before the script and override those below.
# Memory is the partition's default. Add --mem=0 for all of each node's, or --mem-per-cpu; Slurm takes only one.
#
#SBATCH --job-name=ghostgrid
#SBATCH --nodes=3
#SBATCH --time=01:00:00
#SBATCH --exclusive
#
# Five minutes before the limit, signal this script alone: the peers' srun would kill them at once.
#SBATCH --signal=B:TERM@300
#
# Keep the job when a node dies, so that the run can go on without it.
#SBATCH --no-kill
set -eu

if [ $# -lt 2 ]; then
  echo "usage: sbatch config/slurm-job.sh CONFIG OUT [OPTION...]" >&2
  exit 2
fi
config=$1
out=$2
shift 2

# If the default Java is older than 17, load a module or set JAVA_HOME here.

# To submit from another folder, set GHOSTGRID here to the path of the ghostgrid script.
set -- "${GHOSTGRID:-./ghostgrid}" launch "$config" --via slurm --resume --out "$out" "$@"

# In a job of under ten minutes the signal would come too soon, or at once. This script then keeps
# it from the launcher, and sends its own after three quarters of the time.
trap : TERM HUP
left=$(squeue --noheader --jobs="${SLURM_JOB_ID-}" --format=%L) || left=
case $left in
  [0-9]:[0-9][0-9])
    seconds=$((60 * ${left%:*} + 1${left#*:} - 100))
    timeout --foreground --preserve-status $((seconds * 3 / 4 + 1)) "$@"
    ;;
  # With exec, the signal reaches the launcher.
  *) exec "$@" ;;
esac
