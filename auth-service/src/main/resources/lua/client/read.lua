-- Reads a client.
-- args:   id, or_departed? (also one that was deleted in the last two days)
-- result: its JSON, or nil
-- keys:   client:<id>, departed:<client>

return redis.call('GET', P .. 'client:' .. a.id) or (a.or_departed and redis.call('GET', P .. 'departed:' .. a.id)) or nil
