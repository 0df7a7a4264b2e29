-- Authenticates a client by one of its keys. At most once a minute, it notes the time of use and how long a
-- revocation of the key would have to last.
-- args:   id, type, proof, span, once? (a nonce, which is refused the second time), once_for? (seconds to remember
--         it)
-- result: {client (JSON), session, expires?, now, revoked_tokens}, or nil if the key or its client is not good
-- keys:   api-key:<id>, client:<id>, spent:<id>, revoked-tokens:<subject>

local key = hash(P .. 'api-key:' .. a.id)
if not key or key.type ~= a.type or key.proof ~= a.proof or (key.expires and tonumber(key.expires) <= now) then return nil end
local client = redis.call('GET', P .. 'client:' .. key.client)
if not client or cjson.decode(client).disabled then return nil end
if a.once and not redis.call('SET', P .. 'spent:' .. a.once, 1, 'NX', 'EX', a.once_for) then return nil end
if tonumber(key['until']) < now + a.span or now - (tonumber(key.used) or 0) >= 60 then
  go_on_when_full()
  put(P .. 'api-key:' .. a.id, {used = now, ['until'] = math.max(tonumber(key['until']), now + a.span + 60)})
end
return {client = client, session = key.session, expires = key.expires, now = now,
  revoked_tokens = redis.call('GET', P .. 'revoked-tokens:' .. key.client) or 0}
