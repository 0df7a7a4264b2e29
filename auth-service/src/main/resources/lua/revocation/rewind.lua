-- Sets the checkpoint back to a.to, at the start of a repair. Keys: read-to, unseen.
redis.call('DEL', P .. 'unseen')
redis.call('SET', P .. 'read-to', a.to)
