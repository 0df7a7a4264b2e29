redis.call('SET', P .. 'upstream:' .. a.session, a.link, 'EX', a.seconds)
