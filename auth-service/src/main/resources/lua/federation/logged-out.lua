-- Reads when a provider last logged out a session or a subject, after setting that to now if seconds is given.
-- args:   name, seconds? (how long to remember it)
-- result: epoch milliseconds, or 0
-- keys:   provider-logout:<name>

if a.seconds then
  go_on_when_full()
  redis.call('SET', P .. 'provider-logout:' .. a.name, a.now_ms, 'EX', a.seconds)
end
return tonumber(redis.call('GET', P .. 'provider-logout:' .. a.name)) or 0
