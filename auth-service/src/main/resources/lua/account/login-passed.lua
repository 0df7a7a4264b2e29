-- Clears a failure counter, remembers the address for 30 days, and upgrades the password hash if it is unchanged.
-- args:   name (the counter of this account and address), id, checked (the hash that matched), rehashed?
-- result: nil
-- keys:   failures:<name>, known:<name>, user:<id>

redis.call('DEL', P .. 'failures:' .. a.name)
if redis.call('TTL', P .. 'known:' .. a.name) < 29 * 86400 then redis.call('SET', P .. 'known:' .. a.name, 1, 'EX', 30 * 86400) end
if a.rehashed and redis.call('HGET', P .. 'user:' .. a.id, 'password') == a.checked then
  redis.call('HSET', P .. 'user:' .. a.id, 'password', a.rehashed)
end
