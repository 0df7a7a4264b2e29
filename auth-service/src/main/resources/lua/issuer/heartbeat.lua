-- Notes a heartbeat of an issuer's link. Redis's own clock times it, so the auth-services' clocks need not agree.
-- args:   id
-- result: true, or nil if there is no such issuer
-- keys:   issuers, issuer-heartbeats, issuer-alive:<id>

local record = redis.call('HGET', P .. 'issuers', a.id)
if not record then return nil end
go_on_when_full()
redis.call('HSET', P .. 'issuer-heartbeats', a.id, now)
redis.call('SET', P .. 'issuer-alive:' .. a.id, 1, 'EX', cjson.decode(record).terms.heartbeat_timeout)
return true
