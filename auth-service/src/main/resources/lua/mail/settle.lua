-- Takes a mail out of the queue, or sets when to try it again.
-- args:   mail (JSON), due_ms?
-- result: nil
-- keys:   mails

go_on_when_full()
if a.due_ms then redis.call('ZADD', P .. 'mails', 'XX', a.due_ms, a.mail) else redis.call('ZREM', P .. 'mails', a.mail) end
