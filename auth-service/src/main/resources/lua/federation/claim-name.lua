-- Whether a.name belongs to the subject a.link, who gets it if it is free. Key: names.
if redis.call('HEXISTS', P .. 'names', a.name) == 0 then redis.call('HSET', P .. 'names', a.name, a.link) end
return redis.call('HGET', P .. 'names', a.name) == a.link
