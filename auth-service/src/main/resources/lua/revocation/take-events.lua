-- uses: streams
-- The lease keeps two instances from sending the same events at once.
if redis.call('XLEN', P .. 'events') == 0 then return {} end
local holder = redis.call('GET', P .. 'events-lease')
if holder and holder ~= a.relay then return {} end
if not holder then
  go_on_when_full()
  redis.call('SET', P .. 'events-lease', a.relay, 'PX', 5000)
end
return oldest_entries('events', a.limit)
