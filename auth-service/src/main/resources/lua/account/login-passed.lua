-- Clears a failure counter, and remembers the address for 30 days.
-- args:   name (the counter of this account and address), id
-- result: nil
-- keys:   failures:<name>, known:<name>, user:<id>

redis.call('DEL', P .. 'failures:' .. a.name)
-- The owner changes when a reset takes the account from whoever signed it up, whose networks then count no more.
local known, owner = P .. 'known:' .. a.name, redis.call('HGET', P .. 'user:' .. a.id, 'owner') or '1'
if redis.call('TTL', known) < 29 * 86400 or redis.call('GET', known) ~= owner then redis.call('SET', known, owner, 'EX', 30 * 86400) end
