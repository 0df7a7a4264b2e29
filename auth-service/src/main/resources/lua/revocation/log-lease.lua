-- Takes or renews a topic's lease as this store's revocation log.
-- args:   log (the topic's id), lease_ms, superseded (a set of topic ids whose lease may be taken over)
-- result: nil, or {age_ms} of another topic's lease that stands in the way
-- keys:   log-holder

local holder = redis.call('GET', P .. 'log-holder')
if holder and holder ~= a.log and not a.superseded[holder] then
  return {age_ms = a.lease_ms - redis.call('PTTL', P .. 'log-holder')}
end
go_on_when_full()
redis.call('SET', P .. 'log-holder', a.log, 'PX', a.lease_ms)
