-- Deletes a receiver and the notices that wait for it.
-- args:   id
-- result: whether it existed
-- keys:   deliveries:<target>, receivers

redis.call('DEL', P .. 'deliveries:receiver:' .. a.id)
return redis.call('HDEL', P .. 'receivers', a.id) == 1
