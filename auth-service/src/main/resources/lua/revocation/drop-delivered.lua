-- Moves revocations that Kafka has acknowledged from the outbox to "unseen". They wait there until they are read back
-- from the log, which is how a log that loses its last records is found out.
-- args:   entries (JSON texts), offset (of the last of them)
-- result: nil
-- keys:   read-to, revocations, outbox, unseen

local read_to = tonumber(string.match(redis.call('GET', P .. 'read-to') or '', '^%S+ (%d+)')) or 0
-- The log has been read past that offset without finding these entries, so they stay to be sent again.
if a.offset < read_to then return end
for _, text in ipairs(a.entries) do
  local id = cjson.decode(text).id
  -- An entry that was changed while it was being sent stays, so that its new form is sent too.
  if redis.call('HGET', P .. 'revocations', id) == text and redis.call('ZREM', P .. 'outbox', id) == 1 then
    redis.call('ZADD', P .. 'unseen', a.offset, id)
  end
end
