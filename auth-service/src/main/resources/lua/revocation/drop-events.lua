-- Deletes identity events that Kafka has acknowledged, and gives up the relay's lease.
-- args:   ids, relay
-- result: how many events are left
-- keys:   events, events-lease

redis.call('XDEL', P .. 'events', unpack(a.ids))
if redis.call('GET', P .. 'events-lease') == a.relay then redis.call('DEL', P .. 'events-lease') end
return redis.call('XLEN', P .. 'events')
