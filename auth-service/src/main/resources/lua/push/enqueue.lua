-- Puts each notice into its target's queue, due now.
-- args:   notices (JSON texts), limit (the length of a queue)
-- result: how many did not fit
-- keys:   deliveries:<target>, delivery-targets

go_on_when_full()
local dropped = 0
for _, notice in ipairs(a.notices) do
  local target = cjson.decode(notice).target
  if redis.call('ZCARD', P .. 'deliveries:' .. target) < a.limit then
    redis.call('ZADD', P .. 'deliveries:' .. target, 'NX', a.now_ms, notice)
    redis.call('SADD', P .. 'delivery-targets', target)
  else
    dropped = dropped + 1
  end
end
return dropped
