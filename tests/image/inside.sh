# shellcheck shell=bash
# Runs within the image, as its user.

[[ $(id -u) != 0 ]]
if command -v g++; then exit 1; fi

# As it comes, it must refuse to listen beyond loopback.
status=0
invcongd || status=$?
((status == 2))

export INVCONGD_TLS_CERT=/secrets/server.crt INVCONGD_TLS_KEY=/secrets/server.key
INVCONG_TOKEN=$(invcongd tokens create user)
coproc server { exec invcongd --listen 127.0.0.1:0; }
pid=$!
trap 'kill "$pid" 2>/dev/null' EXIT
read -r _ _ address <&"${server[0]}"
INVCONGD_LISTEN=$address invcongd health

export INVCONG_TOKEN INVCONG_SERVER=$address INVCONG_CA_CERT=/secrets/server.crt
answers=$(invcong --session paper /usr/share/invcong/examples/paper.g -e 'Draw(S, "/tmp/s.png");')
[[ $answers == $'209\n57\n'* && -s /tmp/s.png ]]

trap - EXIT
kill "$pid"
wait "$pid"
