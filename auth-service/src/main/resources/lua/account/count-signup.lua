-- Counts a sign-up from one network.
-- args:   name (the network's digest), limit, window (seconds)
-- result: the seconds to wait if that is past the limit, else 0
-- keys:   signups:<network>

local key = P .. 'signups:' .. a.name
local count = redis.call('INCR', key)
if count == 1 then redis.call('EXPIRE', key, a.window) end
return count > a.limit and math.max(1, redis.call('TTL', key)) or 0
