# Starts the private cluster, prints "ready", and stops the cluster when standard input closes.
# The pipe closes however the host ends, so even a kill leaves no server behind.
# Arguments: the binaries' folder, the cluster's folder, the port.
set -eu
bin=$1 home=$2 port=$3 password=$PASSWORD
unset SCRIPT PASSWORD

# Ctrl-C reaches this script too, but the services must stop before their database.
trap '' INT TERM HUP PIPE

umask 077
mkdir -p "$home"
run=
if [ "$(id -u)" = 0 ]; then
  # PostgreSQL refuses to run as root, and its user may not be allowed through the folders above this one.
  # It gets in through an open descriptor instead, so that no permission has to be loosened.
  user=postgres
  id "$user" >/dev/null 2>&1 || user=nobody
  chown -R "$user" "$home"
  exec 9<"$home"
  home=/proc/self/fd/9
  run="setpriv --reuid=$(id -u "$user") --regid=$(id -g "$user") --clear-groups"
fi
cd /
exec 3>&1 >"$home/log" 2>&1

if [ ! -d "$home/data" ]; then
  # Made aside and then moved, so that an interrupted first start leaves no half of a cluster.
  rm -rf "$home/new"
  printf '%s\n' "$password" >"$home/password"
  [ -z "$run" ] || chown "$user" "$home/password"
  $run "$bin/initdb" --pgdata="$home/new" --username=headroom --pwfile="$home/password" --auth=scram-sha-256 --encoding=UTF8 --locale=C
  rm "$home/password"
  mv "$home/new" "$home/data"
fi

pg_ctl() { $run "$bin/pg_ctl" --pgdata="$home/data" --wait --timeout=300 "$@" </dev/null 3>&-; }
[ "$LEFT_RUNNING" = no ] || pg_ctl stop --mode=fast || true

# The server of a host that was just killed may still be stopping.
tries=0
until pg_ctl start --options="-p $port -c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c max_connections=300"; do
  tries=$((tries + 1))
  [ -f "$home/data/postmaster.pid" ] && [ "$tries" -lt 20 ] || exit 1
  sleep 1
done
server=$(head -n 1 "$home/data/postmaster.pid")

echo ready >&3 || true
read -r _ || true
[ "$(head -n 1 "$home/data/postmaster.pid")" != "$server" ] || pg_ctl stop --mode=fast
