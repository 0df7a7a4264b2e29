-- Reads the oldest identity events, under a lease that keeps two instances from sending the same ones at once.
-- args:   relay (the caller's id), limit
-- result: a list of events (see IdentityEvent), which is empty if another relay has the lease
-- keys:   events, events-lease; via oldest_entries
-- uses:   streams

if redis.call('XLEN', P .. 'events') == 0 then return {} end
local holder = redis.call('GET', P .. 'events-lease')
if holder and holder ~= a.relay then return {} end
if not holder then
  go_on_when_full()
  redis.call('SET', P .. 'events-lease', a.relay, 'PX', 5000)
end
return oldest_entries('events', a.limit)
