return redis.call('GET', P .. 'upstream:' .. a.session)
