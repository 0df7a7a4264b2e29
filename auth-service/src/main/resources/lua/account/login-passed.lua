-- Clears a failure counter, remembers the address for 30 days, and upgrades the password hash if it is unchanged.
-- args:   name (the counter of this account and address), id, checked? (the hash that matched), rehashed?
-- result: nil
-- keys:   failures:<name>, known:<name>, user:<id>

redis.call('DEL', P .. 'failures:' .. a.name)
-- The owner changes when a reset takes the account from whoever signed it up, whose networks then count no more.
local known, owner = P .. 'known:' .. a.name, redis.call('HGET', P .. 'user:' .. a.id, 'owner') or '1'
if redis.call('TTL', known) < 29 * 86400 or redis.call('GET', known) ~= owner then redis.call('SET', known, owner, 'EX', 30 * 86400) end
if a.rehashed and redis.call('HGET', P .. 'user:' .. a.id, 'password') == a.checked then
  redis.call('HSET', P .. 'user:' .. a.id, 'password', a.rehashed)
end
