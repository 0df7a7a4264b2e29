-- Reads an account's sealed secret, or the one that waits to be confirmed.
-- args:   id, pending
-- result: the sealed text, or false
-- keys:   user:<id>

local key = P .. 'user:' .. a.id
if not a.pending then return redis.call('HGET', key, 'totp') end
return (tonumber(redis.call('HGET', key, 'totp_pending_until')) or 0) > now and redis.call('HGET', key, 'totp_pending')
