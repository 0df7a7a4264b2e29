-- Counts a sign-up from the network a.name, and returns the seconds to wait if that is past a.limit. Key: its counter.
local key = P .. 'signups:' .. a.name
local count = redis.call('INCR', key)
if count == 1 then redis.call('EXPIRE', key, a.window) end
return count > a.limit and math.max(1, redis.call('TTL', key)) or 0
