return redis.call('HVALS', P .. 'receivers')
