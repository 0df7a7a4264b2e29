-- Returns how far the shard has the log, and what it is still owed. Keys: read-to, unseen, outbox.
local function score(index) return tonumber(redis.call('ZRANGE', P .. 'unseen', index, index, 'WITHSCORES')[2]) end
return {text = redis.call('GET', P .. 'read-to') or '', first_unseen = score(0), last_unseen = score(-1),
  refilling = redis.call('ZCOUNT', P .. 'outbox', 0, 0)}
