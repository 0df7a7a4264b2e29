return redis.call('HLEN', P .. 'receivers') < a.limit and redis.call('HSETNX', P .. 'receivers', a.id, a.record) == 1
