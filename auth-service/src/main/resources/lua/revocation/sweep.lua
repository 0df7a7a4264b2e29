-- Forgets revocations whose tokens have expired, and finds the outbox entries that their requests left behind.
-- args:   age_ms (younger entries are left to their requests), limit, issued (see count_issued), known? (see
--         check_history)
-- result: {entries (JSON texts), issued, waiting, events, signals, cascades, mails, mail_due, oldest_ms, mark,
--         set_back} (see OutboxSweeper)
-- keys:   revocation-expiry, revocations, outbox, unseen, cascades, signals, events, mails; via count_issued,
--         check_history, last_mark
-- uses:   losses, journal

for _, id in ipairs(redis.call('ZRANGEBYSCORE', P .. 'revocation-expiry', '-inf', now - MARGIN, 'LIMIT', 0, 1000)) do
  redis.call('HDEL', P .. 'revocations', id)
  redis.call('ZREM', P .. 'revocation-expiry', id)
  redis.call('ZREM', P .. 'outbox', id)
  redis.call('ZREM', P .. 'unseen', id)
end
-- Release 0.1.0 stored any "until" that a record named, however far ahead. Nothing lasts more than 31 days (a token
-- and its message context), so such entries are brought within reach of the clean-up above.
for _, id in ipairs(redis.call('ZRANGEBYSCORE', P .. 'revocation-expiry', now + 33 * 86400, '+inf', 'LIMIT', 0, 1000)) do
  go_on_when_full()
  redis.call('ZADD', P .. 'revocation-expiry', now + 32 * 86400, id)
end
count_issued(0)
local entries = {}
local ids = redis.call('ZRANGEBYSCORE', P .. 'outbox', '-inf', a.now_ms - a.age_ms, 'LIMIT', 0, a.limit)
-- Entries from an instance whose clock runs ahead would otherwise wait for this one to catch up.
if #ids == 0 then ids = redis.call('ZRANGEBYSCORE', P .. 'outbox', a.now_ms + a.age_ms, '+inf', 'LIMIT', 0, a.limit) end
for _, id in ipairs(ids) do
  local text = redis.call('HGET', P .. 'revocations', id)
  if text then entries[#entries + 1] = text else redis.call('ZREM', P .. 'outbox', id) end
end
return {mark = last_mark(), set_back = check_history(a.known).set_back,
  oldest_ms = ids[1] and redis.call('ZSCORE', P .. 'outbox', ids[1]), mails = redis.call('ZCARD', P .. 'mails'),
  mail_due = redis.call('ZCOUNT', P .. 'mails', '-inf', a.now_ms) > 0,
  entries = entries, issued = out.issued, cascades = redis.call('HLEN', P .. 'cascades'),
  signals = redis.call('XLEN', P .. 'signals'), waiting = redis.call('ZCARD', P .. 'outbox'), events = redis.call('XLEN', P .. 'events')}
