-- Registers a receiver of security events.
-- args:   id, record (JSON), limit (receivers in all)
-- result: false if the id is in use or the limit is reached, else true
-- keys:   receivers

return redis.call('HLEN', P .. 'receivers') < a.limit and redis.call('HSETNX', P .. 'receivers', a.id, a.record) == 1
