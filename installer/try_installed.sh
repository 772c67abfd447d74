# Run by linux.sh, as an ordinary user, on a screen with nobody at it.
set -euo pipefail
data=~/.local/share/loadingcomputer

# Keys are pressed until the log shows that they took, which it cannot before there is a result.
press_until() {
    local until=$((SECONDS + 300)) logged=$1 count=$2
    shift 2
    until [ "$(cat "$data/log.jsonl" 2>/dev/null | grep -c "$logged")" -ge "$count" ]; do
        [ $SECONDS -lt $until ] || { echo "The window never logged $logged." >&2; exit 1; }
        for key; do xdotool key "$key"; sleep 0.1; done
    done
}

start_window() {
    local began
    began=$(date +%s%N)
    loadingcomputer &
    xdotool search --sync --onlyvisible --name "AHTS" windowfocus
    press_until '"kind": "accepted"' "$1" Escape ctrl+k
    echo "Start $1, to a condition accepted: $((($(date +%s%N) - began) / 1000000)) ms"
}

xdotool mousemove 683 384
start_window 1
kill $!
start_window "$(($(grep -c '"kind": "accepted"' "$data/log.jsonl") + 1))"
kill $!
loadingcomputer verify ahts --installation --output record.pdf | tail -1
for ship in tug crane-barge; do loadingcomputer verify $ship | tail -1; done
loadingcomputer report ahts working --output report.pdf
cp -r /opt/loadingcomputer/_internal/loadingcomputer/ship_data/tug tug
loadingcomputer seal tug --new-key --key key --by Trial </dev/null
loadingcomputer trust key.pub
loadingcomputer seal tug
loadingcomputer tables tug --output tables
loadingcomputer validate tables | tail -1
