-- Moves revocations that Kafka has acknowledged from the outbox to "unseen". They wait there until they are read back
-- from the log, which is how a log that loses its last records is found out.
-- args:   entries (JSON texts), offset (of the last of them)
-- result: nil
-- keys:   read-to, revocations, outbox, unseen

local read_to = tonumber(string.match(redis.call('GET', P .. 'read-to') or '', '^%S+ (%d+)')) or 0
-- That offset has been read, so an entry that is still in the outbox was not there, and must be sent again.
if a.offset < read_to then return end
for _, text in ipairs(a.entries) do
  local id = cjson.decode(text).id
  -- One that changed while it was on its way stays.
  if redis.call('HGET', P .. 'revocations', id) == text and redis.call('ZREM', P .. 'outbox', id) == 1 then
    redis.call('ZADD', P .. 'unseen', a.offset, id)
  end
end
