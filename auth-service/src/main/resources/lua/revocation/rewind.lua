-- Sets the shard's checkpoint back, at the start of a repair of the log.
-- args:   to (the checkpoint's text)
-- result: nil
-- keys:   unseen, read-to

redis.call('DEL', P .. 'unseen')
redis.call('SET', P .. 'read-to', a.to)
