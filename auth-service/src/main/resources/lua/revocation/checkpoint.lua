-- Reads how far the log has been copied into this shard, and what the shard still expects to find there.
-- args:   none
-- result: {text, first_unseen?, last_unseen?, refilling, doubt?} (see Checkpoint)
-- keys:   unseen, read-to, outbox, losses

local function score(index) return tonumber(redis.call('ZRANGE', P .. 'unseen', index, index, 'WITHSCORES')[2]) end
return {text = redis.call('GET', P .. 'read-to') or '', first_unseen = score(0), last_unseen = score(-1),
  refilling = redis.call('ZCOUNT', P .. 'outbox', 0, 0), doubt = redis.call('HGET', P .. 'losses', 'doubt')}
