#!/bin/sh
# Uploads labelled trials and a continuous recording, trains, and saves each squat in it as a CSV file in squats/.
# It needs curl, and a token with the role write in MOTIONDEX_TOKEN.
set -eu

data=$(dirname "$0")/../sample-data
collection=/collections/shell-example

api() {
  route=$1
  shift
  curl --silent --show-error --fail-with-body --header "Authorization: Bearer $MOTIONDEX_TOKEN" "$@" \
    "${MOTIONDEX_SERVER:-http://127.0.0.1:8080}/api/v1$route"
}

# The first text field of that name in a JSON answer.
field() { grep -o "\"$1\":\"[^\"]*" | head -n 1 | cut -d '"' -f 4; }

api $collection --request PUT >/dev/null
for subject in p1 p2; do
  for label in squat walk jump wave sit-to-stand stand-to-sit; do
    api "$collection/recordings?subject=$subject&label=$label" --data-binary "@$data/trials/$subject-$label-1.csv" >/dev/null
  done
done
api "$collection/recordings?subject=p5" --data-binary "@$data/continuous/p5-morning.csv" >/dev/null

job=$(api $collection/models --data '{"method": "multiscale"}' | field id)
while :; do
  case $(api "/jobs/$job" | field state) in
    succeeded) break ;;
    queued | running) sleep 1 ;;
    *) api "/jobs/$job" >&2 && exit 1 ;;
  esac
done

mkdir -p squats
api "$collection/templates/squat/matches?subject=p5" --header 'Accept: text/csv' | tail -n +2 |
  while IFS=, read -r recording _name _subject start end _rest; do
    api "/recordings/$recording/samples?start=$start&end=$end" --header 'Accept: text/csv' >"squats/$start.csv"
    echo "squats/$start.csv"
  done
