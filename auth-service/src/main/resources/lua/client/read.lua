return redis.call('GET', P .. 'client:' .. a.id) or (a.or_departed and redis.call('GET', P .. 'departed:' .. a.id)) or nil
