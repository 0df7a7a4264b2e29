-- Takes a notice out of its queue, or sets when to try it again.
-- args:   target, notice (JSON), due_ms?
-- result: nil
-- keys:   deliveries:<target>

go_on_when_full()
if a.due_ms then
  redis.call('ZADD', P .. 'deliveries:' .. a.target, 'XX', a.due_ms, a.notice)
else
  redis.call('ZREM', P .. 'deliveries:' .. a.target, a.notice)
end
