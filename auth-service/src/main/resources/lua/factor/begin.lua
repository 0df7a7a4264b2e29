-- Keeps a new secret until a code confirms it.
-- args:   id, version (of the account whose password was checked), secret (sealed), seconds (to confirm it in)
-- result: {}, or {error = conflict | taken}
-- keys:   user:<id>

local key = P .. 'user:' .. a.id
if redis.call('HEXISTS', key, 'totp') == 1 then return {error = 'taken'} end
if tonumber(redis.call('HGET', key, 'version')) ~= a.version then return {error = 'conflict'} end
put(key, {totp_pending = a.secret, totp_pending_until = now + a.seconds})
return {}
