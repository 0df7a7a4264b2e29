-- Notes that tokens issued up to a second are about to be revoked for no longer than the issuer's present
-- max_token_lifetime, which a later rise of that limit must respect.
-- args:   id, at
-- result: that lifetime, or nil if there is no such issuer
-- keys:   issuers, issuer-revocations

local record = redis.call('HGET', P .. 'issuers', a.id)
if not record then return nil end
local lifetime = cjson.decode(record).terms.max_token_lifetime
local last = cjson.decode(redis.call('HGET', P .. 'issuer-revocations', a.id) or '{}')
go_on_when_full()
redis.call('HSET', P .. 'issuer-revocations', a.id,
  cjson.encode({issued_up_to = math.max(a.at, last.issued_up_to or 0), lifetime = lifetime}))
return lifetime
