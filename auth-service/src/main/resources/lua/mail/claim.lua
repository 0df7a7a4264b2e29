-- Takes the mails that are due by postponing them, so those of an instance that dies come due again.
-- args:   limit, claim_ms (how far to postpone)
-- result: a list of JSON texts
-- keys:   mails

local due = redis.call('ZRANGEBYSCORE', P .. 'mails', '-inf', a.now_ms, 'LIMIT', 0, a.limit)
for _, mail in ipairs(due) do
  go_on_when_full()
  redis.call('ZADD', P .. 'mails', a.now_ms + a.claim_ms, mail)
end
return due
