-- Remembers for a while when a provider last logged out a.name, a session or a subject, and returns that time.
if a.seconds then
  go_on_when_full()
  redis.call('SET', P .. 'provider-logout:' .. a.name, a.now_ms, 'EX', a.seconds)
end
return tonumber(redis.call('GET', P .. 'provider-logout:' .. a.name)) or 0
