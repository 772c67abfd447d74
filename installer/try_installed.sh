# Run by linux.sh, as an ordinary user, on a screen with nobody at it.
set -euo pipefail
data=~/.local/share/loadingcomputer

accepted() { cat "$data/log.jsonl" 2>/dev/null | grep -c '"kind": "accepted"' || true; }

# Ctrl+K is pressed until the log shows a condition accepted, which it cannot be before there is a result.
start_window() {
    local began until=$((SECONDS + 150)) before
    began=$(date +%s%N) before=$(accepted)
    loadingcomputer &
    until [ "$(accepted)" -gt "$before" ]; do
        [ $SECONDS -lt $until ] || { echo "The window never accepted a condition." >&2; exit 1; }
        # With no desktop, nothing else hands the keys to a window, or to its message that the check is not finished.
        # A window learns that it has the keys only from a change, so they go to the root window first.
        for key in Escape ctrl+k; do
            for window in $(xdotool search --class loadingcomputer 2>/dev/null); do
                { xdotool windowfocus "$(xdotool search --maxdepth 0 '')" sleep 0.05 windowfocus "$window" sleep 0.05 key $key; } 2>/dev/null || true
            done
        done
        sleep 0.2
    done
    echo "$1 start, to a condition accepted: $((($(date +%s%N) - began) / 1000000)) ms"
    kill $!
    wait $! || true
}

start_window First
start_window Second
loadingcomputer verify ahts --installation --output record.pdf | tail -1
for ship in tug crane-barge; do loadingcomputer verify $ship | tail -1; done
loadingcomputer report ahts working --output report.pdf
cp -r /opt/loadingcomputer/_internal/loadingcomputer/ship_data/tug tug
loadingcomputer seal tug --new-key --key key --by Trial </dev/null
loadingcomputer trust key.pub
loadingcomputer seal tug
loadingcomputer tables tug --output tables
loadingcomputer validate tables | tail -1
