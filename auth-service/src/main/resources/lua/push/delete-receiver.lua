redis.call('DEL', P .. 'deliveries:receiver:' .. a.id)
return redis.call('HDEL', P .. 'receivers', a.id) == 1
