-- Counts a mail that one network causes, or takes that back.
-- args:   name (the network's digest), by (1 or -1), limit, window (seconds)
-- result: the seconds to wait if that is past the limit, else 0
-- keys:   mailing:<network>

local key = P .. 'mailing:' .. a.name
if a.by < 0 and redis.call('EXISTS', key) == 0 then return 0 end
go_on_when_full()
local count = redis.call('INCRBY', key, a.by)
if redis.call('TTL', key) < 0 then redis.call('EXPIRE', key, a.window) end
return count > a.limit and math.max(1, redis.call('TTL', key)) or 0
