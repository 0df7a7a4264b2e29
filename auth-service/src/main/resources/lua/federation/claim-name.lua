-- Gives a name to the first subject of any provider who asks for it.
-- args:   name (its digest), link (the subject)
-- result: whether the name is that subject's
-- keys:   names

if redis.call('HEXISTS', P .. 'names', a.name) == 0 then redis.call('HSET', P .. 'names', a.name, a.link) end
return redis.call('HGET', P .. 'names', a.name) == a.link
