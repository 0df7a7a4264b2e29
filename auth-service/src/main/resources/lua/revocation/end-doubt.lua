-- Says that the shard has all that the log has, which ends a doubt (see lib/journal.lua) unless a new one has arisen.
-- args:   doubt (as it was read before the log's end was asked for)
-- result: nil
-- keys:   losses

if redis.call('HGET', P .. 'losses', 'doubt') == a.doubt then redis.call('HDEL', P .. 'losses', 'doubt', 'doubt_proven') end
