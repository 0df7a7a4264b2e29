#!/usr/bin/env bash
# Registers the orders service as a client, and writes its id and key to a properties file. It can be run again.
# Usage: RESCIND_ADMIN_EMAIL=… RESCIND_ADMIN_PASSWORD=… register.sh AUTH_URL FILE
set -euo pipefail
auth=${1:?give the URL of the auth-service}
file=${2:?give the file to write}
: "${RESCIND_ADMIN_EMAIL:?}" "${RESCIND_ADMIN_PASSWORD:?}"

post() { curl -sS --noproxy '*' --max-time 30 -X POST "$auth$1" "${@:2}"; }
member() { sed -nE "s/.*\"$1\":\"([^\"]+)\".*/\1/p"; }
# Secrets reach curl through standard input, which keeps them off its command line.
as_admin() { post "$@" -H @- <<<"Authorization: Bearer $token"; }

if [ -s "$file" ]; then
  status=$(sed -n 's/^rescind\.client\.key=/X-API-Key: /p' "$file" | post /login -H @- -o /dev/null -w '%{http_code}')
  if [ "$status" = 200 ]; then
    echo "The key in $file still works."
    exit
  fi
fi

token=$(printf %s "$RESCIND_ADMIN_PASSWORD" |
  post /login --fail --data-urlencode "email=$RESCIND_ADMIN_EMAIL" --data-urlencode password@- | member access_token)
status=$(as_admin /admin/clients -o /dev/null -w '%{http_code}' -d '{"id":"orders","produces":["orders"],"consumes":["orders"],
  "scopes":["rescind:feed"],
  "grants":["client_credentials","urn:ietf:params:oauth:grant-type:token-exchange","urn:rescind:grant-type:saml2-presented"]}')
if [ "$status" != 201 ] && [ "$status" != 409 ]; then
  echo "Creating the client was answered with $status." >&2
  exit 1
fi
key=$(as_admin /admin/clients/orders/keys --fail | member key)
(umask 077 && printf 'rescind.client.id=orders\nrescind.client.key=%s\n' "$key" >"$file")
as_admin /logout -o /dev/null
echo "Wrote a new key to $file."
