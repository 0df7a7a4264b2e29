-- Takes the notices that are due by postponing them, so those of an instance that dies come due again.
-- args:   busy (targets to skip), limit (for each target), claim_ms (how far to postpone)
-- result: a list of JSON texts
-- keys:   delivery-targets, deliveries:<target>

local busy, claimed = {}, {}
for _, target in ipairs(a.busy) do busy[target] = true end
for _, target in ipairs(redis.call('SMEMBERS', P .. 'delivery-targets')) do
  local queue = P .. 'deliveries:' .. target
  if redis.call('EXISTS', queue) == 0 then
    redis.call('SREM', P .. 'delivery-targets', target)
  elseif not busy[target] then
    for _, notice in ipairs(redis.call('ZRANGEBYSCORE', queue, '-inf', a.now_ms, 'LIMIT', 0, a.limit)) do
      go_on_when_full()
      redis.call('ZADD', queue, a.now_ms + a.claim_ms, notice)
      claimed[#claimed + 1] = notice
    end
  end
end
return claimed
