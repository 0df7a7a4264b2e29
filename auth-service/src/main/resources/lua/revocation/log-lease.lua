-- Renews the claim of the topic a.log to be this store's log, for a.lease_ms, unless another topic has it and is not
-- among a.superseded. Returns that other topic and the age of its claim. Key: log-holder.
local holder = redis.call('GET', P .. 'log-holder')
if holder and holder ~= a.log and not a.superseded[holder] then
  return {age_ms = a.lease_ms - redis.call('PTTL', P .. 'log-holder')}
end
go_on_when_full()
redis.call('SET', P .. 'log-holder', a.log, 'PX', a.lease_ms)
